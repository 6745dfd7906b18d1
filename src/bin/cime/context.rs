//! The options that every command takes, and the reading and reporting that follow from them.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock};
use std::time::Duration;

use bytes::Bytes;
use cime::files::Input;
use cime::{Diagnostic, Document, Encoding, Limit, Limits, Model, ReadOptions, Report, Result, Schema, Severity};
use indicatif::{ProgressBar, ProgressStyle};

use crate::{diagnostics, usage};

#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
pub struct GlobalArgs {
    /// A schema: cgmes-2.4.15, cgmes-3.0, or a file or folder of CIM/E schemas or RDFS; may be repeated
    #[arg(long, global = true, value_name = "SCHEMA")]
    schema: Vec<PathBuf>,
    /// The encoding of the inputs, if it is not to be found from their bytes
    #[arg(long, global = true, value_name = "NAME")]
    encoding: Option<Encoding>,
    /// Accept CIM/E only in the form of IEC TS 61970-555
    #[arg(long, global = true)]
    strict: bool,
    /// Go on past faults in CIM/E, and list what is left out
    #[arg(long, global = true)]
    recover: bool,
    /// Move a limit, such as line-length=100M or unpacked-size=4G; may be repeated
    #[arg(long, global = true, value_name = "LIMIT=N", value_parser = parse_limit)]
    max: Vec<(Limit, usize)>,
    /// How many threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Print errors only
    #[arg(long, short, global = true)]
    quiet: bool,
}

fn parse_limit(text: &str) -> Result<(Limit, usize)> {
    let (name, amount) = text.split_once('=').ok_or_else(|| usage("a limit is given as NAME=NUMBER"))?;
    let scaled = [('K', 10), ('M', 20), ('G', 30)]
        .into_iter()
        .find_map(|(suffix, shift)| Some((amount.strip_suffix(suffix)?, shift)));
    let (digits, shift) = scaled.unwrap_or((amount, 0));
    let number: usize =
        digits.parse().map_err(|_| usage("a limit is a whole number, with K, M or G after it if you like"))?;
    Ok((name.parse()?, number.saturating_mul(1 << shift)))
}

pub struct Context {
    args: GlobalArgs,
    schema: OnceLock<Result<Option<Schema>>>,
    /// The inputs met so far, to quote their lines from.
    sources: Mutex<Sources>,
    progress: Mutex<Option<ProgressBar>>,
}

#[derive(Default)]
struct Sources {
    inputs: Vec<Input>,
    last_quoted: Option<(String, Bytes)>,
}

impl Context {
    pub fn new(args: GlobalArgs) -> Self {
        Self { args, schema: OnceLock::new(), sources: Mutex::default(), progress: Mutex::default() }
    }

    pub fn start_threads(&self) -> Result<()> {
        let Some(threads) = self.args.threads else { return Ok(()) };
        let built = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
        built.map_err(|error| std::io::Error::other(error).into())
    }

    pub fn is_quiet(&self) -> bool {
        self.args.quiet
    }

    pub fn limits(&self) -> Limits {
        self.args.max.iter().fold(Limits::default(), |limits, &(limit, value)| limits.with(limit, value))
    }

    pub fn read_options(&self) -> ReadOptions {
        ReadOptions::new()
            .encoding(self.args.encoding)
            .strict(self.args.strict)
            .recover(self.args.recover)
            .limits(self.limits())
    }

    /// What `--schema` names, as one.
    pub fn schema(&self) -> Result<Option<&Schema>> {
        if let [only] = self.args.schema.as_slice()
            && let Some(built_in) = only.to_str().and_then(Schema::built_in)
        {
            return Ok(Some(built_in));
        }
        let load = || (!self.args.schema.is_empty()).then(|| crate::schema::load(&self.args.schema, self)).transpose();
        self.schema.get_or_init(load).as_ref().map(Option::as_ref).map_err(Clone::clone)
    }

    /// The documents at some paths.
    pub fn inputs(&self, paths: &[impl AsRef<Path>]) -> Result<Vec<Input>> {
        let mut inputs = Vec::new();
        for path in paths {
            inputs.extend(Input::find(path, &self.limits())?);
        }
        if let Ok(mut sources) = self.sources.lock() {
            sources.inputs.extend(inputs.iter().filter(|input| input.is_repeatable()).cloned());
        }
        Ok(inputs)
    }

    /// The one document at a path.
    pub fn input(&self, path: &Path) -> Result<Input> {
        let [only] = <[Input; 1]>::try_from(self.inputs(&[path])?).map_err(|inputs| {
            let error = usage(format!("it holds {} documents, and one is needed here", inputs.len()));
            error.in_file(&*path.to_string_lossy()).with_help("name one of them, or join them first with `cime merge`")
        })?;
        Ok(only)
    }

