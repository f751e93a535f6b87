//! Named values from a link or from flags, and the writing of links.

use std::fmt::{self, Display};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::error::{Error, ErrorKind, Result, quoted, refuse};
use crate::limits::check_text;
use crate::named::Named;

/// Values that wait to be taken. A bad one is noted and treated as absent, so that the page can
/// still show what the rest of a link means.
pub(crate) struct Params {
    values: Vec<(String, String)>,
    pub are_flags: bool,
    faults: Vec<Error>,
    /// What the user should know about how a value was read.
    pub remarks: Vec<String>,
}

impl Params {
    pub(crate) fn from_flags<'a>(flags: impl IntoIterator<Item = (&'a str, Option<String>)>) -> Self {
        let values = flags.into_iter().filter_map(|(name, value)| Some((name.into(), value?))).collect();
        Self { values, are_flags: true, faults: Vec::new(), remarks: Vec::new() }
    }

    /// What `read` makes of flags that must all be good.
    pub(crate) fn read_flags<'a, T>(
        flags: impl IntoIterator<Item = (&'a str, Option<String>)>,
        read: impl FnOnce(&mut Self) -> T,
    ) -> Result<T> {
        let mut params = Self::from_flags(flags);
        let value = read(&mut params);
        params.finish().map(|()| value)
    }

    /// Splits `#/route?name=value&…` into its route and its values.
    pub(crate) fn from_link(link: &str) -> (String, Self) {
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

    pub(crate) fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    pub(crate) fn peek(&self, name: &str) -> Option<&str> {
        self.values.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    /// Gives a parameter this value unless it has one.
    pub(crate) fn assume(&mut self, name: &str, value: Option<impl Display>) {
        let value = value.filter(|_| self.peek(name).is_none());
        self.values.extend(value.map(|value| (name.into(), value.to_string())));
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
    pub(crate) fn check<T>(&mut self, name: &str, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.faults.push(error.within(self.spelling(name)))).ok()
    }

    pub(crate) fn take<T>(&mut self, name: &str, parse: impl FnOnce(&str) -> Result<T>) -> Option<T> {
        let given: Vec<_> = self.values.extract_if(.., |(key, _)| key == name).collect();
        if given.iter().any(|other| *other != given[0]) {
            self.check::<()>(
                name,
                Err(Error::new(ErrorKind::Invalid, "it is given twice with different values")),
            );
        }
        self.check(name, parse(&given.first()?.1))
    }

    pub(crate) fn choice<T: Named + Default>(&mut self, name: &str) -> T {
        self.take(name, T::named).unwrap_or_default()
    }

    pub(crate) fn switch(&mut self, name: &str) -> bool {
        let parse = |text: &str| match text {
            "" | "1" | "true" => Ok(true),
            "0" | "false" => Ok(false),
            _ => refuse!(BadText, "{} is neither 1 nor 0", quoted(text)),
        };
        self.take(name, parse).unwrap_or(false)
    }

    /// Everything that was wrong, including the first few values that nobody took.
    pub(crate) fn faults(mut self) -> Vec<Error> {
        for (name, _) in std::mem::take(&mut self.values).into_iter().take(3) {
            self.check::<()>(&name, Err(Error::new(ErrorKind::Invalid, "there is no such parameter here")));
        }
        self.faults
    }

    pub(crate) fn finish(self) -> Result<()> {
        self.faults().into_iter().next().map_or(Ok(()), Err)
    }
}

/// What is escaped in a value: all but the punctuation that keeps links readable.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b',').remove(b'.').remove(b'-').remove(b'*').remove(b':');

/// `#/route?name=value&…`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Link(String);

impl Link {
    pub(crate) fn to(route: &str) -> Self {
        Self(format!("#/{route}"))
    }

    /// A link as it was written, less one parameter.
    pub(crate) fn without(link: &str, name: &str) -> Self {
        let (route, rest) = link.split_once('?').unwrap_or((link, ""));
        let kept: Vec<_> =
            rest.split('&').filter(|pair| !pair.is_empty() && pair.split('=').next() != Some(name)).collect();
        Self(if kept.is_empty() { route.into() } else { format!("{route}?{}", kept.join("&")) })
    }

    pub(crate) fn with(self, name: &str, value: impl Display) -> Self {
        let joint = if self.0.contains('?') { '&' } else { '?' };
        Self(format!("{}{joint}{name}={}", self.0, utf8_percent_encode(&value.to_string(), ESCAPED)))
    }

    pub(crate) fn with_some(self, name: &str, value: Option<impl Display>) -> Self {
        match value {
            Some(value) => self.with(name, value),
            None => self,
        }
    }

    /// Leaves a default out.
    pub(crate) fn with_choice<T: Named + Default>(self, name: &str, value: T) -> Self {
        self.with_some(name, (value != T::default()).then(|| value.name()))
    }
}

impl Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
