//! Classes, attributes and enumerations (clause 8).

mod blocks;
mod built_in;
mod class;

use hashbrown::HashMap;

pub use class::{Attribute, Class, Enumeration, Literal};

use crate::syntax::Attributes;

/// Classes with their attributes, and enumerations: a profile.
///
/// ```
/// let text = "<Class Name='Bus'>\n<@> ID Name Type Unit</@>\n<#> 1 v Float kV</#>\n</Class>";
/// let schema = cime::Schema::from_document(&cime::Document::parse(text)?)?;
/// let (_, voltage) = schema.attribute("Bus", "v").unwrap();
/// assert_eq!(voltage.unit(), Some("kV"));
/// # Ok::<(), cime::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Schema {
    /// Prefixes and their IRIs.
    pub(crate) namespaces: Vec<(String, String)>,
    /// The other attributes of the root.
    pub(crate) meta: Attributes,
    classes: Vec<Class>,
    enumerations: Vec<Enumeration>,
    class_by_name: HashMap<String, usize>,
    class_by_alias: HashMap<String, usize>,
    enumeration_by_name: HashMap<String, usize>,
}

impl Schema {
    /// The classes, in the order of their definition.
    pub fn classes(&self) -> &[Class] {
        &self.classes
    }

    /// The enumerations, in the order of their definition.
    pub fn enumerations(&self) -> &[Enumeration] {
        &self.enumerations
    }

    /// The class of this name or, failing that, of this alias.
    pub fn class(&self, name: &str) -> Option<&Class> {
        self.class_by_name.get(name).or_else(|| self.class_by_alias.get(name)).map(|&index| &self.classes[index])
    }

    /// The enumeration of this name.
    pub fn enumeration(&self, name: &str) -> Option<&Enumeration> {
        self.enumeration_by_name.get(name).map(|&index| &self.enumerations[index])
    }

    /// A class and those that it inherits from, nearest first. A cycle ends the list.
    pub fn lineage(&self, class: &str) -> Vec<&Class> {
        let mut lineage = Vec::from_iter(self.class(class));
        let mut next = 0;
        while let Some(&class) = lineage.get(next) {
            for parent in class.parents().filter_map(|parent| self.class(parent)) {
                if !lineage.iter().any(|&known| std::ptr::eq(known, parent)) {
                    lineage.push(parent);
                }
            }
            next += 1;
        }
        lineage
    }

    /// The attribute of a class, its own or inherited, by name or else by alias; with the class in
    /// whose block it stands.
    pub fn attribute(&self, class: &str, name: &str) -> Option<(&Class, &Attribute)> {
        let lineage = self.lineage(class);
        let all = || lineage.iter().flat_map(|&class| class.attributes.iter().map(move |attribute| (class, attribute)));
        all()
            .find(|(_, attribute)| attribute.name == name)
            .or_else(|| all().find(|(_, attribute)| attribute.alias() == Some(name)))
    }

    /// Whether it has no classes and no enumerations.
    pub fn is_empty(&self) -> bool {
        self.classes.is_empty() && self.enumerations.is_empty()
    }

    /// Adds a class. One of the same name gains the attributes that it lacks.
    pub(crate) fn add_class(&mut self, class: Class) {
        let index = *self.class_by_name.entry(class.name.clone()).or_insert(self.classes.len());
        if let Some(alias) = class.alias() {
            self.class_by_alias.entry(alias.to_owned()).or_insert(index);
        }
        let Some(known) = self.classes.get_mut(index) else { return self.classes.push(class) };
        let names: hashbrown::HashSet<String> =
            known.attributes.iter().map(|attribute| attribute.name.clone()).collect();
        known.attributes.extend(class.attributes.into_iter().filter(|attribute| !names.contains(&attribute.name)));
    }

    /// Adds an enumeration. One of the same name gains the literals that it lacks.
    pub(crate) fn add_enumeration(&mut self, enumeration: Enumeration) {
        let index = *self.enumeration_by_name.entry(enumeration.name.clone()).or_insert(self.enumerations.len());
        let Some(known) = self.enumerations.get_mut(index) else { return self.enumerations.push(enumeration) };
        let names: hashbrown::HashSet<String> = known.literals.iter().map(|literal| literal.name.clone()).collect();
        known.literals.extend(enumeration.literals.into_iter().filter(|literal| !names.contains(&literal.name)));
    }
}
