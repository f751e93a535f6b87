//! A row's forms, their names, and how they combine.

use super::Row;
use crate::named::named;

/// What a form's number counts from.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Zero {
    /// P0 and I0 begin on C.
    #[default]
    C,
    /// P0 is the row as given, and I0 begins on the same note.
    First,
}

named!(Zero { C = "c", First = "first" });

impl Zero {
    pub(crate) fn description(self) -> &'static str {
        if self == Self::C { "C as zero" } else { "the first note as zero" }
    }
}

/// The kinds of form. A retrograde has the number of the form that it reverses.
pub(crate) const FORMS: [&str; 4] = ["P", "I", "R", "RI"];

impl Row {
    /// Line i is the transposition that begins on note i of the inversion.
    pub(crate) fn matrix(&self) -> Vec<Self> {
        self.0.iter().map(|note| self.transpose(self.n() + self.0[0] - note)).collect()
    }

    /// The form of a kind from [`FORMS`] that begins on `note`, or whose reversal does, with its name.
    pub(crate) fn form(&self, kind: &str, note: usize, zero: Zero) -> (String, Self) {
        let (n, first) = (self.n(), self.0[0]);
        let form = if kind.ends_with('I') {
            self.mapped(n - 1, note + first)
        } else {
            self.transpose(n + note - first)
        };
        let name = format!("{kind}{}", (n + note - if zero == Zero::First { first } else { 0 }) % n);
        (name, if kind.starts_with('R') { form.retrograde() } else { form })
    }

    /// For each kind, the forms whose first half completes this row's first half to the aggregate.
    pub(crate) fn combinatorial_forms(&self, zero: Zero) -> [Vec<String>; 4] {
        let (n, mut is_early) = (self.n(), vec![false; self.n()]);
        self.0[..n / 2].iter().for_each(|&note| is_early[note] = true);
        let completes = |(_, form): &(String, Self)| {
            n.is_multiple_of(2) && form.0[..n / 2].iter().all(|&note| !is_early[note])
        };
        let first = if zero == Zero::First { self.0[0] } else { 0 };
        FORMS.map(|kind| {
            (0..n)
                .map(|number| self.form(kind, (first + number) % n, zero))
                .filter(completes)
                .map(|(name, _)| name)
                .collect()
        })
    }
}
