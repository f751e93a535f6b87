//! Generators as people write them: `T3,I`, `T,M5`, `(0 1 2)(3 4),(0 3)`.

use num_integer::gcd;

use super::permutation::Permutation;
use crate::error::{Result, quoted, refuse};
use crate::numbers::joined;

/// A generator with its plainest spelling.
pub(crate) type Spelled = (String, Permutation);

pub(super) fn read(text: &str, n: usize) -> Result<Vec<Spelled>> {
    let is_separator = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '<' | '>' | '⟨' | '⟩');
    let mut rest = text.trim_start_matches(is_separator);
    let mut generators = Vec::new();
    while !rest.is_empty() {
        if rest.starts_with('(') {
            generators.push(cycles(&mut rest, n)?);
        } else {
            let (word, after) = rest.split_at(rest.find(is_separator).unwrap_or(rest.len()));
            // TI is the name of a group, not the one map T1I.
            let words = if word.eq_ignore_ascii_case("ti") { vec!["T", "I"] } else { vec![word] };
            for word in words {
                generators.push(operator(word, n)?);
            }
            rest = after;
        }
        rest = rest.trim_start_matches(is_separator);
    }
    if generators.is_empty() {
        refuse!(BadText, "there is no group to read; give T, TI, affine, or generators such as T3,I");
    }
    Ok(generators)
}

/// `T3`, `I`, `I5` (x → 5 − x), `M5`, or a product such as `T3I`, which is applied from the right.
fn operator(word: &str, n: usize) -> Result<Spelled> {
    let name = word.to_ascii_uppercase();
    let mut map = Permutation::identity(n);
    let mut rest = name.as_str();
    while let Some(letter) = rest.chars().next() {
        let after = &rest[letter.len_utf8()..];
        let end = after.find(|c: char| !c.is_ascii_digit() && c != '-').unwrap_or(after.len());
        let digits = &after[..end];
        rest = &after[end..];
        let number = digits.parse::<i32>().map(|number| number.rem_euclid(n as i32) as usize);
        let (unit, shift) = match (letter, number, digits.is_empty()) {
            ('T', Ok(shift), _) => (1, shift),
            ('T', _, true) => (1, 1),
            ('I', Ok(shift), _) => (n - 1, shift),
            ('I', _, true) => (n - 1, 0),
            ('M', Ok(unit), _) if gcd(unit, n) == 1 => (unit, 0),
            ('M', Ok(_), _) => refuse!(
                BadText,
                "{} is no permutation of Z{n}, because its factor shares a divisor with {n}",
                quoted(word)
            ),
            _ => refuse!(
                BadText,
                "{} is not T, TI, affine, or a generator such as T3, I, M5 or (0 1 2)(3 4)",
                quoted(word)
            ),
        };
        map = Permutation::new(n, |x| (unit * x + shift) % n).then(&map);
    }
    Ok((name, map))
}

/// Takes a product of disjoint cycles from the start of `rest`.
fn cycles(rest: &mut &str, n: usize) -> Result<Spelled> {
    let mut cycles = Vec::new();
    let mut seen = vec![false; n];
    while let Some(inner) = rest.trim_start().strip_prefix('(') {
        let Some((inner, after)) = inner.split_once(')') else {
            refuse!(BadText, "the cycle {} is not closed", quoted(rest.trim()))
        };
        let point = |word: &str| match word.parse::<usize>() {
            Ok(point) if point < n && !std::mem::replace(&mut seen[point], true) => Ok(point),
            Ok(point) if point < n => {
                refuse!(BadText, "{point} is in one generator twice; put a comma between generators")
            }
            _ => refuse!(BadText, "{} in a cycle is not a point from 0 to {}", quoted(word), n - 1),
        };
        let words = inner.split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty());
        cycles.push(words.map(point).collect::<Result<Vec<_>>>()?);
        *rest = after;
    }
    let name = cycles.iter().map(|cycle| format!("({})", joined(cycle, " "))).collect();
    Ok((name, Permutation::from_cycles(n, &cycles)))
}
