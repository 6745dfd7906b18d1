//! The types that an `.owl` uses without defining them, which come from its base.

use super::owl::Loader;
use crate::profile::value::Basic;
use crate::profile::vocabulary::{Kind, referent_name};
use crate::syntax::Attributes;

impl Loader<'_> {
    pub(super) fn is_value_type(&self, name: &str) -> bool {
        self.base.enumeration(name).is_some()
            || self.base.class(name).is_some_and(|it| Kind::of(it) != Kind::Structured)
    }

    /// The name in the profile of a type of the base, which is brought in with the types that it
    /// uses. `None` if it is neither a basic type nor one of the base.
    pub(super) fn borrow_type(&mut self, name: &str, line: u64) -> Option<String> {
        let mut waiting = Vec::new();
        let own_name = self.reserve(name, &mut waiting)?;
        while let Some((name, own_name)) = waiting.pop() {
            let based_on = |meta: &Attributes, namespace: Option<&str>| {
                let mut meta = meta.clone();
                meta.set("BasedOn", [namespace.unwrap_or_default(), &name].concat());
                meta.set("Defined", "false");
                meta
            };
            if let Some(enumeration) = self.base.enumeration(&name) {
                let meta = based_on(enumeration.meta(), enumeration.namespace());
                self.assembly.add_enumeration(&own_name, meta, enumeration.literals().to_vec(), line);
            } else if let Some(class) = self.base.class(&name) {
                let mut attributes = class.attributes().to_vec();
                for attribute in &mut attributes {
                    let used = referent_name(self.base, attribute).and_then(|used| self.reserve(used, &mut waiting));
                    if let Some(used) = used {
                        attribute.meta.remove("Range");
                        attribute.meta.set("Type", used);
                    }
                    attribute.line = line;
                }
                self.assembly.add_class(&own_name, based_on(class.meta(), class.namespace()), attributes, line);
            }
        }
        Some(own_name)
    }

    /// Gives a type of the base its name in the profile, and puts it in line if it is new there.
    fn reserve(&mut self, name: &str, waiting: &mut Vec<(String, String)>) -> Option<String> {
        let is_primitive = self.base.class(name).is_some_and(|class| Kind::of(class) == Kind::Primitive);
        if is_primitive || !self.is_value_type(name) {
            return Basic::named(name).map(|basic| format!("xs:{}", basic.xs_name()));
        }
        // A class of the profile stands for the type of its name, unless it has only some literals.
        let own_name = if self.narrowed.contains(name) { format!("Whole_{name}") } else { name.to_owned() };
        if self.assembly.taken.insert(own_name.clone()) {
            waiting.push((name.to_owned(), own_name.clone()));
        }
        Some(own_name)
    }
}
