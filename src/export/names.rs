//! The names of columns in a table of one class.

use hashbrown::{HashMap, HashSet};

/// The entity of a row's block.
pub(super) const ENTITY: &str = "cime_entity";
/// The part of an increment in which a row stands.
pub(super) const SECTION: &str = "cime_section";
/// Goes before the name of an attribute in the tag of a row's block.
pub(super) const TAG: &str = "cime_tag_";

/// The names with each repeat numbered: `p`, `p_2`. A name that stands once is never changed.
pub(super) fn distinct<'a>(names: impl Iterator<Item = &'a str> + Clone) -> Vec<String> {
    let taken: HashSet<&str> = names.clone().collect();
    let mut last_numbers: HashMap<&str, usize> = HashMap::new();
    let mut unique = |name: &'a str| {
        let number = last_numbers.entry(name).or_default();
        loop {
            *number += 1;
            let candidate = if *number == 1 { name.to_owned() } else { format!("{name}_{number}") };
            if *number == 1 || !taken.contains(&*candidate) {
                return candidate;
            }
        }
    };
    names.map(&mut unique).collect()
}
