use std::io::Read;
use std::path::PathBuf;

use cime::files::Input;
use cime::{ErrorKind, Event, Format, Report, Result, Severity};

use crate::{Context, Verdict, diagnostics, output};

/// List every fault of some files
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  cime check snapshot.QS\n  cime check --strict --json model.e")]
pub struct Args {
    /// Files, folders, zips or gzips; - is standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// Print the findings as JSON, on standard output
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args, context: &Context) -> Result<Verdict> {
    let mut report = Report::default();
    let inputs = context.inputs(&args.inputs)?;
    context.for_each(&inputs, |input| check_syntax(input, context, &mut report))?;

    let [errors, warnings] = [Severity::Error, Severity::Warning].map(|severity| report.count(severity));
    if args.json {
        output::print_json(&diagnostics::to_json(&report))
            .or_else(|error| if crate::is_closed_pipe(&error) { Ok(()) } else { Err(error) })?;
    } else {
        context.print_report(&report);
        if !context.is_quiet() && errors + warnings > 0 {
            context.say(&format!(
                "{} and {} in {}",
                counted(errors, "error"),
                counted(warnings, "warning"),
                counted(inputs.len() as u64, "file")
            ));
        }
    }
    Ok(if errors == 0 { Verdict::Done } else { Verdict::DataAtFault })
}

fn counted(count: u64, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}

/// Adds the faults of an input to the report. CIM/E is streamed, in constant memory.
fn check_syntax(input: &Input, context: &Context, report: &mut Report) -> Result<()> {
    let options = context.read_options().name(input.name());
    let mut note = |fault: cime::Error| match fault.kind() {
        ErrorKind::Io | ErrorKind::Usage => Err(fault.in_file(input.name())),
        _ => Ok(report.push(fault.in_file(input.name()))),
    };
    match input.open() {
        Ok((Format::E, stream)) => {
            let mut reader = options.reader(stream);
            loop {
                match reader.next_event() {
                    Ok(Some(Event::Warning(warning))) => note(warning.clone())?,
                    Ok(Some(_)) => {}
                    Ok(None) => return Ok(()),
                    Err(fault) => note(fault)?,
                }
            }
        }
        Ok((_, mut stream)) => {
            let mut bytes = Vec::new();
            match stream.read_to_end(&mut bytes).map_err(Into::into).and_then(|_| options.parse_xml(bytes)) {
                Ok(document) => document.report().iter().cloned().try_for_each(note),
                Err(fault) => note(fault),
            }
        }
        Err(fault) => note(fault),
    }
}
