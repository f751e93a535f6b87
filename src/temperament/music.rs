//! A temperament in a musician's terms: what its generators are, and scales in its own tuning.

use serde::{Deserialize, Serialize};

use super::Matrix;
use super::integer::Int;
use super::subgroup::Subgroup;
use super::tuning::{SCALE_NOTES, Tuning, is_moment};
use crate::formats::{Note, Sound, scala};
use crate::limits::MODULUS;
use crate::numbers::{counted, joined, rounded};
use crate::sorting::Order;

/// The most complex ratio that may name a generator: numerator times denominator is below 2 to this power.
const NAMING_BITS: f64 = 13.0;
/// Past this rank, generators are only counted.
const NAMED_GENERATORS: usize = 4;
const INTERVALS: [(&str, &str); 12] = [
    ("2/1", "an octave"),
    ("3/1", "a tritave"),
    ("3/2", "a fifth"),
    ("4/3", "a fourth"),
    ("5/4", "a major third"),
    ("6/5", "a minor third"),
    ("7/6", "a subminor third"),
    ("9/7", "a supermajor third"),
    ("9/8", "a whole tone"),
    ("10/9", "a small whole tone"),
    ("8/7", "a large whole tone"),
    ("16/15", "a semitone"),
];

/// A scale whose notes need not be equal steps.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TunedScale {
    /// The notes above the first, ascending. The last is the interval at which the scale repeats.
    pub cents: Vec<f64>,
}

impl TunedScale {
    /// The one that is nearest to seven notes, or of two such the larger.
    pub fn usual(scales: &[Self]) -> Option<&Self> {
        scales.iter().rev().min_by_key(|scale| scale.cents.len().abs_diff(7))
    }

    /// Its notes upwards from middle C.
    pub fn sound(&self) -> Sound {
        let note = |(place, cents): (usize, &f64)| Note {
            start: 2 * place,
            ticks: 2,
            pitch: 60.0 + cents / 100.0,
            point: place,
            pc: place,
        };
        Sound::new(None, [0.0].iter().chain(&self.cents).enumerate().map(note).collect())
    }

    /// The text of a Scala `.scl` file.
    pub fn scala(&self) -> String {
        let title = format!("{} notes in the Tenney-Euclidean tuning of a temperament", self.cents.len());
        scala::file(
            "Orbitone scale",
            &title,
            &Vec::from_iter(self.cents.iter().map(|&cents| scala::pitch(cents))),
        )
    }

    /// From sizes of any sign. Notes that meet count once.
    fn of(sizes: impl Iterator<Item = f64>, repeat: f64) -> Self {
        let mut cents: Vec<_> = sizes.map(|size| rounded(size.rem_euclid(repeat), 4)).collect();
        cents.push(rounded(repeat, 4));
        cents.order_by(f64::total_cmp);
        cents.dedup();
        cents.retain(|&size| size > 0.0);
        Self { cents }
    }
}

/// A just interval, and the generators that make it.
struct Interval {
    ratio: String,
    counts: Vec<i64>,
}

/// A mapping with its tuning. Its first generator is the period, and the first interval of the subgroup is where
/// scales repeat.
pub(super) struct Music<'a> {
    pub mapping: &'a Matrix,
    pub subgroup: &'a Subgroup,
    pub tuning: &'a Tuning,
}

