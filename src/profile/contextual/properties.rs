//! The rows of a Class block as properties (clauses 5.10 to 5.13).

use hashbrown::HashMap;

use super::resolve::{Resolver, business_order};
use super::{Branch, Definition, Documentation, Label, Preset, Property, Referent, Type, TypeId, lineage, mapped_name};
use crate::error::{Result, quoted};
use crate::profile::value::{Basic, Facet, Restriction};
use crate::profile::vocabulary::{
    Kind, Meta, fault, is_association, place_of, referent_name, split_iri, split_property, unqualified,
};
use crate::schema::{Attribute, Bounds, Class};

impl Property {
    pub(super) fn new(label: Label, bounds: Bounds, branches: Vec<Branch>) -> Self {
        let (is_union, is_simple, is_by_subclass, group, order, preset, inverse, unit) = Default::default();
        Self { label, bounds, branches, is_union, is_simple, is_by_subclass, group, order, preset, inverse, unit }
    }

    pub(super) fn simple(
        label: Label,
        bounds: Bounds,
        branches: Vec<Branch>,
        row: &Attribute,
        place: &str,
    ) -> Result<Self> {
        let preset = match (row.meta().get("isFixed"), row.meta().get("isDefault")) {
            (Some(_), Some(_)) => {
                return Err(fault(row.line, format!("{} has both a fixed and a default value", quoted(place))));
            }
            (Some(value), None) => Some(Preset::Fixed(value.to_owned())),
            (None, default) => default.map(|value| Preset::Default(value.to_owned())),
        };
        Ok(Self { is_simple: true, preset, ..Self::new(label, bounds, branches) })
    }

    fn says_the_same_as(&self, other: &Self) -> bool {
        (&self.branches, self.bounds, &self.preset) == (&other.branches, other.bounds, &other.preset)
    }
}

