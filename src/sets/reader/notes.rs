//! Sets as note names.

use super::reading::{Modulus, Reading, Readings};
use crate::error::Result;
use crate::sets::PcSet;
use crate::text::notes;
use crate::text::tokens::Token;

pub(super) fn read(tokens: &[Token], modulus: Modulus) -> Result<Readings> {
    let n = match modulus {
        Modulus::Default(n) if !notes::exist_in(n) => 12,
        _ => modulus.n(),
    };
    let spelled = |b_is_flat: bool| -> Result<Reading> {
        let set = PcSet::reduced(n, notes::pitch_classes(tokens, n, b_is_flat)?);
        let read_as = if b_is_flat { "German note names (B is B flat)" } else { "note names" };
        Ok(Reading { remarks: notes::remark(n).into_iter().collect(), ..Reading::new(set, read_as) })
    };
    if !notes::is_b_in_doubt(tokens) {
        return Ok(spelled(false)?.into());
    }
    let has_h = notes::has_h(tokens);
    Ok(Readings::new(spelled(has_h)?, [spelled(!has_h)?]))
}
