//! The derivation rules of IEC 62325-450.
//!
//! They are checked on the schemas as written, so a profile that cannot be mapped still gets its
//! findings. Most rules exist once for each level, and are named here as a pair.

mod attributes;
mod bases;
mod classes;
mod constraints;
mod datatypes;
mod names;
mod relationships;

use std::fmt;

use super::Profile;
use super::vocabulary::Meta;
use crate::error::{Diagnostic, ErrorKind};
use crate::schema::{Class, Schema};
use bases::Bases;

/// The place of a contextual model in the hierarchy of IEC 62325-450.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Level {
    /// Based on the CIM.
    Regional,
    /// Based on a regional contextual model.
    Document,
}

impl Level {
    /// The level that stereotypes suggest: document if the profile has an `ABIE` or its parent an `ACC`.
    pub fn between(profile: &Profile, parent: &Profile) -> Self {
        let has = |it: &Profile, stereotype| it.schema.classes().iter().any(|it| it.meta().has_stereotype(stereotype));
        if has(profile, "ABIE") || has(parent, "ACC") { Self::Document } else { Self::Regional }
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Regional { "regional" } else { "document" })
    }
}

/// A breach of a derivation rule.
#[derive(Clone, Debug)]
pub struct Finding {
    rule: &'static str,
    place: String,
    cause: String,
    file: Option<String>,
    line: u64,
}

impl Finding {
    /// The number of the rule, such as `A3`.
    pub fn rule(&self) -> &str {
        self.rule
    }

    /// The class, `Class.attribute` or enumeration that breaks it.
    pub fn place(&self) -> &str {
        &self.place
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// The finding as an error, with its file and line.
    pub fn to_diagnostic(&self) -> Diagnostic {
        let message = format!("[{}] {}: {}", self.rule, self.place, self.cause);
        Diagnostic::new(ErrorKind::Derivation, message).at_line(self.line).in_file(self.file.as_deref())
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_diagnostic().fmt(f)
    }
}

impl Profile {
    /// Every breach of a rule of IEC 62325-450 that a program can decide, in the order of the file.
    ///
    /// ```
    /// use cime::profile::{Level, Profile};
    ///
    /// let cim = Profile::from(cime::Schema::built_in("cgmes-3.0").unwrap().clone());
    /// let profile = Profile::parse(
    ///     "<E Name='Switching'>\n<Class Name='Breaker' Stereotype='ACC'>\n<@> Name</@>\n<#> colour</#>\n</Class>\n</E>",
    /// )?;
    /// let findings = profile.check(&cim, Level::Regional);
    /// assert_eq!((findings[0].rule(), findings[0].place()), ("A1", "Breaker.colour"));
    /// # Ok::<(), cime::Error>(())
    /// ```
    pub fn check(&self, parent: &Self, level: Level) -> Vec<Finding> {
        let (schema, parent) = (&self.schema, &parent.schema);
        let marks_roots = schema.classes().iter().any(|class| class.meta().is_root());
        let mut checker =
            Checker { schema, parent, bases: Bases::new(parent), level, marks_roots, findings: Vec::new() };
        checker.uniqueness(&self.repeated);
        checker.package();
        // An `.owl` has no datatypes of its own. Those that it uses are copies from its base.
        let is_own = |class: &&Class| !class.is_value_type() || class.meta().flag("Defined") != Some(false);
        schema.classes().iter().filter(is_own).for_each(|class| checker.class(class));
        schema.enumerations().iter().for_each(|enumeration| checker.enumeration(enumeration));
        let mut findings = checker.findings;
        findings.iter_mut().for_each(|finding| finding.file.clone_from(&self.file));
        findings.sort_by_key(|finding| finding.line);
        findings
    }
}

/// A rule by its numbers at the regional and the document level. An empty one does not exist there.
type Rule = [&'static str; 2];

/// A name in the profile, with its line.
type Place<'p> = (&'p str, u64);

struct Checker<'a> {
    schema: &'a Schema,
    parent: &'a Schema,
    bases: Bases<'a>,
    level: Level,
    /// Whether the profile says which classes have instances, so that the others are abstract.
    marks_roots: bool,
    findings: Vec<Finding>,
}

impl Checker<'_> {
    fn find(&mut self, rule: Rule, (place, line): Place<'_>, cause: impl Into<String>) {
        let rule = rule[usize::from(self.level == Level::Document)];
        if !rule.is_empty() {
            self.findings.push(Finding { rule, place: place.to_owned(), cause: cause.into(), file: None, line });
        }
    }
}
