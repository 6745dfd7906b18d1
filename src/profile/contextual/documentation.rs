//! Documentation, categorized documentation and stereotypes (clause 5.14).

use crate::profile::vocabulary::{Meta, local_name};
use crate::syntax::Attributes;

/// Words that choose a mapping. They are not stereotypes in the sense of Table 1, which do not.
const STRUCTURAL: &str =
    "attribute byreference CIMDatatype CodeList Compound concrete Datatype enum enumeration Primitive Root Union";

#[derive(Clone, Debug, Default)]
pub(crate) struct Documentation {
    /// Those of the CIM, then those of the profile.
    pub paragraphs: Vec<String>,
    pub categorized: Vec<Categorized>,
    /// CIM/E's alias and unit, which are no prose.
    pub remarks: Vec<Categorized>,
    /// Each with its meaning, if the profile gives that.
    pub stereotypes: Vec<(String, Option<String>)>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Categorized {
    pub text: String,
    pub language: Option<String>,
    pub category: Option<String>,
    pub sub_category: Option<String>,
    pub notes: Option<String>,
}

impl Documentation {
    /// What some meta-attributes say. `root` holds the meanings of stereotypes.
    pub(super) fn of(meta: &Attributes, root: &Attributes) -> Self {
        let prose = ["Comment", "Note"].into_iter().filter_map(|name| meta.get(name));
        let lines = prose.flat_map(|text| text.split(['\n', '\r'])).map(str::trim);
        let paragraphs = lines.filter(|line| !line.is_empty()).map(str::to_owned).collect();

        let is_doc = |name: &str| name.trim_end_matches(|c: char| c.is_ascii_digit()).eq_ignore_ascii_case("Doc");
        let docs = meta.iter().filter(|(name, _)| is_doc(name)).map(|(name, text)| {
            let part = |suffix: &str| meta.get(&format!("{name}{suffix}")).map(str::to_owned);
            Categorized {
                text: text.to_owned(),
                language: part("Lang"),
                category: part("Category"),
                sub_category: part("SubCategory"),
                notes: part("Notes"),
            }
        });
        let own = [("Alias", "alias"), ("Unit", "unit")].into_iter().filter_map(|(name, category)| {
            let text = meta.get(name)?.to_owned();
            Some(Categorized { text, category: Some(category.to_owned()), ..Categorized::default() })
        });

        let is_stereotype = |name: &&str| !STRUCTURAL.split(' ').any(|word| word.eq_ignore_ascii_case(name));
        let explained = |name: &str| (name.to_owned(), root.get(&format!("Stereotype:{name}")).map(str::to_owned));
        let stereotypes = meta.list("Stereotype").map(local_name).filter(is_stereotype).map(explained).collect();
        Self { paragraphs, categorized: docs.collect(), remarks: own.collect(), stereotypes }
    }

    /// All the prose on one line, as JSON Schema's `description` takes it.
    pub fn description(&self) -> String {
        let texts = self.paragraphs.iter().chain(self.categorized.iter().map(|item| &item.text));
        texts.flat_map(|text| text.split_ascii_whitespace()).collect::<Vec<_>>().join(" ")
    }
}
