use std::cell::Cell;
use std::io::{self, Read};
use std::path::PathBuf;

use bytes::Bytes;
use cime::files::Input;
use cime::validate::{Findings, validate};
use cime::{Block, BlockKind, Error, ErrorKind, Event, Format, Model, ReadOptions, Report, Result, Schema, Severity};
use serde_json::json;

use crate::{Context, Verdict, diagnostics, output};

/// How much of a pipe is kept in case a schema turns up in it. Past that it is only streamed.
const KEPT_OF_A_PIPE: usize = 4 << 20;

/// List every fault of some files: in their syntax, and against a schema if there is one
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cime check snapshot.QS\n  cime check --strict --json model.e\n  cime check --schema cgmes-3.0 EQ.xml SSH.xml"
)]
pub struct Args {
    /// Files, folders, zips or gzips, checked as one set; - is standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// Print the findings as JSON, on standard output
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args, context: &Context) -> Result<Verdict> {
    let (inputs, schema) = (context.inputs(&args.inputs)?, context.schema()?);
    let mut check = Check { context, report: Report::default(), models: Vec::new(), has_own_schema: Cell::new(false) };
    if schema.is_some() {
        context.for_each(&inputs, |input| check.load(input, input.bytes(), schema))?;
    } else {
        check.without_schema(&inputs)?;
    }
    // Objects that could not be read would show as missing all over the others.
    let is_whole = check.models.len() == inputs.len();
    let findings = if is_whole { validate(&check.models, schema)? } else { Findings::default() };
    let mut report = check.report;
    report.append(findings.to_report());

    let [errors, warnings] = [Severity::Error, Severity::Warning].map(|severity| report.count(severity));
    if args.json {
        print_json(&report, &findings)
            .or_else(|error| if crate::is_closed_pipe(&error) { Ok(()) } else { Err(error) })?;
    } else {
        context.print_report(&report);
        if !context.is_quiet() && errors + warnings > 0 {
            let is_put_off = !is_whole && (schema.is_some() || check.has_own_schema.get());
            let [errors, warnings, files] =
                [(errors, "error"), (warnings, "warning"), (inputs.len() as u64, "file")].map(counted);
            context.say(&format!(
                "{errors} and {warnings} in {files}{}",
                if is_put_off { "; the schema is checked once these are mended" } else { "" }
            ));
        }
    }
    Ok(if errors == 0 { Verdict::Done } else { Verdict::DataAtFault })
}

fn counted((count, thing): (u64, &str)) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}

/// The report, whose last diagnostics are the findings, with what each finding is about.
fn print_json(report: &Report, findings: &Findings) -> Result<()> {
    let mut json = diagnostics::to_json(report);
    for (entry, finding) in json["diagnostics"].as_array_mut().into_iter().flatten().rev().zip(findings.iter().rev()) {
        entry["class"] = json!(finding.class());
        entry["object"] = json!(finding.object());
        entry["attribute"] = json!(finding.attribute());
        entry["value"] = json!(finding.value());
    }
    output::print_json(&json)
}

struct Check<'a> {
    context: &'a Context,
    report: Report,
    models: Vec<Model>,
    has_own_schema: Cell<bool>,
}

