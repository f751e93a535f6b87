//! Sets by the pattern of their steps: `W W H W W W H`, `LLsLLLs`, `5L 2s`, and Euclidean rhythms.

use super::reading::{Modulus, Reading, Readings};
use crate::error::{Result, refuse};
use crate::limits::MODULUS;
use crate::sets::PcSet;
use crate::sorting::Order;
use crate::text::degree::Degree;
use crate::text::notes;
use crate::text::tokens::{Token, is_digits};

/// The most sizes that are offered for the letters of one pattern.
const FITS: usize = 9;

/// `None` if the words are no such pattern.
pub(super) fn read(tokens: &[Token], modulus: Modulus) -> Option<Result<Readings>> {
    if let [letter, numbers @ ..] = tokens
        && ["e", "euclid"].contains(&letter.text.as_str())
        && letter.is_followed_by_bracket
    {
        return Some(euclidean(numbers, modulus));
    }
    let spelled_out = |token: &Token| {
        let words = [
            ("whole", "w"),
            ("half", "h"),
            ("tone", "t"),
            ("semitone", "s"),
            ("st", "s"),
            ("wh", "3"),
            ("w+h", "3"),
        ];
        let word = words.iter().find(|(word, _)| *word == token.text && (tokens.len() > 1 || word.len() > 3));
        word.map_or_else(|| token.text.replace('-', ""), |(_, letter)| (*letter).into())
    };
    let letters: String = tokens.iter().map(spelled_out).collect();
    let only = |allowed: &str| letters.len() > 1 && letters.chars().all(|c| allowed.contains(c));
    if only("wha3") && letters.contains('w') || only("tsa3") && letters.contains('t') && letters.contains('s')
    {
        return Some(tones(&letters, modulus).map(Readings::from));
    }
    if only("lms") && letters.contains('l') && letters.contains('s') {
        return Some(sized(&letters, modulus, "large and small steps"));
    }
    let (large, small) = letters.strip_suffix('s')?.split_once('l')?;
    let count =
        |digits: &str| digits.parse().ok().filter(|count| is_digits(digits) && (1..=MODULUS).contains(count));
    Some(sized(
        &brightest(count(large)?, count(small)?),
        modulus,
        "a moment of symmetry, in its brightest mode",
    ))
}

/// Bjorklund's algorithm, as in Toussaint, *The Euclidean Algorithm Generates Traditional Musical Rhythms*: deal
/// the groups that are left over out behind the others, until at most one is left over.
///
/// ```text
/// x x x . . . . .   →   x. x. x. . .   →   x.. x.. x.
/// ```
fn bjorklund(onsets: usize, beats: usize) -> Vec<bool> {
    let mut groups = vec![vec![true]; onsets];
    let mut left_over = vec![vec![false]; beats - onsets];
    while !groups.is_empty() && !left_over.is_empty() {
        let dealt = groups.len().min(left_over.len());
        let undealt = [groups.split_off(dealt), left_over.split_off(dealt)].concat();
        groups.iter_mut().zip(&left_over).for_each(|(group, more)| group.extend(more));
        left_over = undealt;
        if left_over.len() <= 1 {
            break;
        }
    }
    [groups, left_over].concat().concat()
}

/// `E(3,8)`. A third number starts the rhythm so many beats in, as in TidalCycles.
fn euclidean(numbers: &[Token], modulus: Modulus) -> Result<Readings> {
    let [onsets, beats, rotation @ ..] = numbers else {
        refuse!(BadText, "a Euclidean rhythm has a number of onsets and a number of beats, as in E(3,8)")
    };
    let whole = |token: &Token| {
        token.text.parse::<usize>().map_err(|_| token.fault("is not a whole number, as in E(3,8)"))
    };
    let n = modulus.implied(whole(beats)?, &format!("this rhythm has {} beats", whole(beats)?))?;
    if whole(onsets)? > n {
        return Err(onsets.fault(format!("is more onsets than the {n} beats; they come first, as in E(3,8)")));
    }
    let pattern = bjorklund(whole(onsets)?, n);
    let set = PcSet::reduced(n, (0..n).filter(|&beat| pattern[beat]));
    Ok(match rotation {
        [] => Reading::new(set, "a Euclidean rhythm").into(),
        [rotation] => {
            let beats =
                rotation.residue(n).ok_or_else(|| rotation.fault("is not a whole number of beats"))?;
            let early = Reading::new(set.transpose(n - beats), "a Euclidean rhythm, turned to the left");
            Readings::new(
                early,
                [Reading::new(set.transpose(beats), "a Euclidean rhythm, turned to the right")],
            )
        }
        [_, extra, ..] => {
            return Err(extra.fault("is one number too many; E(3,8,2) has onsets, beats and a rotation"));
        }
    })
}

