//! Documentation as `xs:annotation` (clause 5.14).

use crate::profile::contextual::{Categorized, Documentation, Literal};
use crate::profile::markup::Markup;

pub(super) fn of(documentation: &Documentation) -> Markup {
    let stereotypes = documentation.stereotypes.iter().map(|(name, meaning)| {
        item(name).attribute("p:category", "stereotype").optional("p:notes", meaning.as_deref())
    });
    Markup::new("xs:annotation")
        .children(documentation.paragraphs.iter().map(|paragraph| item(paragraph)))
        .children(documentation.categorized.iter().chain(&documentation.remarks).map(categorized))
        .children(stereotypes)
}

/// The annotation, if there is anything to say.
pub(super) fn if_any(documentation: &Documentation) -> Option<Markup> {
    Some(of(documentation)).filter(Markup::has_children)
}

/// The annotation of a code, which names the literal that it stands for (clause 5.9).
pub(super) fn of_code(literal: &Literal) -> Markup {
    let notes = Some(literal.label.documentation.description()).filter(|notes| !notes.is_empty());
    let name = item(&literal.label.name).attribute("xml:lang", "en").attribute("p:category", "enumValue");
    Markup::new("xs:annotation").child(name.optional("p:notes", notes))
}

fn categorized(documentation: &Categorized) -> Markup {
    let is_tag = |language: &&str| {
        let is_part = |part: &str| (1..=8).contains(&part.len()) && part.bytes().all(|c| c.is_ascii_alphanumeric());
        language.starts_with(|c: char| c.is_ascii_alphabetic()) && language.split('-').all(is_part)
    };
    item(&documentation.text)
        .optional("xml:lang", documentation.language.as_deref().filter(is_tag))
        .optional("p:category", documentation.category.as_deref())
        .optional("p:subCategory", documentation.sub_category.as_deref())
        .optional("p:notes", documentation.notes.as_deref())
}

fn item(text: &str) -> Markup {
    Markup::new("xs:documentation").text(text)
}
