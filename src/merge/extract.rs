//! A territory as a model of its own.

use std::sync::Arc;

use super::header::Header;
use super::knowledge::Knowledge;
use super::merger::Merger;
use super::source::Source;
use super::territory::Territory;
use super::{MergeOptions, Merged};
use crate::document::{Document, Item};
use crate::error::{Diagnostic, Error, ErrorKind, Report, Result, Severity, quoted};
use crate::model::{Model, Object, Place};

/// What is looked for by name before anything else is.
const PLACES: [&str; 5] =
    ["GeographicalRegion", "SubGeographicalRegion", "Substation", "VoltageLevel", "SubControlArea"];

/// How many of the objects that share a name are listed.
const LISTED: usize = 20;

impl MergeOptions<'_> {
    /// Merges some models and cuts territories out of the result.
    ///
    /// Each of `within` is an identifier, an entity, or the name of a region, substation or voltage
    /// level. The result has all that they own, the equipment that is connected to it, and all that
    /// those point at, so that no pointer dangles that did not before. Nothing is reduced to an
    /// electrical equivalent.
    ///
    /// ```
    /// let read = |name| cime::Document::parse(std::fs::read(format!("testdata/grid/{name}.e"))?);
    /// let alder = cime::merge::MergeOptions::new().extract([read("boundary")?, read("west")?], &["Alder"])?;
    /// let model = cime::Model::new(alder.into_document())?;
    /// assert!(model.get("_wm1").is_some(), "its generator");
    /// assert!(model.get("_border").is_some(), "the far end of its tie line");
    /// assert!(model.get("_wc1").is_none(), "a load of the next substation");
    /// # Ok::<(), cime::Error>(())
    /// ```
    pub fn extract(&self, documents: impl IntoIterator<Item = Document>, within: &[impl AsRef<str>]) -> Result<Merged> {
        let documents: Vec<_> = documents.into_iter().collect();
        let options = self.for_documents(&documents);
        let sources = Source::all(documents, options.schema)?;
        let (merger, merging) = Merger::new(&sources, options, None)?;
        let mut whole = merger.document(&sources, Header::of_merged(&sources, options.prefer));
        // Free blocks belong to no territory.
        Arc::make_mut(&mut whole.items).retain(|item| !matches!(item, Item::Free(_)));
        let mut whole = Source::new(whole, options.schema)?;

        // Pointers that dangle elsewhere are of no interest.
        let mut report = Report::default();
        report.extend(merging.iter().filter(|found| found.kind() != ErrorKind::DanglingPointer).cloned());
        let mut territory = Territory::new(&whole.model, Knowledge::new(&sources, options.schema));
        for wanted in within {
            territory.add(seeds(&whole.model, wanted.as_ref(), &mut report)?);
        }
        let selection = territory.complete();
        selection.trim_pointers(&mut whole.model);

        let names: Vec<_> = within.iter().map(AsRef::as_ref).collect();
        let header = Header::of_source(&whole).map(|header| header.of_extract(&names.join(", ")));
        let whole = [whole];
        let (merger, extracting) = Merger::new(&whole, options, Some(&|place| selection.contains(place)))?;
        report.append(extracting);
        Ok(Merged { document: merger.document(&whole, header), report })
    }
}

/// The objects that an identifier, an entity or a name stands for, tried in that order.
fn seeds(model: &Model, wanted: &str, report: &mut Report) -> Result<Vec<Place>> {
    // `West` may be a name, though `_West` is an identifier too.
    let identified = model.find(wanted.as_bytes());
    if let Some(place) =
        identified.filter(|&place| model.identifier_at(place).is_some_and(|id| *id == *wanted.as_bytes()))
    {
        return Ok(vec![place]);
    }
    let rows = |table: u32, slots: usize| (0..slots as u32).map(move |slot| Place { table, slot });
    let named = |is_searched: &dyn Fn(&str) -> bool| -> Vec<Place> {
        let tables = model.object_tables().filter(|(_, _, binding)| is_searched(&binding.class.local));
        let has_name = |place: &Place| {
            let name = Object::at(model, *place).and_then(|object| object.get("name")?.text());
            name.is_some_and(|name| name == wanted)
        };
        tables.flat_map(|(index, table, _)| rows(index, table.slots())).filter(has_name).collect()
    };
    let places = named(&|class| PLACES.contains(&class));
    let mut in_entity = model.object_tables().filter(|(_, table, _)| table.block().entity() == Some(wanted)).peekable();
    if in_entity.peek().is_some() {
        let others = places.iter().filter_map(|&place| Object::at(model, place));
        let mut others = others.filter(|object| object.rows().all(|row| row.block().entity() != Some(wanted)));
        report.extend(others.next().map(|object| {
            let message = format!("the entity {} is taken, not the {} of that name", quoted(wanted), object.class());
            let help = format!("for that, give its identifier {}", quoted(&object.id().unwrap_or_default()));
            Diagnostic::new(ErrorKind::Ambiguous, message).with_severity(Severity::Notice).with_help(help)
        }));
        return Ok(in_entity.flat_map(|(index, table, _)| rows(index, table.slots())).collect());
    }
    if model.document().setting("Entity") == Some(wanted) && places.is_empty() {
        return Ok(model.object_tables().flat_map(|(index, table, _)| rows(index, table.slots())).collect());
    }
    let found = match identified {
        _ if !places.is_empty() => places,
        Some(place) => vec![place],
        None => named(&|_| true),
    };
    match found.len() {
        1 => Ok(found),
        0 => {
            let message = format!("no object has the identifier or name {}, and no block that entity", quoted(wanted));
            Err(Error::new(ErrorKind::MissingObject, message)
                .with_help("`cime show INPUT Substation` lists the substations"))
        }
        count => {
            let candidates = found.iter().take(LISTED).filter_map(|&place| Object::at(model, place));
            let candidates: Vec<_> = candidates.map(|object| format!("{object:?}")).collect();
            let message = format!("{count} objects are named {}: {}", quoted(wanted), candidates.join(", "));
            Err(Error::new(ErrorKind::Ambiguous, message).with_help("give the identifier of the one that you mean"))
        }
    }
}
