//! Reports: all that is known about one object, each fact declared once.
//!
//! A family lists its facts in [`report!`]. Each has a name, a type, a way to work it out from a *study* of
//! the object, and perhaps a line for people. The struct, its JSON, the text and the page's facts all come
//! from that list.

use crate::sorting::Order;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize, Serializer};

/// One fact of a report, as people read it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Line {
    /// The fact's name in JSON.
    pub name: String,
    /// Its name for people. It is empty if the line goes on from the one before.
    pub label: String,
    /// What the fact means, in a sentence.
    pub explanation: String,
    /// Its value.
    pub text: String,
}

impl Line {
    /// The lines of one fact, from the lines of its documentation and its labelled texts. An empty text has none.
    pub(crate) fn all(name: &str, documentation: &[&str], texts: Vec<(String, String)>) -> Vec<Self> {
        let explanation = documentation.concat();
        let line =
            |(label, text)| Self { name: name.into(), label, explanation: explanation.trim().into(), text };
        texts.into_iter().filter(|(_, text)| !text.is_empty()).map(line).collect()
    }
}

/// The name of a field without the `r#` that a keyword needs.
pub(crate) const fn name(field: &'static str) -> &'static str {
    if let [b'r', b'#', ..] = field.as_bytes() { field.split_at(2).1 } else { field }
}

/// Puts the facts named in `first` in that order. The others follow as they are declared.
pub(crate) fn arranged(mut lines: Vec<Line>, first: &[&str]) -> Vec<Line> {
    lines.order_by_key(|line| first.iter().position(|name| *name == line.name).unwrap_or(first.len()));
    lines
}

/// The line that names the facts which ran out of budget, if any did.
pub(crate) fn left_out(names: &[String]) -> Vec<Line> {
    Line::all(
        "unfinished",
        &["The facts that ran out of budget."],
        vec![("Past the budget".into(), names.join(", "))],
    )
}

/// Each line after its label.
pub(crate) fn labelled(lines: &[Line]) -> String {
    lines.iter().map(|line| format!("{:<20}{}\n", line.label, line.text)).collect()
}

pub(crate) fn yes_or_no(fact: bool) -> String {
    (if fact { "yes" } else { "no" }).into()
}

/// The size of a class. In JSON it is a number while every reader keeps it exact, and otherwise a string.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Size(pub BigUint);

impl Serialize for Size {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.to_u64().filter(|&size| size <= 1 << 53) {
            Some(size) => serializer.serialize_u64(size),
            None => serializer.collect_str(&self.0),
        }
    }
}

