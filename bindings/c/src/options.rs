//! `name=value` options. Each is taken by the part that it is for, and none may be left over.

use std::ffi::c_char;
use std::path::Path;
use std::str::FromStr;

use cime::files::Input;
use cime::{Dialect, Encoding, Limits, ReadOptions, Result, Schema, WriteOptions};

use crate::error::usage;
use crate::raw;

pub struct Options<'a>(Vec<(&'a str, &'a str)>);

impl<'a> Options<'a> {
    pub unsafe fn new(options: *const *const c_char) -> Result<Self> {
        // SAFETY: the caller's promise.
        unsafe { raw::pairs(options, "options") }.map(Self)
    }

    /// Every value of an option that may be repeated.
    pub fn all(&mut self, name: &str) -> Vec<&'a str> {
        self.0.extract_if(.., |option| option.0 == name).map(|option| option.1).collect()
    }

    pub fn last(&mut self, name: &str) -> Option<&'a str> {
        self.all(name).pop()
    }

    pub fn switch(&mut self, name: &str) -> Result<Option<bool>> {
        self.last(name).map(|value| value.parse().map_err(|_| usage(format!("`{name}` is true or false")))).transpose()
    }

    pub fn is_on(&mut self, name: &str) -> Result<bool> {
        self.switch(name).map(Option::unwrap_or_default)
    }

    fn parsed<T: FromStr<Err = cime::Error>>(&mut self, name: &str) -> Result<Option<T>> {
        self.last(name).map(str::parse).transpose()
    }

    pub fn reading(&mut self) -> Result<Reading> {
        let mut limits = Limits::default();
        for setting in self.all("max") {
            let parts = setting.split_once('=').and_then(|(name, amount)| Some((name, amount.parse().ok()?)));
            let (name, amount) = parts.ok_or_else(|| usage("a limit is given as max=NAME=NUMBER"))?;
            limits = limits.with(name.parse()?, amount);
        }
        let options = ReadOptions::new().encoding(self.parsed::<Encoding>("encoding")?).strict(self.is_on("strict")?);
        Ok(Reading { options: options.limits(limits), limits })
    }

    /// Whether an option asks for a form of CIM/E.
    pub fn styles_cim_e(&self) -> bool {
        self.0.iter().any(|(name, _)| ["dialect", "output-encoding", "align"].contains(name))
    }

    pub fn writing(&mut self) -> Result<WriteOptions> {
        let options = WriteOptions::new().dialect(self.parsed::<Dialect>("dialect")?);
        Ok(options.encoding(self.parsed::<Encoding>("output-encoding")?))
    }

    pub fn schema(&mut self, limits: &Limits) -> Result<Option<Schema>> {
        let names = self.all("schema");
        (!names.is_empty()).then(|| Schema::load(&names, limits)).transpose()
    }

    pub fn finish(self) -> Result<()> {
        self.0.first().map_or(Ok(()), |(name, _)| Err(usage(format!("this function takes no option `{name}`"))))
    }
}

pub struct Reading {
    pub options: ReadOptions,
    pub limits: Limits,
}

impl Reading {
    /// The one document at a path.
    pub fn input(&self, path: &Path) -> Result<Input> {
        let [only] = <[Input; 1]>::try_from(Input::find(path, &self.limits)?).map_err(|inputs| {
            usage(format!("it holds {} documents, and one is needed", inputs.len())).in_file(&*path.to_string_lossy())
        })?;
        Ok(only)
    }
}
