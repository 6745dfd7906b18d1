//! The content of a message, whatever its syntax, and the checks that make it valid.

use hashbrown::{HashMap, HashSet};

use super::{MessageFormat, misfit, shared_bases};
use crate::error::{Report, Result, quoted};
use crate::profile::contextual::{Branch, Contextual, DataType, Definition, Preset, Property, Referent, Type, TypeId};
use crate::profile::value::Basic;

/// One element that an instance of a class may have.
#[derive(Clone, Copy)]
pub(super) struct Field<'m> {
    pub property: &'m Property,
    pub branch: &'m Branch,
    /// The position of the first field of its exclusive group, or else of its property.
    particle: usize,
    /// Whether a model has it under the profile's name, since others share its base.
    pub keeps_name: bool,
}

/// A class with all its elements, in the order of XML Schema.
pub(super) struct Layout<'m> {
    pub class: &'m Type,
    pub fields: Vec<Field<'m>>,
    pub by_name: HashMap<&'m str, usize>,
    /// The position of the field that identifies an object.
    pub mrid: Option<usize>,
}

pub(super) struct Layouts<'m> {
    pub model: &'m Contextual,
    pub envelope: Layout<'m>,
    /// One for each type.
    pub types: Vec<Layout<'m>>,
    /// The classes of which the same holds as of [`Field::keeps_name`].
    pub sharing_bases: HashSet<TypeId>,
}

/// An object, a compound or the envelope.
pub(super) struct Instance<'m> {
    /// `None` for the envelope.
    pub class: Option<TypeId>,
    /// The items of each field of its layout that has any, by rising position.
    pub values: Vec<(usize, Vec<Item<'m>>)>,
    pub line: u64,
}

