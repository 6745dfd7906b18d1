//! Diagnostics for people and for programs.

use std::collections::HashMap;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use cime::{Diagnostic, Report, Severity, printable};
use serde_json::{Value, json};

/// How many diagnostics of one kind are printed.
const PRINTED: u64 = 20;

/// A diagnostic as a compiler would print it, in colour.
pub fn render(diagnostic: &Diagnostic) -> String {
    let level = match diagnostic.severity() {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Notice => Level::NOTE.with_name("notice"),
    };
    let mut group =
        Group::with_title(level.primary_title(printable(diagnostic.message())).id(diagnostic.kind().code()));
    let line = diagnostic.line().map(|line| line as usize);
    if let Some(file) = diagnostic.file() {
        let origin = Origin::path(printable(file));
        group = group.element(
            line.map_or(origin.clone(), |line| origin.line(line).char_column(diagnostic.column().unwrap_or(1))),
        );
    }
    if let Some((excerpt, line)) = diagnostic.excerpt().zip(line) {
        group = group.element(
            Snippet::source(excerpt.text()).line_start(line).annotation(AnnotationKind::Primary.span(excerpt.mark())),
        );
    }
    if let Some(help) = diagnostic.help() {
        group = group.element(Level::HELP.message(printable(help)));
    }
    Renderer::styled().term_width(500).render(&[group]) + "\n"
}

/// The first few diagnostics of each kind, rendered, and a line that counts the others.
pub fn abridged(report: &Report, least: Severity, mut render: impl FnMut(&Diagnostic) -> String) -> Vec<String> {
    let mut counts = HashMap::new();
    let shown = report.iter().filter(|diagnostic| {
        let count = counts.entry((diagnostic.kind(), diagnostic.severity())).or_insert(0);
        *count += 1;
        *count <= PRINTED && diagnostic.severity() >= least
    });
    let mut texts: Vec<_> = shown.map(&mut render).collect();
    let abridged = report.totals().filter(|&(_, severity, total)| severity >= least && total > PRINTED);
    texts.extend(abridged.map(|(kind, severity, total)| {
        format!("{severity}[{}]: {} more like these, {total} in all", kind.code(), total - PRINTED)
    }));
    texts
}

/// A report as `--json` prints it.
pub fn to_json(report: &Report) -> Value {
    json!({
        "errors": report.count(Severity::Error),
        "warnings": report.count(Severity::Warning),
        "notices": report.count(Severity::Notice),
        "diagnostics": report.iter().map(diagnostic_to_json).collect::<Vec<_>>(),
    })
}

fn diagnostic_to_json(diagnostic: &Diagnostic) -> Value {
    json!({
        "severity": diagnostic.severity().to_string(),
        "code": diagnostic.kind().code(),
        "file": diagnostic.file(),
        "line": diagnostic.line(),
        "column": diagnostic.line().map(|_| diagnostic.column().unwrap_or(1)),
        "message": diagnostic.message(),
        "help": diagnostic.help(),
        "related": diagnostic.related().iter().map(diagnostic_to_json).collect::<Vec<_>>(),
    })
}