impl Resolver<'_> {
    /// The properties that a class declares, in their order, and those that tighten an inherited one.
    /// Its superclasses are defined already.
    pub(super) fn properties(&mut self, id: TypeId) -> Result<(Vec<Property>, Vec<Property>)> {
        let class = self.classes[id];
        let rows = Vec::from_iter(class.attributes().iter().filter(|row| !row.meta().is_unused_end()));
        let mut properties = rows.iter().map(|row| self.property(id, row)).collect::<Result<Vec<_>>>()?;
        self.rename_namesakes(&rows, &mut properties);
        self.part_unions(&rows, &mut properties);

        let ancestors = lineage(&self.types, &self.types[id]).skip(1).flat_map(Type::properties);
        let inherited: HashMap<&str, &Property> = ancestors
            .flat_map(|property| property.branches.iter().map(move |branch| (branch.name.as_str(), property)))
            .collect();
        let mut tightened = Vec::new();
        properties.retain(|property| {
            match property.branches.first().and_then(|branch| inherited.get(branch.name.as_str())) {
                // CIM/E lets a block list again what the class inherits.
                Some(known) if known.says_the_same_as(property) => false,
                Some(known) if self.tightens(id, property, known) => {
                    tightened.push(property.clone());
                    false
                }
                known => known.is_some() || property.bounds.most != Some(0),
            }
        });
        let mut lines: HashMap<&str, u64> = inherited.iter().map(|(name, known)| (*name, known.label.line)).collect();
        for Property { branches, label, .. } in &properties {
            for Branch { name, .. } in branches {
                if let Some(other) = lines.insert(name, label.line) {
                    let (class, name) = (quoted(class.name()), quoted(name));
                    let message = format!("two properties of {class} are mapped to the name {name}");
                    return Err(fault(label.line, format!("{message}; the other is at line {other}")).with_help(
                        "rename one of the two and keep its `BasedOn`; a subclass may only tighten what it inherits",
                    ));
                }
            }
        }
        drop(lines);
        properties.sort_by_cached_key(|property| {
            let alphabetical = property.alphabetical_place(&property.label.name);
            (!property.is_mrid(), property.order.is_none(), property.order, alphabetical)
        });
        Ok((properties, tightened))
    }

    fn property(&mut self, id: TypeId, row: &Attribute) -> Result<Property> {
        let class = self.classes[id];
        let place = place_of(class, row);
        let is_association = is_association(self.schema, row);
        let (label, bounds) = (self.property_label(id, row), Bounds::of_row(row, is_association, &place)?);
        let mut property = if is_association {
            let (branches, is_union) = self.object_branches(row, &label, &place)?;
            let inverse = row
                .meta()
                .get("inverseRoleName")
                .or(row.meta().get("BaseInverse"))
                .map(|role| split_property(role).1.to_owned());
            Property { is_union, inverse, ..Property::new(label, bounds, branches) }
        } else {
            let name = referent_name(self.schema, row).unwrap_or("String");
            let referent = self.narrowed(self.value_referent(name, &place, row.line)?, class, row)?;
            let is_compound = matches!(referent, Referent::Defined(id) if self.kind_of(id) == Some(Kind::Compound));
            let branches = vec![Branch { name: label.name.clone(), referent }];
            Property { is_simple: !is_compound, ..Property::simple(label, bounds, branches, row, &place)? }
        };
        property.group = row.meta().get("Exclusive").map(|group| format!("{}.{group}", class.name()));
        property.unit = row.unit().map(str::to_owned);
        property.order = business_order(row.meta(), &place, row.line)?;
        Ok(property)
    }

    pub(super) fn property_label(&self, id: TypeId, row: &Attribute) -> Label {
        let (namespace, (owner, name)) = match row.meta().based_on().map(|iri| (split_iri(iri).0, iri)) {
            Some((None, plain)) => {
                let (owner, name) = split_property(plain);
                (None, (owner, unqualified(name).last().unwrap_or(name)))
            }
            Some((namespace, iri)) => (namespace, split_property(iri)),
            None => (None, (None, row.name())),
        };
        let own = &self.types[id].label.origin;
        let owner = owner.or(row.declaring_class());
        let declaring = owner.and_then(|owner| self.id_of(owner)).map(|id| &self.types[id].label.origin);
        let namespace = namespace.or(row.namespace()).unwrap_or(&declaring.unwrap_or(own).namespace);
        let origin = self.origin(Some(namespace), owner.or(Some(&own.name)), name);
        Label { name: mapped_name(row.name()), origin, documentation: self.documentation(row.meta()), line: row.line }
    }

    /// The type of a simple or compound property.
    pub(super) fn value_referent(&self, name: &str, place: &str, line: u64) -> Result<Referent> {
        let found = self.id_of(name).map(Referent::Defined).or_else(|| Basic::named(name).map(Referent::Basic));
        found.ok_or_else(|| {
            fault(line, format!("{} has the type {}, which the profile lacks", quoted(place), quoted(name)))
                .with_help("define the type, or use a basic type such as `String`, `Float` or `DateTime`")
        })
    }

    /// The referent under the facets of a row. Elements take named types only, so facets make one.
    pub(super) fn narrowed(&mut self, referent: Referent, class: &Class, row: &Attribute) -> Result<Referent> {
        let refused = |cause| fault(row.line, format!("{}: {cause}", quoted(&place_of(class, row))));
        let base = if let Referent::Defined(id) = referent { Some(&self.types[id]) } else { None };
        let space = match (&referent, base.map(|base| &base.definition)) {
            (Referent::Basic(basic), _) => Some(Restriction::from(*basic)),
            (_, Some(Definition::Simple(restriction))) => Some(restriction.clone()),
            (_, Some(Definition::Data(data))) => match data.value.branches[..] {
                [Branch { referent: Referent::Basic(basic), .. }] => data.restriction.clone().or(Some(basic.into())),
                _ => None,
            },
            _ => None,
        };
        let Some(space) = space else {
            return match Facet::stated(row.meta()).next() {
                Some((facet, _)) => Err(refused(format!("its type has no facet `{}`", facet.name()))),
                None => Ok(referent),
            };
        };
        let narrowed = space.narrowed(row.meta()).map_err(refused)?;
        if (narrowed.basic, &narrowed.facets) == (space.basic, &space.facets) {
            return Ok(referent);
        }
        if base.is_none() && narrowed.facets.is_empty() {
            return Ok(Referent::Basic(narrowed.basic));
        }
        let primitive = || self.origin(None, None, narrowed.basic.primitive().name());
        let origin = base.map_or_else(primitive, |base| base.label.origin.clone());
        let name = mapped_name(&format!("{}_{}_{}", class.name(), row.name(), origin.name));
        let label = Label { name, origin, documentation: Documentation::default(), line: row.line };
        let definition = match base.map(|base| base.definition.clone()) {
            Some(Definition::Data(mut data)) => {
                data.value.branches.iter_mut().for_each(|branch| branch.referent = Referent::Basic(narrowed.basic));
                data.restriction = Some(narrowed);
                Definition::Data(data)
            }
            _ => Definition::Simple(narrowed),
        };
        self.types.push(Type { label, definition, external: None, is_description: false });
        Ok(Referent::Defined(self.types.len() - 1))
    }
}
