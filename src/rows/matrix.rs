//! A row's forms, their names, and how they combine.

use super::Row;
use crate::named::named;

/// What a form's number counts from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Zero {
    /// P0 and I0 begin on C.
    #[default]
    C,
    /// P0 is the row as given, and I0 begins on the same note.
    First,
}

named!(Zero { C = "c", First = "first" });

impl Zero {
    /// The convention in words: "C as zero".
    pub fn description(self) -> &'static str {
        if self == Self::C { "C as zero" } else { "the first note as zero" }
    }
}

/// The kinds of form. A retrograde has the number of the form that it reverses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Prime: a transposition of the row.
    P,
    /// An inversion.
    I,
    /// The retrograde of a prime form.
    R,
    /// The retrograde of an inversion.
    RI,
}

named!(Form { P = "P", I = "I", R = "R", RI = "RI" });

pub(crate) const FORMS: [Form; 4] = [Form::P, Form::I, Form::R, Form::RI];

impl Form {
    pub(crate) fn is_inverted(self) -> bool {
        matches!(self, Self::I | Self::RI)
    }

    pub(crate) fn is_reversed(self) -> bool {
        matches!(self, Self::R | Self::RI)
    }
}

impl Row {
    /// Its matrix. Line i is the transposition that begins on note i of the inversion.
    pub fn matrix(&self) -> Vec<Self> {
        self.0.iter().map(|note| self.transpose(self.n() + self.0[0] - note)).collect()
    }

    /// The form of a kind that begins on `note`, or whose reversal does, with its name.
    pub fn form(&self, kind: Form, note: usize, zero: Zero) -> (String, Self) {
        let n = self.n();
        let first = self.0[0];
        let note = note % n;
        let form = if kind.is_inverted() {
            self.mapped(n - 1, note + first)
        } else {
            self.transpose(n + note - first)
        };
        let name = format!("{kind}{}", (n + note - if zero == Zero::First { first } else { 0 }) % n);
        (name, if kind.is_reversed() { form.retrograde() } else { form })
    }

    /// For each kind, the forms whose first half completes this row's first half to the aggregate.
    pub(crate) fn combinatorial_forms(&self, zero: Zero) -> [Vec<String>; 4] {
        let n = self.n();
        let mut is_early = vec![false; n];
        self.0[..n / 2].iter().for_each(|&note| is_early[note] = true);
        let completes = |(_, form): &(String, Self)| {
            n.is_multiple_of(2) && form.0[..n / 2].iter().all(|&note| !is_early[note])
        };
        FORMS.map(|kind| self.forms(kind, zero).filter(completes).map(|(name, _)| name).collect())
    }

    /// The forms of a kind with their names, by number.
    pub(crate) fn forms(&self, kind: Form, zero: Zero) -> impl Iterator<Item = (String, Self)> {
        let first = if zero == Zero::First { self.0[0] } else { 0 };
        (0..self.n()).map(move |number| self.form(kind, first + number, zero))
    }
}
