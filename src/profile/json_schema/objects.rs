//! Definitions and their properties (clauses 5.3 to 5.13).

use serde_json::{Value, json};

use super::{Generator, Object, labelled, object, values};
use crate::profile::contextual::{Branch, DataType, Definition, Preset, Property, Referent, Type};
use crate::schema::Bounds;

impl Generator<'_> {
    pub(super) fn definition(&self, defined: &Type) -> Value {
        let keywords = match &defined.definition {
            Definition::Structured { .. } | Definition::Compound(_) => self.object(defined),
            Definition::Simple(restriction) => values::restricted(restriction),
            Definition::Enumeration(list) => values::codes(list.basic(), &list.literals),
            Definition::Data(data) => self.data_type(data),
        };
        labelled(&defined.label, keywords).into()
    }

    /// A class with all that it inherits, or the envelope.
    pub(super) fn object(&self, class: &Type) -> Object {
        let generations = self.model.generations(class);
        let mut members = Vec::new();
        for (generation, class) in generations.iter().enumerate() {
            for property in class.properties() {
                members.extend(property.branches.iter().map(|branch| (generation, property, branch)));
            }
        }
        members.sort_by_cached_key(|(generation, property, branch)| {
            (!property.is_mrid(), *generation, property.alphabetical_place(&branch.name))
        });
        let is_envelope = std::ptr::eq(class, &self.model.envelope);
        let properties = members.iter().map(|(_, property, branch)| {
            let keywords = counted(self.preset(property, branch), property.bounds);
            (branch.name.clone(), if is_envelope { keywords } else { labelled(&property.label, keywords) })
        });
        let is_required =
            |property: &Property| property.bounds.least > 0 && !property.is_union && property.group.is_none();
        let required = members.iter().filter(|member| is_required(member.1)).map(|member| member.2.name.as_str());
        let choices = generations.iter().flat_map(|class| choices(class.properties())).collect();
        closed_object(Value::from_iter(properties), required.collect(), choices)
    }

    fn data_type(&self, data: &DataType) -> Object {
        let allowed =
            || [&data.value].into_iter().chain(&data.related).filter(|property| property.bounds.most != Some(0));
        let properties = allowed().flat_map(|property| {
            property.branches.iter().map(move |branch| {
                let restriction = data.restriction.as_ref().filter(|_| std::ptr::eq(property, &data.value));
                let keywords = restriction.map_or_else(|| self.preset(property, branch), values::restricted);
                (branch.name.clone(), labelled(&property.label, keywords))
            })
        });
        let required =
            allowed().filter(|property| property.bounds.least > 0).map(|property| property.label.name.as_str());
        closed_object(Value::from_iter(properties), required.collect(), Vec::new())
    }

    /// The type of one value, with its constant or its default.
    fn preset(&self, property: &Property, branch: &Branch) -> Object {
        let keywords = match &branch.referent {
            Referent::Basic(basic) => values::restricted(&(*basic).into()),
            Referent::Reference { class, .. } => self.pointer(&format!("{class}Ref"), false),
            Referent::Defined(id) => {
                let defined = &self.model.types[*id];
                self.pointer(&defined.label.name, self.external(defined).is_some())
            }
        };
        let Some((preset, basic)) = property.preset.as_ref().zip(self.model.basic_of(&branch.referent)) else {
            return keywords;
        };
        let keyword = if matches!(preset, Preset::Fixed(_)) { "const" } else { "default" };
        object(json!({"allOf": [keywords, {keyword: values::value(basic, preset.value())}]}))
    }
}

fn counted(item: Object, bounds: Bounds) -> Object {
    if !bounds.takes_many() {
        return item;
    }
    let mut array = object(json!({"type": "array", "items": item}));
    array.extend((bounds.least > 0).then(|| ("minItems".into(), bounds.least.into())));
    array.extend(bounds.most.map(|max| ("maxItems".into(), max.into())));
    array
}

fn closed_object(properties: Value, required: Vec<&str>, choices: Vec<Value>) -> Object {
    let mut keywords = object(json!({"type": "object", "additionalProperties": false, "properties": properties}));
    let required = (!required.is_empty()).then(|| json!({"required": required}));
    if choices.is_empty() {
        keywords.extend(required.into_iter().flat_map(object));
    } else {
        keywords.insert("allOf".into(), required.into_iter().chain(choices).collect());
    }
    keywords
}

/// What the unions and the exclusive groups among some properties demand.
fn choices(properties: &[Property]) -> Vec<Value> {
    let present =
        |property: &Property| Vec::from_iter(property.branches.iter().map(|it| json!({"required": [it.name]})));
    let mut choices = Vec::new();
    for union in properties.iter().filter(|property| property.is_union) {
        let is_required = union.bounds.least > 0 && union.group.is_none();
        match union.bounds.takes_many() {
            true => choices.extend(is_required.then(|| json!({"anyOf": present(union)}))),
            false => choices.push(one_of(present(union), is_required)),
        }
    }
    let mut grouped = Vec::from_iter(properties.iter().filter(|property| property.group.is_some()));
    grouped.sort_by_key(|property| &property.group);
    for members in grouped.chunk_by(|first, second| first.group == second.group) {
        let options = members.iter().flat_map(|member| match member.is_union {
            true => vec![json!({"anyOf": present(member)})],
            false => present(member),
        });
        choices.push(one_of(options.collect(), members.iter().all(|member| member.bounds.least > 0)));
    }
    choices
}

fn one_of(options: Vec<Value>, is_required: bool) -> Value {
    let none = Vec::from_iter(options.iter().map(|option| json!({"not": option})));
    if is_required { json!({"oneOf": options}) } else { json!({"oneOf": [{"oneOf": options}, {"allOf": none}]}) }
}