    /// Reads a document, and prints its warnings and what `--recover` left out.
    pub fn read(&self, input: &Input) -> Result<Document> {
        let document = input.read(&self.read_options())?;
        self.print_report(document.report());
        match document.report().count(Severity::Error) {
            0 => {}
            faults => {
                self.say(&format!("{}: read without the parts at fault ({faults})", cime::printable(input.name())))
            }
        }
        Ok(document)
    }

    /// Reads a document and indexes it, with the schema.
    pub fn model(&self, input: &Input) -> Result<Model> {
        Model::with_schema(self.read(input)?, self.schema()?)
    }

    /// Prints the first few diagnostics of each kind, and counts the rest.
    pub fn print_report(&self, report: &Report) {
        for text in diagnostics::abridged(report, self.least_severity(), |diagnostic| self.rendered(diagnostic)) {
            self.say(&text);
        }
    }

    /// Prints a diagnostic, and those related to it.
    pub fn print(&self, diagnostic: &Diagnostic) {
        if diagnostic.severity() >= self.least_severity() {
            self.say(&self.rendered(diagnostic));
        }
    }

    /// Prints a line on standard error. Text from a file must have gone through `printable`.
    pub fn say(&self, text: &str) {
        use std::io::Write;
        // With standard error closed, there is nobody left to tell.
        let print = || drop(writeln!(anstream::stderr(), "{text}"));
        match self.progress.lock().ok().as_deref() {
            Some(Some(bar)) => bar.suspend(print),
            _ => print(),
        }
    }

    /// Does some work for each input in turn. On a terminal, work that takes long shows progress.
    pub fn for_each(&self, inputs: &[Input], mut work: impl FnMut(&Input) -> Result<()>) -> Result<()> {
        if self.args.quiet || !std::io::stderr().is_terminal() {
            return inputs.iter().try_for_each(work);
        }
        let style = ProgressStyle::with_template("{spinner} {pos}/{len} {wide_msg}")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::hidden().with_style(style);
        bar.set_length(inputs.len() as u64);
        self.set_progress(Some(bar.clone()));
        let (finished, wait) = std::sync::mpsc::channel::<()>();
        let outcome = std::thread::scope(|scope| {
            let shown = bar.clone();
            scope.spawn(move || {
                if wait.recv_timeout(Duration::from_millis(500)) == Err(std::sync::mpsc::RecvTimeoutError::Timeout) {
                    shown.set_draw_target(indicatif::ProgressDrawTarget::stderr());
                    shown.enable_steady_tick(Duration::from_millis(100));
                }
            });
            let outcome = inputs.iter().try_for_each(|input| {
                bar.set_message(cime::printable(input.name()).into_owned());
                work(input).map(|()| bar.inc(1))
            });
            drop(finished);
            outcome
        });
        bar.finish_and_clear();
        self.set_progress(None);
        outcome
    }

    fn set_progress(&self, bar: Option<ProgressBar>) {
        if let Ok(mut progress) = self.progress.lock() {
            *progress = bar;
        }
    }

    fn least_severity(&self) -> Severity {
        if self.args.quiet { Severity::Error } else { Severity::Notice }
    }

    fn rendered(&self, diagnostic: &Diagnostic) -> String {
        let mut related = Report::default();
        related.extend(diagnostic.related().iter().cloned());
        let related = diagnostics::abridged(&related, Severity::Notice, |related| self.rendered(related));
        [diagnostics::render(&self.with_source_line(diagnostic))]
            .into_iter()
            .chain(related)
            .collect::<Vec<_>>()
            .join("\n")
    }

    fn with_source_line(&self, diagnostic: &Diagnostic) -> Diagnostic {
        let quoted = || {
            let file = diagnostic.file().filter(|_| diagnostic.line().is_some() && diagnostic.excerpt().is_none())?;
            let mut sources = self.sources.lock().ok()?;
            // Whatever went past a limit is not to be read whole.
            if sources.last_quoted.as_ref().is_none_or(|(name, _)| name != file)
                && diagnostic.kind() != cime::ErrorKind::Limit
            {
                let bytes = sources.inputs.iter().find(|input| input.name() == file)?.bytes().ok()?;
                sources.last_quoted = Some((file.to_owned(), bytes));
            }
            let (_, bytes) = sources.last_quoted.as_ref().filter(|(name, _)| name == file)?;
            Some(diagnostic.clone().with_source(bytes))
        };
        quoted().unwrap_or_else(|| diagnostic.clone())
    }
}
