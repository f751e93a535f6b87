//! What Orbitone itself prints around a set: `note names: {0,10,18} in Z31`, a picture's title, and a link to
//! Scale Workshop.

use std::borrow::Cow;

use crate::error::Result;
use crate::formats::sound::frequency;
use crate::sets::PcSet;
use crate::text::label::{blanked, title};
use crate::text::period::Period;
use crate::text::tokens::is_digits;
use crate::text::{Params, modulus};

pub(super) fn is_picture(text: &str) -> bool {
    text.trim_start().starts_with("<svg")
}

/// The set of a picture or of a link, as text. Any other text stays as it is.
pub(super) fn unwrapped(text: &str) -> Cow<'_, str> {
    let own = is_picture(text).then(|| title(text)).flatten();
    own.map(Cow::from).or_else(|| workshop(text).map(Cow::from)).unwrap_or(text.into())
}

/// A link's name has the steps and the tuning, and its frequency is that of the lowest note.
fn workshop(link: &str) -> Option<String> {
    let (_, params) = Params::from_link(link.trim().strip_prefix("https://scaleworkshop.plainsound.org/")?);
    let (steps, tuning) = params.peek("name")?.strip_prefix("Steps ")?.split_once(" of ")?;
    let (n, period) = tuning.split_once(" equal divisions of ")?;
    let (n, period) = (modulus(n).ok()?, period.trim_start_matches("the ").parse::<Period>().ok()?);
    let above_middle_c = 1200.0 * (params.peek("freq")?.parse::<f64>().ok()? / frequency(60.0)).log2();
    let root = (above_middle_c / period.cents() * n as f64).round().rem_euclid(n as f64) as usize;
    let steps: Vec<usize> = steps.split(' ').map(|step| modulus(step).ok()).collect::<Option<_>>()?;
    // A link that was edited in Scale Workshop has other lines under its old name.
    let set = (steps.iter().sum::<usize>() == n).then(|| PcSet::from_steps(n, steps).transpose(root % n))?;
    let own = set.in_period(period).scale_workshop_link().ok()?;
    (own == link.trim()).then(|| format!("pcs:{set} in {}", period.divided(n)))
}

/// A text that ends by stating its tuning.
pub(super) struct Tuned {
    pub text: String,
    pub n: Option<usize>,
    pub period: Option<Period>,
}

/// Reads `… in Z31`, `… in Z13 of 3/1`, `… in 31edo` and `… in 13edt`.
pub(super) fn tuned(text: &str) -> Result<Option<Tuned>> {
    let Some((set, tuning)) = text.rsplit_once(" in ") else { return Ok(None) };
    let tuning = tuning.trim().to_lowercase();
    let (n, period) = match tuning.strip_prefix('z').map(|rest| rest.split_once(" of ").unwrap_or((rest, "")))
    {
        Some((n, period)) => (n, (!period.is_empty()).then(|| period.parse())),
        None => match tuning.split_once("ed").and_then(|(n, period)| Some((n, Period::after_ed(period)?))) {
            Some((n, period)) => (n.trim_end_matches([' ', '-']), Some(Ok(period))),
            None => return Ok(None),
        },
    };
    if !is_digits(n) {
        return Ok(None);
    }
    // In "steps: {0,2,4} in Z6" the words before the braces say how some earlier text was read.
    let text = match set.rfind(": {").filter(|_| set.ends_with('}') && tuning.starts_with('z')) {
        Some(colon) => blanked(set, colon + 1),
        None => set.into(),
    };
    Ok(Some(Tuned { text, n: Some(modulus(n)?), period: period.transpose()? }))
}
