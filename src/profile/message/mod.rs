//! Messages: a model to XML or JSON that is valid against the generated schema, and back.
//!
//! Both ways lead through [`Instance`], which is where a message is held to its profile.

mod associations;
mod classes;
mod facts;
mod from_model;
mod headings;
mod instance;
mod json;
mod read;
mod shared_bases;
mod spelling;
mod to_model;
mod units;
mod write;

use super::Profile;
use crate::document::Document;
use crate::error::{Error, ErrorKind, Report, Result};
use crate::model::Model;
use crate::syntax::ReadOptions;
use crate::xml;
use instance::{Instance, Layouts};

/// The syntax of a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MessageFormat {
    /// By IEC 62361-100.
    Xml,
    /// By IEC 62361-104.
    Json,
}

/// A message, and what there is to say about making it.
#[derive(Clone, Debug)]
pub struct Message {
    text: String,
    report: Report,
}

impl Message {
    /// The XML or JSON.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What the model has and the profile does not cover, among other notices.
    pub fn report(&self) -> &Report {
        &self.report
    }
}

impl Profile {
    /// What the profile covers of a model, as a message. A model that would give an invalid one is refused.
    ///
    /// ```
    /// use cime::profile::{MessageFormat, Profile};
    ///
    /// let profile = Profile::parse(
    ///     "<E Name='Grid'>\n<Class Name='Bus'>\n<@> Name Type</@>\n<#> mRID String</#>\n<#> v Float</#>\n</Class>\n</E>",
    /// )?;
    /// let model = cime::Model::new(cime::Document::parse("<Bus>\n<@> ID v</@>\n<#> _b1 380.50</#>\n</Bus>")?)?;
    /// let message = profile.write_message(&model, MessageFormat::Json)?;
    /// assert!(message.text().contains(r#""v": 380.50"#));
    ///
    /// let back = cime::Model::new(profile.read_message(message.text().as_bytes(), &cime::ReadOptions::new())?)?;
    /// assert_eq!(back.get("_b1").unwrap().get("v").unwrap().text().unwrap(), "380.50");
    /// # Ok::<(), cime::Error>(())
    /// ```
    pub fn write_message(&self, model: &Model, format: MessageFormat) -> Result<Message> {
        let contextual = self.contextual()?;
        let layouts = Layouts::new(&contextual);
        let write = || {
            let (envelope, report) = from_model::build(&layouts, &self.schema, model, format)?;
            let text = match format {
                MessageFormat::Xml => write::xml(&layouts, &envelope)?,
                MessageFormat::Json => write::json(&layouts, &envelope),
            };
            Ok(Message { text, report })
        };
        write().map_err(|error| model.document().named(error))
    }

    /// The objects of an XML or JSON message, as tables. One that does not fit the profile is refused.
    pub fn read_message(&self, bytes: &[u8], options: &ReadOptions) -> Result<Document> {
        let contextual = self.contextual()?;
        let layouts = Layouts::new(&contextual);
        let read = || {
            let (text, warning) = xml::decode(bytes, options.encoding)?;
            let mut report = Report::default();
            report.extend(warning);
            let envelope: Instance<'_> = match MessageFormat::starting(&text) {
                MessageFormat::Json => read::json(&layouts, &json::parse(&text, &options.limits)?, &mut report)?,
                MessageFormat::Xml => read::xml(&layouts, &xml::parse(&text, &options.limits)?.0, &mut report)?,
            };
            let mut document = to_model::document(&layouts, &envelope, &text, &mut report)?;
            document.name.clone_from(&options.name);
            report.iter().for_each(|found| document.add_to_report(found.clone().in_file(options.name.as_deref())));
            Ok(document)
        };
        read().map_err(|error: Error| error.in_file(options.name.as_deref()))
    }
}

impl MessageFormat {
    /// The format of a message, or `None` for what is CIM/E or CIM/XML instead.
    pub fn of(bytes: &[u8], options: &ReadOptions) -> Option<Self> {
        let (text, _) = xml::decode(bytes, options.encoding).ok()?;
        if Self::starting(&text) == Self::Json {
            return Some(Self::Json);
        }
        // The elements of a message are in the profile's namespace, and the tags of CIM/E in none.
        let root = xml::Parser::new(&text, &options.limits).open_root().ok()?;
        (!root.namespace.is_empty() && !matches!(root.local, "RDF" | "E")).then_some(Self::Xml)
    }

    fn starting(text: &str) -> Self {
        if text.trim_ascii_start().starts_with('{') { Self::Json } else { Self::Xml }
    }
}

/// Data that does not fit the profile.
fn misfit(line: u64, message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Message, message).at_line(line)
}
