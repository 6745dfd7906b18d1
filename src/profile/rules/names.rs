//! The naming convention (Annex B).
//!
//! Other rules make a profile keep the names of its parent, so only new names are held to this one.

use super::bases::Member;
use super::{Checker, Place};
use crate::error::quoted;
use crate::profile::vocabulary::Meta;
use crate::schema::{Attribute, Class};
use crate::syntax::Attributes;

impl Checker<'_> {
    pub(super) fn class_naming(&mut self, place: Place<'_>, meta: &Attributes, base: Option<&str>) {
        // The author of an inline type gave it no name.
        if base == Some(place.0) || meta.flag("Inline") == Some(true) {
            return;
        }
        self.repeated_terms(place, place.0, base);
        if !is_camel_case(place.0) || place.0.split('_').any(|part| part.starts_with(char::is_lowercase)) {
            self.find(["N3"; 2], place, "a class name is made of joined words, each with a capital");
        }
    }

    pub(super) fn member_naming(
        &mut self,
        place: Place<'_>,
        class: &Class,
        row: &Attribute,
        base: Option<Member<'_>>,
        is_role: bool,
    ) {
        let (name, base) = (row.name(), base.map(|base| base.row.name()));
        if base == Some(name) || name.is_empty() {
            return;
        }
        self.repeated_terms(place, name, base);
        if !is_camel_case(name) || (!is_role && (name.starts_with(char::is_uppercase) || name.contains('_'))) {
            let form =
                if is_role { "a role name is in camel case" } else { "an attribute name is in lower camel case" };
            self.find(["N4"; 2], place, form);
        }
        let of_class = terms(class.name());
        if !is_role && !of_class.is_empty() && terms(name).windows(of_class.len()).any(|part| part == of_class) {
            self.find(["N5"; 2], place, format!("its name includes that of its class {}", quoted(class.name())));
        }
    }

    fn repeated_terms(&mut self, place: Place<'_>, name: &str, base: Option<&str>) {
        let repeats = |name: &str| terms(name).windows(2).any(|pair| pair[0] == pair[1]);
        if repeats(name) && !base.is_some_and(repeats) {
            self.find(["N1"; 2], place, "its name has the same word twice in a row");
        }
    }
}

/// Whether a name and each of its qualifiers is letters and digits, with a letter first.
fn is_camel_case(name: &str) -> bool {
    name.split('_').all(|part| part.starts_with(char::is_alphabetic) && part.chars().all(char::is_alphanumeric))
}

/// The words of a name in lower case. A run of capitals is one word.
fn terms(name: &str) -> Vec<String> {
    let characters = Vec::from_iter(name.chars());
    let mut spaced = String::new();
    for (at, &c) in characters.iter().enumerate() {
        let follows_capital = at > 0 && characters[at - 1].is_uppercase();
        if c.is_uppercase() && (!follows_capital || characters.get(at + 1).is_some_and(|next| next.is_lowercase())) {
            spaced.push('_');
        }
        spaced.extend(c.to_lowercase());
    }
    spaced.split('_').filter(|term| !term.is_empty()).map(str::to_owned).collect()
}
