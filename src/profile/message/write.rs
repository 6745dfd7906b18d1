//! The content of a message as XML or JSON.

use super::instance::{Instance, Item, Layouts};
use super::misfit;
use crate::error::Result;
use crate::profile::markup::Markup;
use crate::profile::value::Basic;

pub(super) fn xml(layouts: &Layouts<'_>, envelope: &Instance<'_>) -> Result<String> {
    let (model, mut roots) = (layouts.model, elements(layouts, envelope));
    let top = match (model.has_envelope, roots.len()) {
        (true, _) => Markup::new(&model.envelope.label.name).children(roots),
        (false, 1) => roots.remove(0),
        (false, count) => {
            return Err(misfit(
                0,
                format!("a message without an envelope holds one root object, and the model has {count}"),
            ));
        }
    };
    top.attribute("xmlns", &model.namespace).to_document()
}

fn elements(layouts: &Layouts<'_>, instance: &Instance<'_>) -> Vec<Markup> {
    let fields = &layouts.of(instance.class).fields;
    let items = instance.values.iter().flat_map(|(at, items)| items.iter().map(|item| (fields[*at].branch, item)));
    let element = |element: Markup, item: &Item<'_>| match item {
        Item::Value(text) => element.text(text),
        Item::Quantity(parts) => parts.iter().fold(element, |element, (part, text)| match part.label.name.as_str() {
            "value" => element.text(text),
            name => element.attribute(name, text),
        }),
        Item::Reference(target, kind) => element.attribute("ref", target).optional("referenceType", kind.as_ref()),
        Item::Nested(nested) => element.children(elements(layouts, nested)),
    };
    items.map(|(branch, item)| element(Markup::new(&branch.name).line(instance.line), item)).collect()
}

/// JSON is put together by hand, since a `serde_json::Value` would respell the numbers.
pub(super) fn json(layouts: &Layouts<'_>, envelope: &Instance<'_>) -> String {
    object(layouts, envelope, "\n") + "\n"
}

/// `margin` is the line break and the indentation before the closing brace.
fn object(layouts: &Layouts<'_>, instance: &Instance<'_>, margin: &str) -> String {
    let (inner, innermost) = (format!("{margin}  "), format!("{margin}    "));
    let members = instance.values.iter().map(|(at, items)| {
        let field = layouts.of(instance.class).fields[*at];
        let item = |item: &Item<'_>, margin: &str| match item {
            Item::Value(text) => scalar(layouts.basic(field.property), text),
            Item::Quantity(parts) => {
                inline(parts.iter().map(|(part, text)| (&*part.label.name, layouts.basic(part), text)))
            }
            Item::Reference(target, kind) => {
                let kind = kind.iter().map(|kind| ("referenceType", Basic::String, kind));
                inline([("ref", Basic::String, target)].into_iter().chain(kind))
            }
            Item::Nested(nested) => object(layouts, nested, margin),
        };
        member(
            &field.branch.name,
            &match &items[..] {
                [only] if !field.property.bounds.takes_many() => item(only, &inner),
                _ => format!("[{}]", lines(items.iter().map(|each| item(each, &innermost)), &inner)),
            },
        )
    });
    format!("{{{}}}", lines(members, margin))
}

fn lines(items: impl Iterator<Item = String>, margin: &str) -> String {
    let items = Vec::from_iter(items.map(|item| format!("{margin}  {item}")));
    if items.is_empty() { String::new() } else { items.join(",") + margin }
}

fn inline<'a>(members: impl Iterator<Item = (&'a str, Basic, &'a String)>) -> String {
    format!("{{{}}}", Vec::from_iter(members.map(|(name, basic, text)| member(name, &scalar(basic, text)))).join(", "))
}

fn member(name: &str, value: &str) -> String {
    format!("{}: {value}", scalar(Basic::String, name))
}

/// The check has refused the values that JSON cannot hold.
fn scalar(basic: Basic, text: &str) -> String {
    basic.to_json(text).unwrap_or_default()
}