/// Declares a report. A fact looks like this, and its documentation is its explanation on the page:
///
/// ```text
/// /// The interval from each note to the next.
/// steps: Vec<usize> {
///     value: |study| study.set.steps(),
///     label: "Steps",
///     text: |steps, _study| joined(steps, " "),
/// }
/// ```
///
/// Without `label` and `text` it is only in JSON. In their place, `lines` can give several labels and texts.
/// `text order` names the facts that come first in the text. A fact that some input can make slow gives its
/// `budget` of work after its value, and past that is left out of a report.
macro_rules! report {
    (@bounded $work_out:ident, $study:expr, $name:expr, $unfinished:ident) => {
        $work_out()
    };
    (@bounded $work_out:ident, $study:expr, $name:expr, $unfinished:ident, $budget:expr) => {{
        let _stage = $crate::work::InStage::new(concat!("working out ", $name));
        $crate::work::Watch::with_budget($budget($study)).run($work_out).unwrap_or_else(|_| {
            $unfinished.push($name.into());
            Default::default()
        })
    }};
    (
        $(#[$meta:meta])*
        pub struct $report:ident of $study:ident, text order [$($first:ident),*] {
            $(
                $(#[doc = $doc:literal])+
                $fact:ident: $type:ty {
                    value: $value:expr,
                    $(budget: $budget:expr,)?
                    $(label: $label:literal, text: $text:expr,)?
                    $(lines: $lines:expr,)?
                }
            )+
        }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, serde::Serialize)]
        #[non_exhaustive]
        pub struct $report {
            $($(#[doc = $doc])+ pub $fact: $type,)+
            /// The names of the facts that ran out of budget. Their values are empty, and mean nothing.
            #[serde(skip_serializing_if = "Vec::is_empty")]
            pub unfinished: Vec<String>,
            #[serde(skip)]
            lines: Vec<$crate::formats::Line>,
        }

        /// How each fact is worked out.
        struct Values;

        impl Values {
            $(fn $fact(study: &$study) -> $type {
                let value: fn(&$study) -> $type = $value;
                value(study)
            })+
        }

        /// How each fact is shown.
        struct Lines;

        // The macro does not know which facts have lines, nor which types have slices.
        #[allow(unused_variables, unused_mut, clippy::ptr_arg, clippy::vec_init_then_push, clippy::type_complexity)]
        impl Lines {
            $(fn $fact(value: &$type, study: &$study) -> Vec<$crate::formats::Line> {
                let mut texts = Vec::new();
                $(
                    let text: fn(&$type, &$study) -> String = $text;
                    texts.push(($label.into(), text(value, study)));
                )?
                $(
                    let lines: fn(&$type, &$study) -> Vec<(String, String)> = $lines;
                    texts.extend(lines(value, study));
                )?
                $crate::formats::Line::all($crate::formats::report::name(stringify!($fact)), &[$($doc),+], texts)
            })+
        }

        impl $report {
            /// The names of the facts, in the order of JSON.
            pub const NAMES: &'static [&'static str] = &[$($crate::formats::report::name(stringify!($fact))),+];

            /// What the fact of this name means, in a sentence. It is empty if there is no such fact.
            pub fn explanation(name: &str) -> &'static str {
                let explanations = [$(concat!($($doc),+)),+];
                Self::NAMES.iter().position(|own| *own == name).map_or("", |place| explanations[place].trim())
            }

            /// The facts as one line of JSON.
            pub fn json(&self) -> String {
                $crate::formats::fields::json_of(self)
            }

            /// The facts as people read them.
            pub fn lines(&self) -> &[$crate::formats::Line] {
                &self.lines
            }
        }

        impl $study {
            /// Works out every fact.
            #[allow(unused_mut)]
            pub fn report(&self) -> $report {
                let mut all_lines = Vec::new();
                let mut unfinished = Vec::new();
                $(let $fact = {
                    let work_out = || {
                        let value = Values::$fact(self);
                        (Lines::$fact(&value, self), value)
                    };
                    let (lines, value) = report!(@bounded work_out, self, stringify!($fact), unfinished $(, $budget)?);
                    all_lines.extend(lines);
                    value
                };)+
                all_lines.extend($crate::formats::report::left_out(&unfinished));
                let lines = $crate::formats::report::arranged(all_lines, &[$(stringify!($first)),*]);
                $report { $($fact,)+ unfinished, lines }
            }

            /// Works out only the facts whose names are `wanted`, as people read them.
            pub fn lines(&self, wanted: &dyn Fn(&str) -> bool) -> Vec<$crate::formats::Line> {
                let mut lines = Vec::new();
                $(if wanted($crate::formats::report::name(stringify!($fact))) {
                    lines.extend(Lines::$fact(&Values::$fact(self), self));
                })+
                $crate::formats::report::arranged(lines, &[$(stringify!($first)),*])
            }

            /// Works out one fact, if the report has one of this name.
            pub fn fact(&self, name: &str) -> Option<serde_json::Value> {
                $(if name == const { $crate::formats::report::name(stringify!($fact)) } {
                    return serde_json::to_value(Values::$fact(self)).ok();
                })+
                None
            }

            /// Writes the facts of these names as a line of a list.
            #[allow(dead_code)]
            pub(crate) fn write_line(&self, names: &[&str], table: &mut $crate::formats::table::Table) {
                for &name in names {
                    table.begin(name);
                    $(if name == const { $crate::formats::report::name(stringify!($fact)) } {
                        table.value(&Values::$fact(self));
                        continue;
                    })+
                    table.value(&());
                }
                table.end_line();
            }

            /// The facts of these names.
            #[allow(dead_code)]
            pub(crate) fn facts(&self, names: &[&str]) -> Vec<serde_json::Value> {
                names.iter().map(|name| self.fact(name).unwrap_or_default()).collect()
            }
        }
    };
}
pub(crate) use report;
