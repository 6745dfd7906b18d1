//! One of the models that are merged.

use std::borrow::Cow;
use std::path::Path;

use super::knowledge;
use crate::document::Document;
use crate::error::{Diagnostic, Error, ErrorKind, Result};
use crate::model::property::is_absolute;
use crate::model::{Binding, Model, Place};
use crate::schema::Schema;
use crate::syntax::Row;
use crate::{names, parallel};

#[derive(Debug)]
pub(crate) struct Source {
    pub model: Model,
    /// What the merged header calls it if it has no identifier.
    pub label: String,
}

/// A row of a source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Origin {
    pub source: u32,
    pub place: Place,
}

impl Source {
    pub fn new(document: Document, schema: Option<&Schema>) -> Result<Self> {
        if document.is_increment() {
            let error = Error::new(ErrorKind::Increment, "this is an increment, and a full model is needed here");
            return Err(document.named(error.with_help("apply it to its base with `cime apply`")));
        }
        let file = document.name().and_then(|name| Path::new(name).file_name()).map(|name| name.to_string_lossy());
        let label = file.as_deref().unwrap_or("a model with no name").to_owned();
        // A model keeps a copy of its schema, but finds its own dictionary without one.
        let own = knowledge::dictionary_of(&document);
        let schema = schema.filter(|&schema| own.is_none_or(|own| !std::ptr::eq(own, schema)));
        Ok(Self { model: Model::with_schema(document, schema)?, label })
    }

    pub fn all(documents: Vec<Document>, schema: Option<&Schema>) -> Result<Vec<Self>> {
        if documents.is_empty() {
            return Err(Error::new(ErrorKind::Usage, "no model was given"));
        }
        parallel::map(documents, |document| Self::new(document, schema)).into_iter().collect()
    }

    pub fn document(&self) -> &Document {
        self.model.document()
    }
}

impl Origin {
    #[inline]
    pub fn row(self, sources: &[Source]) -> Option<(&Binding, Row<'_>)> {
        sources[self.source as usize].model.row_at(self.place)
    }

    /// Gives a diagnostic the file and line of the row, or of one of its cells.
    pub fn locate(self, diagnostic: Diagnostic, column: Option<usize>, sources: &[Source]) -> Diagnostic {
        let line = self.row(sources).map_or(0, |(_, row)| column.map_or(row.line(), |column| row.line_of(column)));
        sources[self.source as usize].document().named(diagnostic.at_line(line))
    }
}

/// How the identifiers of one source are written among those of the others.
#[derive(Debug)]
pub(super) struct Spelling {
    /// The entity that the file declares, for those of its blocks that name none. Files that all
    /// declare the same one need not be told apart by it.
    pub entity: Option<String>,
    /// Whether its cells are to be made fit for XML, as they are when it is converted.
    pub fits_for_xml: bool,
}

impl Spelling {
    pub fn of_each(sources: &[Source], keeps_tables: bool) -> Vec<Self> {
        let entities: Vec<_> = sources.iter().map(|source| source.document().setting("Entity")).collect();
        let differ = entities.iter().any(|entity| *entity != entities[0]);
        let spelling = |(source, entity): (&Source, &Option<&str>)| Self {
            entity: entity.filter(|entity| differ && !entity.is_empty()).map(str::to_owned),
            fits_for_xml: !keeps_tables && !source.model.bindings.from_xml,
        };
        sources.iter().zip(&entities).map(spelling).collect()
    }

    #[inline]
    pub fn identifier<'a>(&self, mut identifier: Cow<'a, [u8]>) -> Cow<'a, [u8]> {
        // A row that has only a serial is known as `_Class.Entity.serial`.
        if let Some(entity) = &self.entity
            && let Some(dot) = memchr::memchr(b'.', &identifier)
            && identifier.starts_with(b"_")
            && identifier[dot..].starts_with(b"..")
        {
            let entity = names::encode_part(entity).replace('.', "_x002E_");
            identifier = [&identifier[..=dot], entity.as_bytes(), &identifier[dot + 1..]].concat().into();
        }
        if !self.fits_for_xml || is_absolute(&identifier) {
            return identifier;
        }
        let text = String::from_utf8_lossy(&identifier);
        match text.strip_prefix('#').unwrap_or(&text) {
            _ if names::is_safe_name(&text) => identifier,
            bare if names::is_safe_name(bare) => bare.as_bytes().to_vec().into(),
            bare => format!("_{}", names::encode_part(bare.strip_prefix('_').unwrap_or(bare))).into_bytes().into(),
        }
    }
}