impl Check<'_> {
    /// Streams each input. Only if one of them brings a schema are they read again, as models.
    fn without_schema(&mut self, inputs: &[Input]) -> Result<()> {
        let mut pipes = Vec::new();
        self.context.for_each(inputs, |input| self.stream(input).map(|kept| pipes.push(kept)))?;
        if !self.has_own_schema.get() || self.report.count(Severity::Error) > 0 {
            return Ok(());
        }
        self.report = Report::default();
        let mut pipes = pipes.into_iter();
        self.context.for_each(inputs, |input| {
            let too_late = || {
                let error = Error::new(ErrorKind::Usage, "a schema turned up after this pipe had streamed by");
                error.in_file(input.name()).with_help("give it as a file, or name the schema with `--schema`")
            };
            let kept = pipes.next().flatten().ok_or_else(too_late);
            self.load(input, if input.is_repeatable() { input.bytes() } else { kept }, None)
        })
    }

    /// Adds the faults in the syntax of an input to the report, and gives back what was kept of a pipe.
    fn stream(&mut self, input: &Input) -> Result<Option<Bytes>> {
        let (format, stream) = match input.open() {
            Ok(opened) => opened,
            Err(fault) => return note(&mut self.report, input, fault).map(|()| None),
        };
        let mut tee = Tee { stream, kept: (!input.is_repeatable()).then(Vec::new), keeps_all: &self.has_own_schema };
        let options = self.context.read_options().name(input.name());
        if format == Format::E {
            list_faults(&options, &mut tee, input, &mut self.report, &self.has_own_schema)?;
            return Ok(tee.kept.map(Bytes::from));
        }
        let mut bytes = Vec::new();
        let bytes = tee.stream.read_to_end(&mut bytes).map(|_| Bytes::from(bytes)).map_err(Error::from);
        match bytes.clone().and_then(|bytes| options.parse_xml(bytes)) {
            Ok(document) => self.report.append(document.report().clone()),
            Err(fault) => note(&mut self.report, input, fault)?,
        }
        Ok(bytes.ok().filter(|_| !input.is_repeatable()))
    }

    /// Reads an input as a model or, failing that, lists its faults.
    fn load(&mut self, input: &Input, bytes: Result<Bytes>, schema: Option<&Schema>) -> Result<()> {
        let options = self.context.read_options().name(input.name());
        let document = bytes.clone().and_then(|bytes| options.parse_any(bytes));
        let errors_before = self.report.count(Severity::Error);
        match (&document, bytes) {
            (Ok(document), _) => self.report.append(document.report().clone()),
            (Err(_), Ok(bytes)) if Format::of(&bytes) == Format::E => {
                list_faults(&options, &bytes[..], input, &mut self.report, &self.has_own_schema)?;
                if self.report.count(Severity::Error) > errors_before {
                    return Ok(());
                }
            }
            _ => {}
        }
        match document.and_then(|document| Model::with_schema(document, schema)) {
            Ok(model) => self.models.push(model),
            Err(fault) => note(&mut self.report, input, fault)?,
        }
        Ok(())
    }
}

/// Streams CIM/E, in constant memory.
fn list_faults(
    options: &ReadOptions,
    stream: impl Read,
    input: &Input,
    report: &mut Report,
    has_schema: &Cell<bool>,
) -> Result<()> {
    let mut reader = options.reader(stream);
    loop {
        match reader.next_event() {
            Ok(Some(Event::Warning(warning))) => note(report, input, warning.clone())?,
            Ok(Some(Event::Columns(block) | Event::BlockEnd(block))) if states_a_schema(block) => has_schema.set(true),
            Ok(Some(_)) => {}
            Ok(None) => return Ok(()),
            Err(fault) => note(report, input, fault)?,
        }
    }
}

/// Whether a block says what the data may hold. A converter's Class blocks only map names.
fn states_a_schema(block: &Block) -> bool {
    match block.kind() {
        BlockKind::Class => block.attributes().get("Implied") != Some("true"),
        _ => block.columns().iter().any(|column| column.data_type().or(column.limits()).is_some()),
    }
}

/// Adds a fault of the data to the report. One of the system ends the check.
fn note(report: &mut Report, input: &Input, fault: Error) -> Result<()> {
    let fault = fault.in_file(input.name());
    if matches!(fault.kind(), ErrorKind::Io | ErrorKind::Usage) {
        return Err(fault);
    }
    report.push(fault);
    Ok(())
}

/// Keeps what goes through a pipe, which cannot be read twice, for as long as it may be needed.
struct Tee<'a, R> {
    stream: R,
    kept: Option<Vec<u8>>,
    keeps_all: &'a Cell<bool>,
}

impl<R: Read> Read for Tee<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.stream.read(buffer)?;
        self.kept.take_if(|kept| kept.len() > KEPT_OF_A_PIPE && !self.keeps_all.get());
        self.kept.iter_mut().for_each(|kept| kept.extend_from_slice(&buffer[..length]));
        Ok(length)
    }
}
