//! The namespaces and units that a model states for its classes and columns.

use std::sync::Arc;

use hashbrown::HashMap;

use crate::error::Result;
use crate::model::namespaces::LOCAL;
use crate::model::{Model, Name};
use crate::profile::contextual::Origin;
use crate::schema::Schema;

/// What the file of a model itself says of its tables. The namespace that another schema lends to a
/// bare name is left out, since it must not keep that name from the profile's.
pub(super) struct Headings {
    pub by_table: HashMap<u32, (Heading, Vec<Heading>)>,
    is_profile_in_namespaces: bool,
}

/// Of a class or a column.
pub(super) struct Heading {
    states_namespace: bool,
    pub unit: Option<Arc<str>>,
}

impl Headings {
    pub fn of(model: &Model, profile: &Schema) -> Result<Self> {
        let own = Schema::from_document(model.document())?;
        let by_table = model.object_tables().map(|(index, table, _)| {
            let class = table.block().class();
            let columns = table.block().columns().iter().map(|column| {
                let row = own.attribute(class, column.bare_name()).map(|(_, row)| row);
                let unit = column.unit().or(row.and_then(|row| row.unit())).filter(|unit| !matches!(*unit, "" | "-"));
                Heading {
                    states_namespace: row.is_some() || column.bare_name().contains(':'),
                    unit: unit.map(Arc::from),
                }
            });
            let states_namespace = own.class(class).is_some() || class.contains(':');
            (index, (Heading { states_namespace, unit: None }, columns.collect()))
        });
        Ok(Self { by_table: by_table.collect(), is_profile_in_namespaces: !profile.namespaces.is_empty() })
    }

    pub fn namespace(&self, heading: &Heading, name: &Name) -> Namespace {
        let counts =
            self.is_profile_in_namespaces && heading.states_namespace && !matches!(&*name.namespace, "" | LOCAL);
        Namespace(counts.then(|| name.namespace.clone()))
    }
}

/// The namespace of a name in a model, if it has one of its own.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Namespace(Option<Arc<str>>);

impl Namespace {
    /// Whether a name in it can be the profile's. One version of the CIM stands for another.
    pub fn fits(&self, origin: &Origin) -> bool {
        let is_cim = |iri: &str| iri.starts_with("http://iec.ch/TC57/") && !iri.contains("European");
        let wanted = origin.namespace.trim_end_matches('#');
        self.0.as_ref().is_none_or(|own| {
            wanted.is_empty() || own.trim_end_matches('#') == wanted || (is_cim(own) && is_cim(wanted))
        })
    }

    /// Whether a name in this one and its namesake in another can be one.
    pub fn agrees_with(&self, other: &Self) -> bool {
        self == other || self.0.is_none() || other.0.is_none()
    }

    pub fn in_front_of(&self, name: &str) -> String {
        [self.0.as_deref().unwrap_or_default(), name].concat()
    }
}
