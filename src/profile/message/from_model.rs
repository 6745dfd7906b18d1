//! A model to the content of a message.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use hashbrown::hash_map::Entry;
use hashbrown::{HashMap, HashSet};

use super::classes::Lineage;
use super::facts::Facts;
use super::headings::{Headings, Namespace};
use super::instance::{Field, Instance, Item, Layout, Layouts, Shape};
use super::{MessageFormat, misfit, units};
use crate::error::{Report, Result, Severity, quoted};
use crate::model::{Model, Place, identity_key};
use crate::profile::contextual::{Origin, TypeId};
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
    let (facts, lineages, written, notes, report) = Default::default();
    let (headings, spare) = (Headings::of(model, profile)?, model.len().saturating_mul(MOST_COPIES));
    let mut identifying = layouts.types.iter().filter_map(|it| Some(&it.fields[it.mrid?].property.label.origin));
    let mrid = Origin { name: "mRID".into(), ..identifying.next().cloned().unwrap_or_default() };
    let mut builder =
        Builder { layouts, profile, model, format, headings, mrid, facts, lineages, written, notes, report, spare };
    let envelope = builder.envelope()?;
    let Builder { notes, mut report, .. } = builder;
    let mut by_note: BTreeMap<_, BTreeSet<String>> = BTreeMap::new();
    for Note { text, is_warning, name } in notes {
        by_note.entry((text, is_warning)).or_default().insert(name);
    }
    for ((note, is_warning), names) in by_note {
        let severity = if is_warning { Severity::Warning } else { Severity::Notice };
        let more = if names.len() > 12 { format!(" and {} more", names.len() - 12) } else { String::new() };
        let names = Vec::from_iter(names.iter().take(12).map(|name| quoted(name))).join(", ");
        report.push(model.document().named(misfit(0, format!("{note}: {names}{more}")).with_severity(severity)));
    }
    Ok((envelope, report))
}

pub(super) struct Builder<'a, 'm> {
    pub layouts: &'a Layouts<'m>,
    pub profile: &'a Schema,
    pub model: &'a Model,
    format: MessageFormat,
    headings: Headings,
    /// The property by which objects are known.
    pub mrid: Origin,
    facts: HashMap<Place, Rc<Facts>>,
    pub lineages: HashMap<(Namespace, String), Rc<Lineage>>,
    written: Vec<Written>,
    notes: Vec<Note>,
    report: Report,
    /// How many more instances may be made.
    spare: usize,
}

/// One place of an object in the message.
struct Written {
    place: Place,
    is_nested: bool,
    mrid: Option<String>,
}

/// Something to say of a name. All names of one text make one diagnostic.
struct Note {
    text: &'static str,
    is_warning: bool,
    name: String,
}

/// An object, or a compound within it.
#[derive(Clone, Copy)]
pub(super) struct Source<'s> {
    pub place: Place,
    pub facts: &'s Facts,
    pub path: &'s str,
    pub depth: usize,
}