pub(super) enum Item<'m> {
    Value(String),
    /// The properties of a data type, the value first.
    Quantity(Vec<(&'m Property, String)>),
    /// The `ref`, and the `referenceType` if that is not the mRID.
    Reference(String, Option<String>),
    Nested(Instance<'m>),
}

/// The form that the items of a field take.
pub(super) enum Shape<'m> {
    Value(Basic),
    Quantity(&'m DataType),
    Reference,
    Compound(TypeId),
    Object(TypeId),
}

impl<'m> Layout<'m> {
    fn new(model: &'m Contextual, class: &'m Type) -> Self {
        let mut fields = Vec::new();
        for generation in model.generations(class) {
            let mut groups = HashMap::new();
            for property in generation.properties() {
                let next = fields.len();
                let particle = property.group.as_ref().map_or(next, |group| *groups.entry(group).or_insert(next));
                fields.extend(property.branches.iter().map(|branch| Field {
                    property,
                    branch,
                    particle,
                    keeps_name: false,
                }));
            }
        }
        fields.sort_by_key(|field| field.particle);
        shared_bases::mark_properties(model, &mut fields);
        let by_name = fields.iter().enumerate().map(|(at, field)| (field.branch.name.as_str(), at)).collect();
        let mrid =
            fields.iter().position(|field| field.property.is_mrid() || field.property.label.origin.name == "mRID");
        Self { class, fields, by_name, mrid }
    }
}

impl<'m> Instance<'m> {
    pub fn items(&self, field: usize) -> &[Item<'m>] {
        self.values.binary_search_by_key(&field, |(at, _)| *at).map_or(&[], |found| &self.values[found].1)
    }
}

impl<'m> Layouts<'m> {
    pub fn new(model: &'m Contextual) -> Self {
        let types = model.types.iter().map(|class| Layout::new(model, class)).collect();
        Self {
            model,
            envelope: Layout::new(model, &model.envelope),
            types,
            sharing_bases: shared_bases::classes(model),
        }
    }

    pub fn of(&self, class: Option<TypeId>) -> &Layout<'m> {
        class.map_or(&self.envelope, |id| &self.types[id])
    }

    /// The mRID of an object, unless it has none or an empty one.
    pub fn mrid<'i>(&self, instance: &'i Instance<'m>) -> Option<&'i str> {
        let mrid = match instance.items(self.of(instance.class).mrid?).first()? {
            Item::Value(mrid) => mrid,
            Item::Quantity(parts) => &parts.first()?.1,
            _ => return None,
        };
        Some(mrid.as_str()).filter(|mrid| !mrid.is_empty())
    }

    pub fn shape(&self, referent: &Referent) -> Shape<'m> {
        let id = match referent {
            Referent::Basic(basic) => return Shape::Value(*basic),
            Referent::Reference { .. } => return Shape::Reference,
            Referent::Defined(id) => *id,
        };
        match &self.model.types[id].definition {
            Definition::Structured { .. } => Shape::Object(id),
            Definition::Compound(_) => Shape::Compound(id),
            Definition::Data(data) => Shape::Quantity(data),
            Definition::Simple(restriction) => Shape::Value(restriction.basic),
            Definition::Enumeration(enumeration) => Shape::Value(enumeration.basic()),
        }
    }

    /// The type of a value that has no structure.
    pub fn basic(&self, property: &Property) -> Basic {
        property.branches.first().and_then(|branch| self.model.basic_of(&branch.referent)).unwrap_or(Basic::String)
    }

    /// Holds the values of an instance to its class. Those nested in it are checked when they are made.
    pub fn check(&self, instance: &Instance<'m>, name: &str, format: MessageFormat, report: &mut Report) -> Result<()> {
        let layout = self.of(instance.class);
        let refused = |cause: String| misfit(instance.line, format!("{name}: {cause}"));
        let counted = Vec::from_iter(layout.fields.iter().enumerate().map(|(at, it)| (it, instance.items(at).len())));
        for particle in counted.chunk_by(|first, second| first.0.particle == second.0.particle) {
            check_counts(particle, format).map_err(refused)?;
        }
        for (at, items) in &instance.values {
            let Field { property, branch, .. } = layout.fields[*at];
            let about = |cause: String| refused(format!("{}: {cause}", quoted(&branch.name)));
            for item in items {
                let is_decided = match (item, self.shape(&branch.referent)) {
                    (Item::Value(text), _) => self.check_value(property, text, format),
                    (Item::Quantity(parts), Shape::Quantity(data)) => self.check_quantity(data, parts, format),
                    _ => Ok(true),
                };
                if !is_decided.map_err(about)? {
                    report.push(
                        about("only a schema validator can tell whether it meets its facets".into()).into_warning(),
                    );
                }
            }
        }
        Ok(())
    }

    fn check_value(&self, property: &Property, text: &str, format: MessageFormat) -> Result<bool, String> {
        let mut is_decided = true;
        for branch in &property.branches {
            is_decided &= self.model.check_value(&branch.referent, text)?;
        }
        let basic = self.basic(property);
        match &property.preset {
            Some(Preset::Fixed(fixed)) if !basic.are_equal(fixed, text) => {
                Err(format!("{} is fixed at {}, and is {}", quoted(&property.label.name), quoted(fixed), quoted(text)))
            }
            _ if format == MessageFormat::Json && basic.to_json(text).is_none() => {
                Err(format!("JSON has no number {}", quoted(text)))
            }
            _ => Ok(is_decided),
        }
    }

    fn check_quantity(
        &self,
        data: &DataType,
        parts: &[(&Property, String)],
        format: MessageFormat,
    ) -> Result<bool, String> {
        let mut is_decided = true;
        for property in [&data.value].into_iter().chain(&data.related) {
            let texts = parts.iter().filter(|(part, _)| std::ptr::eq(*part, property)).map(|(_, text)| text);
            let count = texts.clone().count();
            if !property.bounds.takes(count) {
                return Err(wrong_count(property, count));
            }
            for text in texts {
                is_decided &= self.check_value(property, text, format)?;
                if let Some(restriction) = data.restriction.as_ref().filter(|_| std::ptr::eq(property, &data.value)) {
                    is_decided &= restriction.check(text)?;
                }
            }
        }
        Ok(is_decided)
    }
}

/// Checks the fields of one property, or of one exclusive group, each with its number of items.
fn check_counts(particle: &[(&Field<'_>, usize)], format: MessageFormat) -> Result<(), String> {
    let properties = particle.chunk_by(|first, second| std::ptr::eq(first.0.property, second.0.property));
    let totals = Vec::from_iter(properties.map(|fields| (fields[0].0.property, fields.iter().map(|it| it.1).sum())));
    let present = Vec::from_iter(totals.iter().filter(|(_, total)| *total > 0));
    let names = || Vec::from_iter(totals.iter().map(|(property, _)| quoted(&property.label.name))).join(", ");
    match (&present[..], &totals[..]) {
        (&[&(property, total)], _) | (&[], &[(property, total)]) if !property.bounds.takes(total) => {
            return Err(wrong_count(property, total));
        }
        ([], _) if totals.iter().all(|(property, _)| property.bounds.least > 0) => {
            return Err(format!("it must have one of {}", names()));
        }
        ([_, _, ..], _) => return Err(format!("it may have only one of {}", names())),
        _ => {}
    }
    // JSON Schema counts each subclass of a union by itself.
    let is_short = |(field, count): &&(&Field<'_>, usize)| (1..field.property.bounds.least).contains(count);
    match particle.iter().find(is_short).filter(|_| format == MessageFormat::Json) {
        Some((field, _)) => {
            Err(format!("in JSON, {} takes {} values or none", quoted(&field.branch.name), field.property.bounds))
        }
        None => Ok(()),
    }
}

fn wrong_count(property: &Property, count: usize) -> String {
    format!("{} takes {} values, and has {count}", quoted(&property.label.name), property.bounds)
}
