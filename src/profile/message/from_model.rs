//! A model to the content of a message.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use hashbrown::{HashMap, HashSet};

use super::facts::Facts;
use super::instance::{Field, Instance, Item, Layout, Layouts, Shape};
use super::{MessageFormat, misfit};
use crate::error::{Report, Result, Severity, quoted};
use crate::model::{Model, Place, identity_key};
use crate::profile::contextual::{Origin, Referent, TypeId};
use crate::schema::Schema;

/// Deeper than this, XML parsers start to refuse a message.
const DEEPEST: usize = 60;

/// Nesting copies an object for each that points at it. This many copies of each are a runaway.
const MOST_COPIES: usize = 1000;

pub(super) fn build<'m>(
    layouts: &Layouts<'m>,
    profile: &Schema,
    model: &Model,
    format: MessageFormat,
) -> Result<(Instance<'m>, Report)> {
    let (facts, lineages, nested, notes, report) = Default::default();
    let spare = model.len().saturating_mul(MOST_COPIES);
    let mut builder = Builder { layouts, profile, model, format, facts, lineages, nested, notes, report, spare };
    let envelope = builder.envelope()?;
    let Builder { notes, mut report, .. } = builder;
    for (note, names) in notes {
        let more = if names.len() > 12 { format!(" and {} more", names.len() - 12) } else { String::new() };
        let names = Vec::from_iter(names.iter().take(12).map(|name| quoted(name))).join(", ");
        report
            .push(model.document().named(misfit(0, format!("{note}: {names}{more}")).with_severity(Severity::Notice)));
    }
    Ok((envelope, report))
}

struct Builder<'a, 'm> {
    layouts: &'a Layouts<'m>,
    profile: &'a Schema,
    model: &'a Model,
    format: MessageFormat,
    facts: HashMap<Place, Rc<Facts>>,
    /// A class of the model and its superclasses, nearest first.
    lineages: HashMap<String, Vec<String>>,
    nested: HashSet<Place>,
    /// Names by what there is to say of them.
    notes: BTreeMap<&'static str, BTreeSet<String>>,
    report: Report,
    /// How many more instances may be made.
    spare: usize,
}

/// An object, or a compound within it.
#[derive(Clone, Copy)]
struct Source<'s> {
    place: Place,
    facts: &'s Facts,
    path: &'s str,
    depth: usize,
}