impl<'m> Builder<'_, 'm> {
    fn envelope(&mut self) -> Result<Instance<'m>> {
        let (layouts, model) = (self.layouts, self.model);
        let tables = model.object_tables();
        let rows = tables.flat_map(|(table, rows, _)| (0..rows.slots() as u32).map(move |slot| Place { table, slot }));
        let places = Vec::from_iter(rows.filter(|&it| model.row_at(it).is_some() && model.first_place(it) == it));
        let (mut found, mut of_subclasses, mut roots) = (Vec::new(), Vec::new(), HashMap::new());
        for &place in &places {
            let facts = self.facts_of(place);
            let root = match roots.entry(place.table) {
                Entry::Occupied(known) => *known.get(),
                Entry::Vacant(new) => *new.insert(self.nearest(&facts, &layouts.envelope.fields)?),
            };
            let Some((root, class)) = root.and_then(|root| Some((root, root.branch.referent.defined()?))) else {
                continue;
            };
            let at = layouts.envelope.by_name[root.branch.name.as_str()];
            match facts.is_named_as(&root.property.label) {
                true => found.push((at, place, self.object(place, class, 0)?)),
                false => of_subclasses.push((at, place, class)),
            }
        }
        let nested = self.nested();
        for (at, place, class) in of_subclasses.into_iter().filter(|(_, place, _)| !nested.contains(place)) {
            found.extend(self.under_superclass(place, class)?.map(|instance| (at, place, instance)));
        }
        self.check_mrids()?;
        // Without an mRID, an object that stood both alone and nested would come back as two.
        let nested = self.nested();
        found.retain(|(_, place, it)| !nested.contains(place) || layouts.of(it.class).mrid.is_some());
        let written: HashSet<Place> = self.written.iter().map(|written| written.place).collect();
        for place in places {
            let facts = self.facts_of(place);
            if written.contains(&place) {
                facts.unused().for_each(|path| self.note("the profile does not cover these attributes", &path));
            } else if roots.get(&place.table).is_none_or(Option::is_none) {
                let is_foreign = self.lineage(&facts).names.is_empty();
                let name =
                    if is_foreign { facts.stated_namespace.in_front_of(&facts.class) } else { facts.class.clone() };
                self.note("the profile does not cover objects of these classes", &name);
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

    /// An object as the root class that it inherits from. A profile that lacks its class may not be
    /// meant for it, so then one that does not fit is left out.
    fn under_superclass(&mut self, place: Place, class: TypeId) -> Result<Option<Instance<'m>>> {
        let (facts, written, notes) = (self.facts_of(place), self.written.len(), self.notes.len());
        match self.object(place, class, 0) {
            Err(_) if self.spare > 0 && !self.lineage(&facts).is_in_profile => {
                self.written.truncate(written);
                self.notes.truncate(notes);
                self.warn(
                    "objects of these classes are left out where they do not fit the root above them",
                    &facts.class,
                );
                Ok(None)
            }
            outcome => outcome.map(Some),
        }
    }

    fn nested(&self) -> HashSet<Place> {
        self.written.iter().filter(|written| written.is_nested).map(|written| written.place).collect()
    }

    /// A message knows objects by their mRIDs alone.
    fn check_mrids(&self) -> Result<()> {
        let mut owners = HashMap::new();
        for (mrid, place) in self.written.iter().filter_map(|it| Some((it.mrid.as_ref()?, it.place))) {
            let first = *owners.entry(mrid).or_insert(place);
            if first != place {
                let (first, second) = (&self.facts[&first], &self.facts[&place]);
                let message = format!("{} has the mRID {}, as {} has", second.name(), quoted(mrid), first.name());
                return Err(misfit(second.line, message).with_help("give each object an mRID of its own"));
            }
        }
        Ok(())
    }

    pub fn object(&mut self, place: Place, class: TypeId, depth: usize) -> Result<Instance<'m>> {
        let (facts, layout) = (self.facts_of(place), &self.layouts.types[class]);
        if layout.mrid.is_none() && layout.class.is_description {
            self.warn("these classes have no `mRID` in the profile to say which objects they describe", &facts.class);
        } else if layout.mrid.is_none() {
            self.note("these classes have no `mRID` in the profile, so their identifiers are not kept", &facts.class);
        }
        if !facts.is_named_as(&layout.class.label) {
            self.note("objects of these classes stand under the name of another class", &facts.class);
        }
        if let Some((identifier, _)) =
            facts.identifier.as_deref().zip(facts.first(&self.mrid)).filter(|(id, mrid)| bare(id) != bare(mrid))
        {
            self.note("these identifiers are not kept, since their objects go by another `mRID`", identifier);
        }
        let instance = self.instance(class, Source { place, facts: &facts, path: "", depth })?;
        self.written.push(Written { place, is_nested: depth > 0, mrid: self.layouts.mrid(&instance).map(bare) });
        Ok(instance)
    }

    fn instance(&mut self, class: TypeId, source: Source<'_>) -> Result<Instance<'m>> {
        let (layout, facts) = (&self.layouts.types[class], source.facts);
        let name = facts.name();
        if source.depth > DEEPEST || self.spare == 0 {
            return Err(misfit(facts.line, format!("{name} is nested in itself, or too deep or too often"))
                .with_help("make an association on the way to it by-reference"));
        }
        self.spare -= 1;
        let mut values = Vec::new();
        for (at, field) in layout.fields.iter().enumerate() {
            let mut items = self.items(layout, *field, source)?;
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

    fn items(&mut self, layout: &Layout<'m>, field: Field<'m>, source: Source<'_>) -> Result<Vec<Item<'m>>> {
        let (Source { facts, path, depth, .. }, base) = (source, &field.property.label.origin);
        // A value under the name of a shared base is meant for all who share it, unless one has that very name.
        let is_claimed = || layout.fields.iter().any(|it| it.keeps_name && *it.in_model() == *base);
        let own = field.in_model();
        let origin = if field.keeps_name && !facts.has(path, &own) && !is_claimed() { base } else { &own };
        let (items, data): (Vec<_>, _) = match self.layouts.shape(&field.branch.referent) {
            Shape::Value(_) => {
                let values =
                    facts.take(path, origin).into_iter().filter(|text| self.layouts.is_value(field.property, text));
                (values.map(|text| Item::Value(self.layouts.spelled(field.property, text))).collect(), None)
            }
            Shape::Quantity(data) => {
                let plain =
                    facts.take(path, origin).into_iter().map(|value| (value, format!("{path}{}.", origin.name)));
                let spread = facts.compounds(path, origin).into_iter().flat_map(|inside| {
                    facts.take(&inside, &data.value.label.origin).into_iter().map(move |value| (value, inside.clone()))
                });
                let values = plain.chain(spread).filter(|(value, _)| self.layouts.is_value(&data.value, value));
                (values.map(|(value, inside)| self.layouts.quantity(data, value, facts, &inside)).collect(), Some(data))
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
            Shape::Reference => return self.linked(layout, field, None, source),
            Shape::Object(class) => return self.linked(layout, field, Some(class), source),
        };
        for stated in if items.is_empty() { Vec::new() } else { facts.units(path, origin) } {
            let mut meant = items.iter().filter_map(|item| units::in_message(field.property, data, item));
            if let Some(unit) = meant.find(|unit| !units::are_same(unit, stated)) {
                let (name, stated, unit) = (quoted(&origin.name), quoted(stated), quoted(&unit));
                let message = format!("{}: {name} is in {stated}, and the profile has it in {unit}", facts.name());
                return Err(misfit(facts.line, message).with_help("convert the values, and state their new unit"));
            }
        }
        Ok(items)
    }

    pub fn facts_of(&mut self, place: Place) -> Rc<Facts> {
        self.facts.entry(place).or_insert_with(|| Rc::new(Facts::of(self.model, &self.headings, place))).clone()
    }

    pub fn note(&mut self, text: &'static str, name: &str) {
        self.notes.push(Note { text, is_warning: false, name: name.to_owned() });
    }

    pub fn warn(&mut self, text: &'static str, name: &str) {
        self.notes.push(Note { text, is_warning: true, name: name.to_owned() });
    }
}

/// An identifier as an mRID: without the underscore that makes it an XML name.
pub(super) fn bare(identifier: &str) -> String {
    String::from_utf8_lossy(identity_key(identifier.as_bytes())).into_owned()
}
