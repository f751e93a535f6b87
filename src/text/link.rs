//! Named values from a link or from flags, and the writing of links.

use std::fmt::{self, Display};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::error::{Error, ErrorKind, Result, quoted, refuse};
use crate::limits::check_text;
use crate::named::Named;

/// Values that wait to be taken. A bad one is noted and treated as absent, so that the page can
/// still show what the rest of a link means.
#[derive(Clone, Debug)]
pub struct Params {
    values: Vec<(String, String)>,
    pub(crate) are_flags: bool,
    faults: Vec<Error>,
    /// What the user should know about how a value was read.
    pub(crate) remarks: Vec<String>,
}

impl Params {
    /// The values of flags, by name without dashes. A flag that takes no value has an empty one.
    pub fn from_flags(flags: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>) -> Self {
        let values = flags.into_iter().map(|(name, value)| (name.into(), value.into())).collect();
        Self { values, are_flags: true, faults: Vec::new(), remarks: Vec::new() }
    }

    /// Splits `#/route?name=value&…` into its route and its values.
    pub fn from_link(link: &str) -> (String, Self) {
        let decode =
            |text: &str| percent_decode_str(&text.replace('+', " ")).decode_utf8_lossy().into_owned();
        let (route, rest) = link.split_once('?').unwrap_or((link, ""));
        let mut params =
            Self { values: Vec::new(), are_flags: false, faults: Vec::new(), remarks: Vec::new() };
        match check_text(link) {
            Err(error) => params.faults.push(error.within("the link")),
            Ok(()) => {
                let pairs = rest.split('&').filter(|pair| !pair.is_empty());
                let pairs = pairs.map(|pair| pair.split_once('=').unwrap_or((pair, "")));
                params.values = pairs.map(|(name, value)| (decode(name), decode(value))).collect();
            }
        }
        (decode(route.trim_matches(['#', '/'])), params)
    }

    /// Whether no value is left.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// The text of a value, which stays to be taken.
    pub fn peek(&self, name: &str) -> Option<&str> {
        self.values.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    /// Gives a parameter this value unless it has one.
    pub fn assume(&mut self, name: &str, value: Option<impl Display>) {
        let value = value.filter(|_| self.peek(name).is_none());
        self.values.extend(value.map(|value| (name.into(), value.to_string())));
    }

    /// The same, for a value that takes work to find.
    pub(crate) fn settle(&mut self, name: &str, find: impl FnOnce() -> Result<usize>) -> Result<()> {
        let value = self.peek(name).is_none().then(find).transpose()?;
        self.assume(name, value);
        Ok(())
    }

    /// The name as the user wrote it.
    pub(crate) fn spelling(&self, name: &str) -> String {
        match (self.are_flags, name.len()) {
            (true, 1) => format!("-{name}"),
            (true, _) => format!("--{name}"),
            (false, _) => format!("parameter {}", quoted(name)),
        }
    }

    /// The value of `result`; or `None`, with its error noted against the parameter.
    pub fn check<T>(&mut self, name: &str, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.faults.push(error.within(self.spelling(name)).of_parameter(name))).ok()
    }

    /// Removes a value, and returns what `parse` makes of it.
    pub fn take<T>(&mut self, name: &str, parse: impl FnOnce(&str) -> Result<T>) -> Option<T> {
        let given: Vec<_> = self.values.extract_if(.., |(key, _)| key == name).collect();
        if given.iter().any(|other| *other != given[0]) {
            self.check::<()>(
                name,
                Err(Error::new(ErrorKind::Invalid, "it is given twice with different values")),
            );
        }
        self.check(name, parse(&given.first()?.1))
    }

    /// Takes one of the names of `T`, or else its default.
    pub fn choice<T: Named + Default>(&mut self, name: &str) -> T {
        self.take(name, T::named).unwrap_or_default()
    }

    /// Takes a parameter that is on or off.
    pub fn switch(&mut self, name: &str) -> bool {
        let parse = |text: &str| match text {
            "" | "1" | "true" => Ok(true),
            "0" | "false" => Ok(false),
            _ => refuse!(BadText, "{} is neither 1 nor 0", quoted(text)),
        };
        self.take(name, parse).unwrap_or(false)
    }

    /// What the user should know about how the values were read.
    pub fn remarks(&self) -> &[String] {
        &self.remarks
    }

    /// Everything that was wrong, including the first few values that nobody took.
    pub fn faults(mut self) -> Vec<Error> {
        for (name, _) in std::mem::take(&mut self.values).into_iter().take(3) {
            self.check::<()>(&name, Err(Error::new(ErrorKind::Invalid, "there is no such parameter here")));
        }
        self.faults
    }

    /// Ends the reading.
    ///
    /// # Errors
    /// The first of [`Self::faults`].
    pub fn finish(self) -> Result<()> {
        self.faults().into_iter().next().map_or(Ok(()), Err)
    }
}

/// What is escaped in a value: all but the punctuation that keeps links readable.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b',').remove(b'.').remove(b'-').remove(b'*').remove(b':');

/// `#/route?name=value&…`.
#[derive(Clone, Debug, PartialEq)]
pub struct Link(String);

impl Link {
    /// The link to a route, without parameters.
    pub fn to(route: &str) -> Self {
        Self(format!("#/{route}"))
    }

    /// A link as it was written, less one parameter.
    pub fn without(link: &str, name: &str) -> Self {
        let (route, rest) = link.split_once('?').unwrap_or((link, ""));
        let kept: Vec<_> =
            rest.split('&').filter(|pair| !pair.is_empty() && pair.split('=').next() != Some(name)).collect();
        Self(if kept.is_empty() { route.into() } else { format!("{route}?{}", kept.join("&")) })
    }

    /// The link with one more parameter.
    pub fn with(self, name: &str, value: impl Display) -> Self {
        let joint = if self.0.contains('?') { '&' } else { '?' };
        Self(format!("{}{joint}{name}={}", self.0, utf8_percent_encode(&value.to_string(), ESCAPED)))
    }

    /// The same, if there is a value.
    pub fn with_some(self, name: &str, value: Option<impl Display>) -> Self {
        match value {
            Some(value) => self.with(name, value),
            None => self,
        }
    }

    /// Leaves a default out.
    pub fn with_choice<T: Named + Default>(self, name: &str, value: T) -> Self {
        self.with_some(name, (value != T::default()).then(|| value.name()))
    }
}

impl Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