impl Music<'_> {
    /// The just intervals above the unison and up to the repeat, the simplest first.
    fn intervals(&self) -> Vec<Interval> {
        let heights = self.subgroup.heights();
        let octaves = self.subgroup.octaves();
        let weigh = |powers: &[i64], weights: &[f64]| {
            powers.iter().zip(weights).map(|(&power, weight)| power as f64 * weight).sum::<f64>()
        };
        let mut found = vec![(0.0, Vec::new())];
        // Intervals made of the higher primes of a large subgroup name no generator.
        for height in heights.iter().take(8) {
            let extended = |(used, powers): (f64, Vec<i64>)| {
                let reach = ((NAMING_BITS - used) / height) as i64;
                (-reach..=reach)
                    .map(move |power| (used + power.abs() as f64 * height, [&powers[..], &[power]].concat()))
            };
            found = found.into_iter().flat_map(extended).collect();
        }
        found.retain(|(_, powers)| (1e-9..octaves[0].abs() + 1e-9).contains(&weigh(powers, &octaves)));
        found.order_by(|a, b| a.0.total_cmp(&b.0));
        let interval = |(_, mut powers): (f64, Vec<i64>)| {
            powers.resize(heights.len(), 0);
            let count = |map: &[Int]| {
                map.iter().zip(&powers).map(|(entry, power)| entry.word().unwrap_or(0) * power).sum()
            };
            let ratio = self.subgroup.ratio(&Vec::from_iter(powers.iter().map(|&power| Int::from(power))))?;
            Some(Interval {
                ratio: format!("{}/{}", ratio.0, ratio.1),
                counts: self.mapping.rows().map(count).collect(),
            })
        };
        found.into_iter().filter_map(interval).collect()
    }

    /// How many periods make the repeat, if the first generator is such a part of it.
    fn periods(&self) -> Option<usize> {
        let periods = self.mapping.rows().next()?[0].word()?.try_into().ok();
        periods.filter(|&periods| periods > 0 && self.tuning.generators[0] > 0.01)
    }

    /// A generator as musicians give it: moved by periods to lie within half of one, unless it is then a fourth.
    fn generator(&self, index: usize, intervals: &[Interval]) -> String {
        let period = self.tuning.generators[0];
        let own = self.tuning.generators[index];
        let in_direction = |sign: i64| {
            let periods = (sign as f64 * own / period).floor();
            let mut counts = vec![0; self.mapping.height()];
            counts[0] = -(periods as i64);
            counts[index] = sign;
            let ratio = intervals
                .iter()
                .find(|interval| interval.counts == counts)
                .map(|interval| interval.ratio.as_str());
            (sign as f64 * own - periods * period, ratio)
        };
        let [up, down] = [1, -1].map(in_direction);
        let (size, ratio) =
            if up.1 == Some("3/2") || down.1 != Some("3/2") && up.0 <= down.0 { up } else { down };
        let name =
            INTERVALS.iter().find(|(own, _)| Some(*own) == ratio).map_or("a generator", |(_, name)| name);
        format!("{name}{} of {size:.1}¢", ratio.map(|ratio| format!(" ({ratio})")).unwrap_or_default())
    }

    /// "An octave of 1201.4¢ and a fifth (3/2) of 697.0¢, with 81/80 tempered out."
    pub(super) fn summary(&self, commas: &[String]) -> String {
        let rank = self.mapping.height();
        let period = self.tuning.generators[0];
        let repeat = &self.subgroup.names()[0];
        let known = INTERVALS.iter().find(|(ratio, _)| ratio.trim_end_matches("/1") == repeat);
        let repeat = known.map_or_else(|| format!("a {repeat}"), |&(_, name)| name.into());
        let mut generators = match self.periods() {
            Some(steps) if rank == 1 => format!("{steps} equal steps of {period:.1}¢ to {repeat}"),
            Some(periods) if rank <= NAMED_GENERATORS => {
                let intervals = self.intervals();
                let others = (1..rank).map(|index| self.generator(index, &intervals));
                let first = if periods == 1 {
                    format!("{repeat} of {period:.1}¢")
                } else {
                    format!("a period of 1/{periods} of {repeat} ({period:.1}¢)")
                };
                listed(Vec::from_iter([first].into_iter().chain(others)))
            }
            _ => counted(rank, "generator", "generators"),
        };
        generators[..1].make_ascii_uppercase();
        let vanishing = match commas.len() {
            0 => "nothing".into(),
            1..=4 if commas.iter().all(|comma| comma.len() <= 24) => listed(commas.to_vec()),
            many => counted(many, "comma", "commas"),
        };
        format!("{generators}, with {vanishing} tempered out.")
    }

    /// For rank 1 all the steps, for rank 2 the moments of symmetry, and otherwise the simplest intervals.
    pub(super) fn scales(&self) -> Vec<TunedScale> {
        let Some(periods) = self.periods().filter(|&periods| periods <= MODULUS) else { return Vec::new() };
        let generators = &self.tuning.generators;
        let period = generators[0];
        let repeat = period * periods as f64;
        let in_each_period = |size: f64| (0..periods).map(move |start| size + start as f64 * period);
        let mut scales = match generators[..] {
            [_] => vec![TunedScale::of(in_each_period(0.0), repeat)],
            [_, generator] => {
                let height = |links: usize| ((links as f64 * generator).rem_euclid(period) * 1e6) as i64;
                // Starting one link down gives the major scale rather than the Lydian.
                let chain = |links: usize| {
                    (0..links).flat_map(|link| in_each_period((link as f64 - 1.0) * generator))
                };
                let lengths = (2..=SCALE_NOTES / periods)
                    .filter(|&links| links * periods >= 4 && is_moment(links, height));
                lengths.map(|links| TunedScale::of(chain(links), repeat)).collect()
            }
            _ if generators.len() <= NAMED_GENERATORS => {
                let size = |interval: Interval| {
                    interval.counts.iter().zip(generators).map(|(&count, size)| count as f64 * size).sum()
                };
                vec![TunedScale::of(self.intervals().into_iter().take(7).map(size), repeat)]
            }
            _ => Vec::new(),
        };
        scales.dedup();
        scales
    }
}

/// "a, b and c".
fn listed(mut items: Vec<String>) -> String {
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", joined(items, ", ")) }
}