impl<'m> Builder<'_, 'm> {
    fn envelope(&mut self) -> Result<Instance<'m>> {
        let (layouts, model) = (self.layouts, self.model);
        let mut roots = HashMap::new();
        for (at, field) in layouts.envelope.fields.iter().enumerate().rev() {
            let Referent::Defined(class) = field.branch.referent else { continue };
            let label = &field.property.label;
            roots.extend([&label.origin.name, &label.name].map(|name| (name.as_str(), (at, class))));
        }
        let mut found = Vec::new();
        let tables = model.object_tables();
        let rows = tables.flat_map(|(table, rows, _)| (0..rows.slots() as u32).map(move |slot| Place { table, slot }));
        let places = Vec::from_iter(rows.filter(|&it| model.row_at(it).is_some() && model.first_place(it) == it));
        for &place in &places {
            if let Some(&(at, class)) = roots.get(self.facts_of(place).class.as_str()) {
                found.push((at, place, self.object(place, class, 0)?));
            }
        }
        // Without an mRID, an object that stood both alone and nested would come back as two.
        found.retain(|(_, place, it)| !self.nested.contains(place) || layouts.of(it.class).mrid.is_some());
        let standalone: HashSet<Place> = found.iter().map(|(_, place, _)| *place).collect();
        for place in places {
            let facts = self.facts_of(place);
            match standalone.contains(&place) || self.nested.contains(&place) {
                true => facts.unused().for_each(|path| self.note("the profile does not cover these attributes", path)),
                false => self.note("the profile does not cover objects of these classes", &facts.class),
            }
        }
        let mut values: BTreeMap<usize, Vec<Item<'m>>> = BTreeMap::new();
        found.into_iter().for_each(|(at, _, instance)| values.entry(at).or_default().push(Item::Nested(instance)));
        let envelope = Instance { class: None, values: values.into_iter().collect(), line: 0 };
        if layouts.model.has_envelope || self.format == MessageFormat::Json {
            layouts.check(&envelope, "the message", self.format, &mut self.report)?;
        }
        Ok(envelope)
    }

    fn object(&mut self, place: Place, class: TypeId, depth: usize) -> Result<Instance<'m>> {
        let facts = self.facts_of(place);
        if self.layouts.types[class].mrid.is_none() {
            self.note("these classes have no `mRID` in the profile, so their identifiers are not kept", &facts.class);
        }
        let label = &self.layouts.types[class].class.label;
        if facts.class != label.origin.name && facts.class != label.name {
            self.note("objects of these classes are nested under the name of another class", &facts.class);
        }
        if let Some((identifier, _)) =
            facts.identifier.as_deref().zip(facts.mrid()).filter(|(id, mrid)| bare(id) != bare(mrid))
        {
            self.note("these identifiers are not kept, since their objects go by another `mRID`", identifier);
        }
        self.instance(class, Source { place, facts: &facts, path: "", depth })
    }

    fn instance(&mut self, class: TypeId, source: Source<'_>) -> Result<Instance<'m>> {
        let (layout, facts) = (&self.layouts.types[class], source.facts);
        let name = format!("{} {}", facts.class, quoted(facts.identifier.as_deref().unwrap_or_default()));
        if source.depth > DEEPEST || self.spare == 0 {
            return Err(misfit(facts.line, format!("{name} is nested in itself, or too deep or too often"))
                .with_help("make an association on the way to it by-reference"));
        }
        self.spare -= 1;
        let mut values = Vec::new();
        for (at, field) in layout.fields.iter().enumerate() {
            let mut items = self.items(layout, *field, source, &name)?;
            if items.is_empty() && source.path.is_empty() && field.property.is_simple && layout.mrid == Some(at) {
                items.extend(facts.identifier.as_deref().map(|identifier| {
                    match self.layouts.shape(&field.branch.referent) {
                        Shape::Quantity(data) => self.layouts.quantity(data, &bare(identifier), facts, ""),
                        _ => Item::Value(bare(identifier)),
                    }
                }));
            }
            values.extend((!items.is_empty()).then_some((at, items)));
        }
        let instance = Instance { class: Some(class), values, line: facts.line };
        self.layouts.check(&instance, &name, self.format, &mut self.report).map(|()| instance)
    }

    fn items(
        &mut self,
        layout: &Layout<'m>,
        field: Field<'m>,
        source: Source<'_>,
        name: &str,
    ) -> Result<Vec<Item<'m>>> {
        let (Source { facts, path, depth, .. }, origin) = (source, &field.property.label.origin);
        let class = match self.layouts.shape(&field.branch.referent) {
            Shape::Value(_) => {
                let values =
                    facts.take(path, origin).into_iter().filter(|text| self.layouts.is_value(field.property, text));
                return Ok(values.map(|text| Item::Value(self.layouts.spelled(field.property, text))).collect());
            }
            Shape::Quantity(data) => {
                let plain =
                    facts.take(path, origin).into_iter().map(|value| (value, format!("{path}{}.", origin.name)));
                let spread = facts.compounds(path, origin).into_iter().flat_map(|inside| {
                    facts.take(&inside, &data.value.label.origin).into_iter().map(move |value| (value, inside.clone()))
                });
                return Ok(plain
                    .chain(spread)
                    .filter(|(value, _)| self.layouts.is_value(&data.value, value))
                    .map(|(value, inside)| self.layouts.quantity(data, value, facts, &inside))
                    .collect());
            }
            Shape::Compound(class) => {
                let mut paths = facts.compounds(path, origin);
                // A table cannot tell an empty compound from none.
                if paths.is_empty() && field.property.bounds.least > 0 && field.property.group.is_none() {
                    paths.push(format!("{path}{}.", origin.name));
                }
                let compound = |path: &String| self.instance(class, Source { path, depth: depth + 1, ..source });
                return paths.iter().map(compound).map(|compound| compound.map(Item::Nested)).collect();
            }
            Shape::Reference => None,
            Shape::Object(class) => Some(class),
        };
        // The subclasses of a union, and the uses of one association, share the targets between them.
        let rivals = Vec::from_iter(layout.fields.iter().filter(|other| other.property.label.origin == *origin));
        let is_selective = field.property.is_union || rivals.len() > 1;
        let mut items = Vec::new();
        for identifier in self.targets(field, source) {
            let Some(place) = self.model.find(identifier.as_bytes()) else {
                if is_selective || class.is_some() {
                    let (pointer, target) = (quoted(&origin.name), quoted(&identifier));
                    return Err(misfit(
                        facts.line,
                        format!("{name}: {pointer} leads to {target}, which the model lacks"),
                    )
                    .with_help("the message needs its class or its content, so merge in the model that has it"));
                }
                items.push(Item::Reference(bare(&identifier), None));
                continue;
            };
            let target = self.facts_of(place);
            if is_selective {
                let fitting =
                    rivals.iter().filter_map(|rival| Some((self.distance(&target, &rival.branch.referent)?, rival)));
                match fitting.min_by_key(|(distance, _)| *distance) {
                    Some((_, nearest)) if std::ptr::eq(nearest.branch, field.branch) => {}
                    Some(_) => continue,
                    None => {
                        self.note("no union covers pointers to these classes", &target.class);
                        continue;
                    }
                }
            }
            items.push(match class {
                None => Item::Reference(target.mrid().map_or_else(|| bare(&identifier), str::to_owned), None),
                Some(class) => {
                    self.nested.insert(place);
                    Item::Nested(self.object(place, class, depth + 1)?)
                }
            });
        }
        Ok(items)
    }

    /// The identifiers that an association leads to, from whichever end the model states it.
    fn targets(&mut self, field: Field<'m>, source: Source<'_>) -> Vec<String> {
        let (property, origin) = (field.property, &field.property.label.origin);
        let stated = source.facts.take(source.path, origin);
        // In the CIM, the single end of an association mostly has the name of its class.
        let guessed = origin.owner.as_ref().filter(|_| property.bounds.takes_many());
        let (Some(inverse), Some(own), true) =
            (property.inverse.as_ref().or(guessed), &source.facts.identifier, stated.is_empty())
        else {
            return stated.into_iter().map(str::to_owned).collect();
        };
        let (model, mut targets) = (self.model, Vec::new());
        for (place, column) in model.cells_pointing_at(own.as_bytes().into()) {
            let pointer = model.row_at(place).and_then(|(binding, _)| binding.properties.get(column)?.as_ref());
            if pointer.is_none_or(|pointer| pointer.name.split().1 != inverse)
                || model.first_place(place) == source.place
            {
                continue;
            }
            let referrer = self.facts_of(model.first_place(place));
            if self.distance(&referrer, &field.branch.referent).is_some() {
                referrer.take("", &Origin { name: inverse.clone(), ..Origin::default() });
                targets.extend(referrer.identifier.clone());
            }
        }
        if !targets.is_empty() && property.inverse.is_none() {
            self.note(
                "these associations were followed backwards, by the pointer named after their class",
                &origin.name,
            );
        }
        targets
    }

    /// How many generations lie between an object's class and a referent, if it is one of those.
    fn distance(&mut self, object: &Facts, referent: &Referent) -> Option<usize> {
        let wanted = match referent {
            Referent::Defined(id) => &self.layouts.model.types[*id].label.origin.name,
            Referent::Reference { origin, .. } => &origin.name,
            Referent::Basic(_) => return None,
        };
        let lineage = self.lineages.entry(object.class.clone()).or_insert_with(|| {
            let schemas = Schema::for_namespace(&object.namespace).into_iter().chain([self.profile]);
            let ancestors =
                schemas.flat_map(|schema| schema.lineage(&object.class)).map(|class| class.name().to_owned());
            [object.class.clone()].into_iter().chain(ancestors).collect()
        });
        lineage.iter().position(|name| name == wanted)
    }

    fn facts_of(&mut self, place: Place) -> Rc<Facts> {
        self.facts.entry(place).or_insert_with(|| Rc::new(Facts::of(self.model, place))).clone()
    }

    fn note(&mut self, note: &'static str, name: &str) {
        self.notes.entry(note).or_default().insert(name.to_owned());
    }
}

/// An identifier as an mRID: without the underscore that makes it an XML name.
fn bare(identifier: &str) -> String {
    String::from_utf8_lossy(identity_key(identifier.as_bytes())).into_owned()
}
