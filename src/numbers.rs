//! Elementary number theory, and numbers written for people.

use std::fmt::{Display, Write};

use num_bigint::BigUint;
use num_integer::gcd;
use num_traits::ToPrimitive;

/// The residues that have an inverse mod `n`, ascending. The only residue mod 1 is written 1.
pub(crate) fn units(n: usize) -> Vec<usize> {
    (1..n.max(2)).filter(|&unit| gcd(unit, n) == 1).collect()
}

/// Those of a group of units mod `n` that are not 1, nor −1 times another or 1.
pub(crate) fn beyond_reflection(n: usize, units: &[usize]) -> impl Iterator<Item = usize> {
    let has_negatives = units.contains(&(n - 1));
    units.iter().copied().filter(move |&unit| unit > 1 && (!has_negatives || 2 * unit < n))
}

/// The pairs (p, pᵃ) whose second members multiply to `n`.
pub(crate) fn prime_powers(mut n: usize) -> Vec<(usize, usize)> {
    let mut factors = Vec::new();
    let mut prime = 2;
    while n > 1 {
        let mut power = 1;
        while n.is_multiple_of(prime) {
            n /= prime;
            power *= prime;
        }
        if power > 1 {
            factors.push((prime, power));
        }
        prime += 1;
    }
    factors
}

/// The number of `k`-subsets of `n` things.
pub(crate) fn binomial(n: usize, k: usize) -> BigUint {
    if k > n {
        return BigUint::ZERO;
    }
    if n <= 64 {
        return (0..k.min(n - k) as u128).fold(1, |product, i| product * (n as u128 - i) / (i + 1)).into();
    }
    (0..k.min(n - k)).fold(BigUint::from(1u8), |product, i| product * (n - i) / (i + 1))
}

pub(crate) fn factorial(n: usize) -> BigUint {
    (1..=n).map(BigUint::from).product()
}

/// The ways to write `n` as a sum of `parts` ascending positive numbers, in lexicographic order.
pub(crate) fn integer_partitions(n: usize, parts: usize) -> impl Iterator<Item = Vec<usize>> {
    // Repeats the part at `place` as far as possible, and gives the rest to the last.
    let fill = move |mut partition: Vec<usize>, place: usize| {
        let part = partition[place];
        partition[place..].fill(part);
        partition[parts - 1] += n.checked_sub(partition.iter().sum())?;
        Some(partition)
    };
    let first = (parts > 0).then(|| fill(vec![1; parts], 0)).flatten();
    std::iter::successors(first, move |partition| {
        let place = (0..parts - 1).rfind(|&place| partition[place] + 2 <= partition[parts - 1])?;
        let mut next = partition.clone();
        next[place] += 1;
        fill(next, place)
    })
}

/// To so many decimals. Adding zero avoids "-0".
pub(crate) fn rounded(number: f64, decimals: i32) -> f64 {
    (number * 10f64.powi(decimals)).round() / 10f64.powi(decimals) + 0.0
}

/// The common logarithm, also of numbers too large for a float.
pub(crate) fn log10(number: &BigUint) -> f64 {
    let dropped = number.bits().saturating_sub(64);
    (number >> dropped).to_f64().unwrap_or(0.0).log10() + dropped as f64 * 2f64.log10()
}

/// `part / whole` as a float, whatever their size.
pub(crate) fn ratio(part: &BigUint, whole: &BigUint) -> f64 {
    10f64.powf(log10(part) - log10(whole))
}

