//! Catalogue numbers as people cite them: `31:7#1234`, perhaps with T or TI after it.

use num_bigint::BigUint;

use super::reading::{Modulus, Reading};
use crate::error::{Result, quoted, refuse};
use crate::group::Group;
use crate::limits::CATALOGUE;
use crate::numbers::thousands;
use crate::sets::SetClasses;
use crate::text::citation::{Parts, parts};
use crate::text::tokens::is_digits;

/// The n of a catalogue number, without the work of finding its class.
pub(crate) fn modulus(text: &str) -> Option<usize> {
    parts(text)?.n.parse().ok().filter(|n| (1..=CATALOGUE).contains(n))
}

/// A number that names no group is under T if `group` is T, and otherwise under TI.
pub(super) fn read(text: &str, modulus: Modulus, group: &Group) -> Option<Result<Reading>> {
    let Parts { n, k, rest } = parts(text)?;
    let find = || {
        let (number, named) = rest.split_at(rest.find('t').unwrap_or(rest.len()));
        let group = if named.is_empty() { Some(group.clone()) } else { Group::named(named) };
        let number = number.trim();
        let is_grouped = number.split(',').skip(1).all(|digits| digits.len() == 3);
        let digits = Some(number.replace(',', "")).filter(|digits| is_grouped && is_digits(digits));
        let (Some(group), Some(number)) = (group, digits.and_then(|digits| digits.parse::<BigUint>().ok()))
        else {
            refuse!(BadText, "after the # comes a whole number, and perhaps T or TI");
        };
        let n = modulus.implied(n.parse().unwrap_or(usize::MAX), "this is a catalogue number")?;
        let (group, read_as) = if group == Group::T {
            (group, "catalogue number under T")
        } else {
            (Group::TI, "catalogue number")
        };
        let classes = SetClasses::new(n, group)?.of_size(k.parse().unwrap_or(usize::MAX))?;
        classes.check_numbered()?;
        if number == BigUint::ZERO || number > classes.count() {
            refuse!(
                BadText,
                "under {} these numbers run from 1 to {}",
                classes.group,
                thousands(classes.count())
            );
        }
        Ok(Reading::new(classes.unrank(&(number - 1u8))?, read_as))
    };
    Some(find().map_err(|error| error.within(quoted(text.trim()))))
}
