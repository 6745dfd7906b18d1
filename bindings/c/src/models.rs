//! Work on whole files: converting, and applying increments.

use std::ffi::{c_char, c_void};
use std::io;
use std::path::Path;

use cime::export::{DocumentBuilder, is_json};
use cime::files::{Input, write_file};
use cime::increment::{ApplyOptions, Increment};
use cime::{Document, Format, Model, Report, Result, Schema, WriteOptions};

use crate::error::{Error, guard, usage};
use crate::options::{Options, Reading};
use crate::raw;

/// Is told of each warning and notice, and of what `recover` or `force` left out, on the calling
/// thread. The warning is borrowed for the call. The handler must return: no exception or
/// `longjmp` may leave it.
pub type WarningHandler = Option<unsafe extern "C" fn(warning: *const Error, context: *mut c_void)>;

#[derive(Clone, Copy, PartialEq)]
enum Target {
    Model(Format),
    Json,
}

/// What converting and applying share.
struct Job<'a> {
    reading: Reading,
    schema: Option<Schema>,
    output: &'a Path,
    target: Option<Target>,
    writing: WriteOptions,
    report: Report,
}

impl<'a> Job<'a> {
    fn new(output: &'a Path, options: &mut Options<'_>) -> Result<Self> {
        let mut reading = options.reading()?;
        reading.options = reading.options.recover(options.is_on("recover")?);
        let is_json = output.to_string_lossy().to_ascii_lowercase().trim_end_matches(".gz").ends_with(".json");
        let mut target = match options.last("to") {
            Some("e") => Some(Target::Model(Format::E)),
            Some("xml") => Some(Target::Model(Format::Xml)),
            Some("json") => Some(Target::Json),
            Some(other) => return Err(usage(format!("`{other}` is no format; the formats are e, xml and json"))),
            None => Format::named_by(output).map(Target::Model).or(is_json.then_some(Target::Json)),
        };
        if options.styles_cim_e() && *target.get_or_insert(Target::Model(Format::E)) != Target::Model(Format::E) {
            return Err(usage("`dialect`, `align` and `output-encoding` are for CIM/E"));
        }
        let (schema, writing) = (options.schema(&reading.limits)?, options.writing()?.align(options.is_on("align")?));
        Ok(Self { reading, schema, output, target, writing, report: Report::default() })
    }

    fn read(&mut self, input: &Input) -> Result<Document> {
        input.read(&self.reading.options).inspect(|document| self.report.append(document.report().clone()))
    }

    fn write(&mut self, document: &Document, default: Format) -> Result<()> {
        write_file(self.output, |out| match self.target.unwrap_or(Target::Model(default)) {
            Target::Model(Format::Xml) => {
                document.write_xml(out, self.schema.as_ref()).map(|notices| self.report.append(notices))
            }
            Target::Model(_) => document.write(out, &self.writing),
            Target::Json => document.write_json(out),
        })
    }

    fn convert(&mut self, input: &Path) -> Result<()> {
        let input = self.reading.input(input)?;
        let (bytes, options) = (input.bytes()?, self.reading.options.clone().name(input.name()));
        if is_json(&bytes) {
            let mut builder = DocumentBuilder::new();
            builder.add_json(&bytes, &options)?;
            return self.write(&builder.finish()?, Format::E);
        }
        let document = options.parse_any(bytes)?;
        self.report.append(document.report().clone());
        self.write(&document, if document.format() == Format::E { Format::Xml } else { Format::E })
    }

    fn apply(&mut self, base: &Path, increments: &[&Path], reverse: bool, options: &ApplyOptions) -> Result<()> {
        let base = self.read(&self.reading.input(base)?)?;
        let (format, mut model) = (base.format(), Model::with_schema(base, self.schema.as_ref())?);
        let found = increments.iter().map(|path| Input::find(path, &self.reading.limits));
        let mut inputs = found.collect::<Result<Vec<_>>>()?.concat();
        if reverse {
            inputs.reverse();
        }
        for input in &inputs {
            let mut increment = Increment::with_schema(self.read(input)?, self.schema.as_ref())?;
            if reverse {
                increment = increment.reversed()?;
                self.report.append(increment.document().report().clone());
            }
            self.report.append(model.apply(&increment, options)?.report().clone());
        }
        self.write(&model.into_document(), format)
    }
}

/// Does a job on threads that end with it, so that the host may fork or unload the library, and
/// then tells a handler, which is null or sound to call with `context`, of its warnings.
unsafe fn run(
    output: &Path,
    mut options: Options<'_>,
    handler: WarningHandler,
    context: *mut c_void,
    work: impl FnOnce(&mut Job<'_>) -> Result<()> + Send,
) -> Result<()> {
    let threads = options.last("threads").map(str::parse::<u8>).transpose();
    let threads = threads.map_err(|_| usage("`threads` is a number up to 255"))?.unwrap_or(0);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).stack_size(8 << 20);
    let mut report = Report::default();
    let job = || {
        let mut job = Job::new(output, &mut options)?;
        let outcome = options.finish().and_then(|()| work(&mut job));
        report = job.report;
        outcome
    };
    let mut workers = Vec::new();
    let pool = pool.spawn_handler(|thread| {
        let builder = std::thread::Builder::new().stack_size(thread.stack_size().unwrap_or_default());
        builder.spawn(|| thread.run()).map(|worker| workers.push(worker))
    });
    let outcome = pool.build().map_err(io::Error::other)?.install(job);
    workers.into_iter().for_each(|worker| drop(worker.join()));
    for (handler, warning) in handler.into_iter().cycle().zip(report.iter()) {
        // SAFETY: the caller's promise.
        unsafe { handler(&Error::of(warning), context) };
    }
    outcome
}

/// Converts one document in CIM/E, CIM/XML or JSON. The output appears whole or not at all. Its
/// format is the option `to` ("e", "xml" or "json"), else that of its extension, else the other one.
///
/// Further options: `dialect`, `output-encoding`, `align`, `schema`, `encoding`, `strict`,
/// `recover`, `max`, `threads`. `on_warning` may be NULL; `context` is only handed to it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cime_convert(
    input: *const c_char,
    output: *const c_char,
    options: *const *const c_char,
    on_warning: WarningHandler,
    context: *mut c_void,
) -> *mut Error {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let input = raw::path(input, "input")?;
        run(raw::path(output, "output")?, Options::new(options)?, on_warning, context, |job| job.convert(input))
    })
}

/// Applies increments, oldest first, to the model `base`. If one does not fit, nothing is written,
/// and the error lists each cause. `output` may be `base` itself.
///
/// Options: `reverse`, `force`, `cascade`, `key`, and those of `cime_convert`; unless they say
/// otherwise, the output has the format of `base`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cime_apply(
    base: *const c_char,
    increments: *const *const c_char,
    increment_count: usize,
    output: *const c_char,
    options: *const *const c_char,
    on_warning: WarningHandler,
    context: *mut c_void,
) -> *mut Error {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (base, mut options) = (raw::path(base, "base")?, Options::new(options)?);
        let paths =
            raw::slice(increments, increment_count, "increments")?.iter().map(|&path| raw::path(path, "increment"));
        let (increments, reverse) = (paths.collect::<Result<Vec<_>>>()?, options.is_on("reverse")?);
        let applying = ApplyOptions::new().force(options.is_on("force")?).cascade(options.switch("cascade")?);
        let applying = options.all("key").into_iter().fold(applying, ApplyOptions::key);
        run(raw::path(output, "output")?, options, on_warning, context, |job| {
            job.apply(base, &increments, reverse, &applying)
        })
    })
}