/// A whole number with a comma between its thousands.
pub fn thousands(number: impl Display) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (place, digit) in digits.chars().enumerate() {
        if place > 0 && (digits.len() - place).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

fn in_digits(number: impl Display, digits: &str) -> String {
    number.to_string().chars().filter_map(|digit| digits.chars().nth(digit.to_digit(10)? as usize)).collect()
}

/// A whole number as a superscript.
pub fn raised(number: impl Display) -> String {
    in_digits(number, "⁰¹²³⁴⁵⁶⁷⁸⁹")
}

/// A whole number as a subscript.
pub fn lowered(number: impl Display) -> String {
    in_digits(number, "₀₁₂₃₄₅₆₇₈₉")
}

/// A count in full while that can be read at a glance, and otherwise its first digits.
pub fn abridged(number: &BigUint) -> String {
    match number.to_string() {
        digits if digits.len() <= 18 => thousands(digits),
        digits => format!("{}.{}… × 10{}", &digits[..1], &digits[1..6], raised(digits.len() - 1)),
    }
}

/// The items with `separator` between them.
pub fn joined<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    let mut text = String::new();
    for (place, item) in items.into_iter().enumerate() {
        text.push_str(if place == 0 { "" } else { separator });
        _ = write!(text, "{item}");
    }
    text
}

/// How `items` fail to be each number below `n` once: "repeats 1 and lacks 2".
pub(crate) fn faults(n: usize, items: &[usize]) -> Option<String> {
    if let Some(item) = items.iter().find(|&&item| item >= n) {
        return Some(format!("has {item}, which is not below {n}"));
    }
    let mut times = vec![0; n];
    items.iter().for_each(|&item| times[item] += 1);
    let fault = |verb: &str, test: fn(usize) -> bool| {
        let items: Vec<_> = (0..n).filter(|&item| test(times[item])).collect();
        (!items.is_empty()).then(|| {
            format!(
                "{verb} {}{}",
                joined(items.iter().take(12), ", "),
                if items.len() > 12 { " and more" } else { "" }
            )
        })
    };
    let faults: Vec<_> = [fault("repeats", |times| times > 1), fault("lacks", |times| times == 0)]
        .into_iter()
        .flatten()
        .collect();
    (!faults.is_empty()).then(|| faults.join(" and "))
}

/// "1 class", "1,368 classes".
pub fn counted(number: impl Display, one: &str, many: &str) -> String {
    let number = thousands(number);
    format!("{number} {}", if number == "1" { one } else { many })
}

/// The most digits that a spreadsheet keeps of a number.
pub(crate) const SPREADSHEET_DIGITS: usize = 15;

/// A cell of CSV. A whole number that a spreadsheet would round is grouped with underscores, which makes it text
/// there. Python's `int` reads it as it is.
///
/// ```
/// use orbitone::formats::numbers::unrounded;
///
/// assert_eq!(unrounded(14317376406350328u64), "14_317_376_406_350_328");
/// assert_eq!(unrounded(34324174), "34324174");
/// ```
pub fn unrounded(cell: impl Display) -> String {
    let cell = cell.to_string();
    let is_long = cell.len() > SPREADSHEET_DIGITS && cell.bytes().all(|byte| byte.is_ascii_digit());
    if is_long { thousands(cell).replace(',', "_") } else { cell }
}

/// A duration to the precision that an estimate deserves.
pub fn roughly(seconds: f64) -> String {
    const YEAR: f64 = 365.25 * 86_400.0;
    match seconds {
        s if s < 1.0 => "under a second".into(),
        s if s < 90.0 => format!("{s:.0} s"),
        s if s < 90.0 * 60.0 => format!("{:.0} min", s / 60.0),
        s if s < 48.0 * 3600.0 => format!("{:.0} hours", s / 3600.0),
        s if s < 2.0 * YEAR => format!("{:.0} days", s / 86_400.0),
        s if s < 1e6 * YEAR => format!("{} years", thousands((s / YEAR).round())),
        _ => "over a million years".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_well() {
        assert_eq!([0, 999, 1000, 34_324_174].map(thousands), ["0", "999", "1,000", "34,324,174"]);
        assert_eq!(counted(1, "class", "classes"), "1 class");
        assert_eq!(
            [0.2, 61.0, 2340.0, 1e300].map(roughly),
            ["under a second", "61 s", "39 min", "over a million years"]
        );
    }

    #[test]
    fn ratios_survive_numbers_past_floats() {
        let huge = BigUint::from(1u8) << 1199u32;
        assert!((ratio(&huge, &(&huge * 4u8)) - 0.25).abs() < 1e-9);
        assert_eq!(ratio(&BigUint::ZERO, &huge), 0.0);
    }
}
