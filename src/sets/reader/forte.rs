//! Forte names as people write them: 4-Z15, 4z15, 4Z-15, 3-11B.

use super::reading::{Modulus, Reading};
use crate::error::Result;
use crate::group::Group;
use crate::sets::Form;
use crate::sets::names::forte_list;
use crate::text::period::Period;
use crate::text::tokens::{Token, is_digits};

/// `None` if the word does not have the shape of a name.
pub(super) fn read(token: &Token, modulus: Modulus) -> Option<Result<Reading>> {
    let text = &token.text;
    let unlettered = text.strip_suffix(['a', 'b']).unwrap_or(text);
    let (size, ordinal) = ["-z", "z-", "z", "-"].iter().find_map(|joint| unlettered.split_once(joint))?;
    (is_digits(size) && is_digits(ordinal)).then(|| {
        let Some(size) = size.parse().ok().filter(|&size: &usize| size <= 12) else {
            return Err(token.fault("is no Forte name: those have at most 12 notes"));
        };
        let list = forte_list(size);
        let Some(prime) = ordinal.parse().ok().and_then(|ordinal: usize| list.get(ordinal.checked_sub(1)?))
        else {
            return Err(
                token.fault(format!("is no Forte name: those run from {size}-1 to {size}-{}", list.len()))
            );
        };
        let name = prime.forte_name();
        if text.contains('z') && !name.is_some_and(|name| name.is_z) {
            return Err(token.fault("has a Z, but that class has no Z-partner"));
        }
        if text.ends_with('b') && name.is_some_and(|name| name.half.is_none()) {
            return Err(token.fault("has a B, but that class is its own inversion"));
        }
        modulus.implied(12, "this is a Forte name")?;
        let inverted = || prime.invert().prime(&Group::T, Form::Forte);
        let set = if text.ends_with('b') { inverted() } else { prime.clone() };
        Ok(Reading::new(set, "Forte name").in_period(Period::OCTAVE))
    })
}