/// Whole and half steps, and the step and a half of the harmonic minor, by the chain of fifths.
fn tones(letters: &str, modulus: Modulus) -> Result<Reading> {
    let n = modulus.with_names();
    let degree = |letter| match letter {
        'w' | 't' => Degree::new(2, 0),
        'h' | 's' => Degree::new(2, -1),
        _ => Degree::new(2, 1),
    };
    let steps =
        letters.chars().map(|letter| notes::steps_of(degree(letter), n)).collect::<Result<Vec<_>>>()?;
    let sum: usize = steps.iter().sum();
    if sum > n {
        refuse!(
            BadText,
            "these steps add up to {sum} of Z{n}, past the octave; the major scale is W W H W W W H"
        );
    }
    let closing = (sum < n).then(|| n - sum);
    let mut reading =
        Reading::by_fifths(PcSet::from_steps(n, steps.into_iter().chain(closing)), "whole and half steps");
    reading.remarks.extend(closing.map(|step| format!("a last step of {step} closes the octave")));
    Ok(reading)
}

/// The even arrangement of two steps that has its large ones earliest.
fn brightest(large: usize, small: usize) -> String {
    let larges_within = |steps: usize| (steps * large).div_ceil(large + small);
    (0..large + small)
        .map(|step| if larges_within(step + 1) > larges_within(step) { 'l' } else { 's' })
        .collect()
}

/// Each choice of L > M > s that fills n steps. The nearest to the plainest sizes, 2:1 or 3:2:1, comes first.
fn fits([large, medium, small]: [usize; 3], n: usize) -> Vec<[usize; 3]> {
    let mut fits = Vec::new();
    for s in 1..=n / small {
        // Without medium steps there is one turn, in which L need only exceed s.
        for m in n.checked_div(medium).map_or(s..=s, |most| s + 1..=most) {
            let rest = n
                .checked_sub(s * small + m * medium)
                .filter(|rest| rest.is_multiple_of(large) && rest / large > m);
            fits.extend(rest.map(|rest| [rest / large, m, s]));
        }
    }
    let distance = |&[l, m, s]: &[usize; 3]| {
        let off = |above: usize, below: usize, plain: f64| (above as f64 / below as f64 / plain).ln().abs();
        if medium == 0 { off(l, s, 2.0) } else { off(l, m, 1.5) + off(m, s, 2.0) }
    };
    fits.order_by(|a, b| distance(a).total_cmp(&distance(b)));
    fits.truncate(FITS);
    fits
}

fn sized(letters: &str, modulus: Modulus, read_as: &str) -> Result<Readings> {
    let counts = ['l', 'm', 's'].map(|letter| letters.matches(letter).count());
    let [large, medium, small] = counts;
    let plainest = if medium == 0 { 2 * large + small } else { 3 * large + 2 * medium + small };
    let n = match fits(counts, modulus.n()).is_empty() {
        true => modulus
            .implied(plainest, "no sizes of these steps fill the n in use, and the plainest make another")?,
        false => modulus.n(),
    };
    let reading = |[l, m, s]: [usize; 3]| {
        let size =
            |letter| [('l', l), ('m', m)].iter().find(|(own, _)| *own == letter).map_or(s, |&(_, size)| size);
        let sizes =
            if medium == 0 { format!("L = {l}, s = {s}") } else { format!("L = {l}, M = {m}, s = {s}") };
        Reading::new(PcSet::from_steps(n, letters.chars().map(size)), &format!("{read_as} ({sizes})"))
    };
    let mut readings = fits(counts, n).into_iter().map(reading);
    let Some(first) = readings.next() else { refuse!(BadText, "no sizes of these steps fill Z{n}") };
    Ok(Readings::new(first, readings))
}
