//! Constraints on values (clause 6.4.2): a profile may add those of Table 11, and may widen none.

use super::bases::Artefact;
use super::datatypes::value_of;
use super::{Checker, Place, Rule};
use crate::error::quoted;
use crate::profile::value::{Basic, Facet, Restriction, widenings};
use crate::profile::vocabulary::{Kind, referent_name};
use crate::schema::{Attribute, Schema};
use crate::syntax::Attributes;

/// A primitive under all the facets that hold for a value, as they are written.
pub(super) struct Space<'a> {
    pub basic: Basic,
    pub facets: Vec<(Facet, &'a str)>,
}

impl<'a> Space<'a> {
    /// The values of a type under the facets of `meta`. `None` if they are of no primitive.
    pub fn of(schema: &'a Schema, mut name: &'a str, meta: &'a Attributes) -> Option<Self> {
        let mut layers = vec![meta];
        // A row may name a CIMdatatype, whose value may name a simple type. Anything deeper is a cycle.
        while layers.len() <= 3 {
            match Artefact::named(schema, name)? {
                Artefact::Primitive(basic) => {
                    let mut facets: Vec<(Facet, &str)> = Vec::new();
                    for mut layer in layers.into_iter().map(|meta| Facet::implied(meta, basic)) {
                        layer.retain(|(old, _)| !facets.iter().any(|(new, _)| new.replaces(*old)));
                        facets.extend(layer);
                    }
                    return Some(Self { basic, facets });
                }
                Artefact::Class(class) if matches!(Kind::of(class), Kind::Data | Kind::Simple) => {
                    let (inner, meta, _) = value_of(schema, class)?;
                    layers.push(meta);
                    name = inner;
                }
                _ => break,
            }
        }
        None
    }
}

impl Checker<'_> {
    /// The facets and the fixed value of a row, against its type and against the row that it is based on.
    pub(super) fn row_constraints(&mut self, place: Place<'_>, row: &Attribute, base: &Attribute) {
        let keeps = |fixed: &&str| {
            let own = row.meta().get("isFixed");
            own.is_some_and(|own| own == *fixed || Restriction::compare(own, fixed).is_some_and(|it| it.is_eq()))
        };
        if let Some(fixed) = base.meta().get("isFixed").filter(|fixed| !keeps(fixed)) {
            self.find(["GD1"; 2], place, format!("it must be fixed at {}, as in the parent", quoted(fixed)));
        }
        let name = referent_name(self.schema, row).unwrap_or("String");
        let Some(space) = Space::of(self.schema, name, row.meta()) else {
            for (facet, _) in Facet::stated(row.meta()).filter(|_| Artefact::named(self.schema, name).is_some()) {
                self.find(["PC1"; 2], place, format!("`{}` is no constraint on {}", facet.name(), quoted(name)));
            }
            return;
        };
        let is_primitive = matches!(Artefact::named(self.schema, name), Some(Artefact::Primitive(_)));
        let rule = if is_primitive { ["PC1"; 2] } else { ["D7", "D16"] };
        self.constraints(&[rule], place, space.basic, row.meta());
        self.widening(rule, place, &space, &Facet::implied(base.meta(), space.basic), "the parent's");
        if let Some(of_type) = Space::of(self.schema, name, &Attributes::new()) {
            self.widening(rule, place, &space, &of_type.facets, "its type's");
        }
    }

    /// Facets must be among those of Table 11.
    pub(super) fn constraints(&mut self, rules: &[Rule], place: Place<'_>, basic: Basic, meta: &Attributes) {
        for (facet, _) in Facet::implied(meta, basic).iter().filter(|it| !is_permitted(it.0, basic.primitive())) {
            let cause = format!("`{}` is no permitted constraint on `{}`", facet.name(), basic.name());
            rules.iter().for_each(|&rule| self.find(rule, place, cause.clone()));
        }
    }

    pub(super) fn widening(
        &mut self,
        rule: Rule,
        place: Place<'_>,
        own: &Space<'_>,
        theirs: &[(Facet, &str)],
        whose: &str,
    ) {
        widenings(&own.facets, theirs, whose).into_iter().for_each(|cause| self.find(rule, place, cause));
    }
}

/// Table 11.
fn is_permitted(facet: Facet, primitive: Basic) -> bool {
    match facet {
        Facet::Enumeration => true,
        Facet::Length | Facet::MinLength | Facet::MaxLength | Facet::WhiteSpace => primitive == Basic::String,
        Facet::Pattern => primitive != Basic::String,
        Facet::Precision => primitive == Basic::Float,
        Facet::TotalDigits => matches!(primitive, Basic::Integer | Basic::Decimal),
        Facet::FractionDigits => primitive == Basic::Decimal,
        Facet::MultipleOf => false,
        _ => primitive.is_number() || primitive.is_temporal(),
    }
}
