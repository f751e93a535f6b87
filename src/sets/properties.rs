//! The properties by which scale makers judge a set, and why a set lacks one.
//!
//! A *generic interval* spans g notes of the set, 1 ≤ g < k. Its *sizes* are what it measures in steps: in the
//! major scale the third has the sizes 3 and 4. A set of fewer than two notes has no generic interval, so whatever
//! is asked of each of them holds.

use super::PcSet;
use crate::list::parameter::Word;
use crate::named::named;
use crate::numbers::{counted, joined, prime_powers};
use crate::work;

/// Something that a set is, or is not.
///
/// ```
/// use orbitone::sets::{PcSet, Property};
///
/// let major: PcSet = "C major scale".parse()?;
/// assert!(major.is(Property::Proper));
/// assert_eq!(
///     major.why_not(Property::StrictlyProper).unwrap(),
///     "the fourth from 5 to 11 is as large as the fifth from 11 to 5: 6 steps"
/// );
/// # Ok::<(), orbitone::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Property {
    /// Each generic interval has one size, or two consecutive ones.
    MaximallyEven,
    /// The most sizes that any generic interval has is two.
    Mos,
    /// Every generic interval has exactly two sizes.
    Myhill,
    /// No size of a generic interval exceeds a size of the next.
    Proper,
    /// No size of a generic interval exceeds or equals a size of the next.
    StrictlyProper,
    /// No size belongs to two generic intervals.
    ConstantStructure,
    /// The entries of the interval vector all differ.
    Deep,
    /// The entries of the interval vector are all 1.
    AllInterval,
    /// The notes, as points on a circle, have their centre of gravity in its middle.
    Balanced,
    /// No inversion leaves the set unchanged.
    Chiral,
    /// The number of steps is even, and no two notes are opposite.
    Oddity,
}

named!(Property {
    MaximallyEven = "maximally-even",
    Mos = "mos",
    Myhill = "myhill",
    Proper = "proper",
    StrictlyProper = "strictly-proper",
    ConstantStructure = "constant-structure",
    Deep = "deep",
    AllInterval = "all-interval",
    Balanced = "balanced",
    Chiral = "chiral",
    Oddity = "oddity",
});

const fn word(property: Property, label: &'static str, help: &'static str) -> Word {
    Word { name: <Property as crate::named::Named>::NAMES[property as usize].1, label, help }
}

/// In the order of the enum.
pub(super) const WORDS: &[Word] = &[
    word(
        Property::MaximallyEven,
        "Maximally even",
        "Its notes are spread as evenly as can be: its seconds have one size or two consecutive ones, as have its \
         thirds, and so on",
    ),
    word(
        Property::Mos,
        "Moment of symmetry",
        "Its seconds, its thirds and so on each have at most two sizes, and some have two",
    ),
    word(Property::Myhill, "Myhill", "Its seconds, its thirds and so on each have exactly two sizes"),
    word(Property::Proper, "Proper", "No second is larger than a third, no third than a fourth, and so on"),
    word(
        Property::StrictlyProper,
        "Strictly proper",
        "Every second is smaller than every third, every third than every fourth, and so on",
    ),
    word(
        Property::ConstantStructure,
        "Constant structure",
        "Intervals of one size always span the same number of its notes",
    ),
    word(Property::Deep, "Deep", "Each interval class occurs a different number of times"),
    word(Property::AllInterval, "All-interval", "Each interval class occurs exactly once"),
    word(
        Property::Balanced,
        "Balanced",
        "Its notes, as weights on a wheel, have their centre of gravity in the middle",
    ),
    word(Property::Chiral, "Chiral", "It differs from its mirror image: no inversion leaves it unchanged"),
    word(Property::Oddity, "Oddity", "The circle has an even number of steps, and no two notes halve it"),
];

impl Property {
    /// Its name for people: "Moment of symmetry".
    pub fn label(self) -> &'static str {
        WORDS[self as usize].label
    }

    /// What it means, in a sentence without a full stop.
    pub fn explanation(self) -> &'static str {
        WORDS[self as usize].help
    }
}

/// A property that a set must have, or must lack.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Claim {
    pub property: Property,
    pub holds: bool,
}

/// One occurrence of a generic interval.
#[derive(Clone, Copy)]
struct Span {
    generic: usize,
    from: usize,
    size: usize,
}

/// A generic interval with its ascending sizes.
struct Spectrum {
    generic: usize,
    sizes: Vec<usize>,
}

/// What keeps a set from having a property.
enum Flaw {
    SizesApart(Spectrum),
    Variety(Spectrum),
    NoVariety,
    /// The first is at least as large as the second, which spans more notes.
    Overlap(Span, Span),
    SameCount {
        classes: [usize; 2],
        pairs: usize,
    },
    Count {
        class: usize,
        pairs: usize,
    },
    OffCentre,
    Mirror(usize),
    OddCircle,
    Opposite(usize),
}

/// A generic interval as musicians count it: one that spans two notes is a third.
fn ordinal(generic: usize) -> String {
    const NAMES: [&str; 9] =
        ["second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];
    let number = generic + 1;
    let ending = if number % 100 / 10 == 1 { None } else { ["th", "st", "nd", "rd"].get(number % 10) };
    NAMES.get(generic - 1).map_or_else(|| format!("{number}{}", ending.unwrap_or(&"th")), |&name| name.into())
}

impl PcSet {
    fn spans(&self, generic: usize) -> impl Iterator<Item = Span> + Clone {
        work::spend(5 * self.size());
        let pcs = self.pcs();
        let above = pcs[generic..].iter().copied().chain(pcs.iter().map(|pc| pc + self.n()));
        pcs.iter().zip(above).map(move |(&from, to)| Span { generic, from, size: to - from })
    }

    /// The generic intervals past the middle mirror the others, and are left out.
    fn spectra(&self) -> impl Iterator<Item = Spectrum> {
        (1..=self.size() / 2).map(|generic| {
            let mut sizes: Vec<_> = self.spans(generic).map(|span| span.size).collect();
            sizes.sort_unstable();
            sizes.dedup();
            Spectrum { generic, sizes }
        })
    }

    /// The most sizes that any generic interval has: 2 for the major scale, whose thirds have 3 steps or 4.
    pub fn max_variety(&self) -> usize {
        self.spectra().map(|Spectrum { sizes, .. }| sizes.len()).max().unwrap_or(0)
    }

    /// The first generic interval whose largest size is `too_large` for the smallest size of the next.
    fn overlap(&self, too_large: fn(&usize, &usize) -> bool) -> Option<Flaw> {
        (2..self.size()).find_map(|generic| {
            let largest = self.spans(generic - 1).max_by_key(|span| span.size)?;
            let smallest = self.spans(generic).min_by_key(|span| span.size)?;
            too_large(&largest.size, &smallest.size).then_some(Flaw::Overlap(largest, smallest))
        })
    }

    fn shared_size(&self) -> Option<Flaw> {
        let mut owners: Vec<Option<Span>> = vec![None; self.n()];
        (1..self.size()).flat_map(|generic| self.spans(generic)).find_map(|span| {
            let owner = *owners[span.size].get_or_insert(span);
            (owner.generic != span.generic).then_some(Flaw::Overlap(owner, span))
        })
    }

    /// Exactly, in integers. The set is balanced if f = Σ x^pc vanishes at the primitive n-th roots of unity. The
    /// product of 1 − x^(n/p) over the primes of n vanishes at just the other roots, so it then takes f to 0
    /// modulo xⁿ − 1.
    fn is_balanced(&self) -> bool {
        let n = self.n();
        let mut terms = vec![0i8; n];
        self.pcs().iter().for_each(|&pc| terms[pc] = 1);
        for (prime, _) in prime_powers(n) {
            terms = (0..n).map(|power| terms[(power + n / prime) % n] - terms[power]).collect();
        }
        terms.iter().all(|&term| term == 0)
    }

    fn flaw(&self, property: Property) -> Option<Flaw> {
        let n = self.n();
        let variety = |is_wrong: fn(usize) -> bool| {
            self.spectra().find(|Spectrum { sizes, .. }| is_wrong(sizes.len())).map(Flaw::Variety)
        };
        match property {
            Property::MaximallyEven => self
                .spectra()
                .find(|Spectrum { sizes, .. }| sizes[sizes.len() - 1] > sizes[0] + 1)
                .map(Flaw::SizesApart),
            Property::Mos => {
                variety(|sizes| sizes > 2).or_else(|| (self.max_variety() < 2).then_some(Flaw::NoVariety))
            }
            Property::Myhill => variety(|sizes| sizes != 2),
            Property::Proper => self.overlap(usize::gt),
            Property::StrictlyProper => self.overlap(usize::ge),
            Property::ConstantStructure => self.shared_size(),
            Property::Deep => {
                let mut class_with = vec![None; self.size() + 1];
                (1..).zip(self.interval_vector()).find_map(|(class, pairs)| {
                    class_with[pairs]
                        .replace(class)
                        .map(|earlier| Flaw::SameCount { classes: [earlier, class], pairs })
                })
            }
            Property::AllInterval => {
                let wrong = (1..).zip(self.interval_vector()).find(|&(_, pairs)| pairs != 1);
                wrong.map(|(class, pairs)| Flaw::Count { class, pairs })
            }
            Property::Balanced => (!self.is_balanced()).then_some(Flaw::OffCentre),
            Property::Chiral => self.inversion_indices().first().map(|&index| Flaw::Mirror(index)),
            Property::Oddity if n % 2 == 1 => Some(Flaw::OddCircle),
            Property::Oddity => {
                self.pcs().iter().find(|&pc| self.contains(pc + n / 2)).map(|&pc| Flaw::Opposite(pc))
            }
        }
    }

    /// Whether it has a property.
    pub fn is(&self, property: Property) -> bool {
        self.flaw(property).is_none()
    }

    /// Why it lacks a property, or `None` if it has it.
    pub fn why_not(&self, property: Property) -> Option<String> {
        let n = self.n();
        let named = |span: Span| {
            format!("the {} from {} to {}", ordinal(span.generic), span.from, (span.from + span.size) % n)
        };
        let steps = |size: usize| counted(size, "step", "steps");
        let times = |pairs: usize| counted(pairs, "time", "times");
        Some(match self.flaw(property)? {
            Flaw::SizesApart(Spectrum { generic, sizes }) => {
                format!(
                    "its {}s range from {} to {}",
                    ordinal(generic),
                    sizes[0],
                    steps(sizes[sizes.len() - 1])
                )
            }
            Flaw::Variety(Spectrum { generic, sizes }) => {
                format!(
                    "its {}s have {}: {}",
                    ordinal(generic),
                    counted(sizes.len(), "size", "sizes"),
                    joined(sizes, ", ")
                )
            }
            Flaw::NoVariety => "it has no two steps of different sizes".into(),
            Flaw::Overlap(first, second) if first.size == second.size => {
                format!("{} is as large as {}: {}", named(first), named(second), steps(first.size))
            }
            Flaw::Overlap(first, second) => {
                format!(
                    "{} is larger than {}: {} against {}",
                    named(first),
                    named(second),
                    steps(first.size),
                    second.size
                )
            }
            Flaw::SameCount { classes: [first, second], pairs } => {
                format!("the interval classes {first} and {second} each occur {}", times(pairs))
            }
            Flaw::Count { class, pairs } => format!("the interval class {class} occurs {}", times(pairs)),
            Flaw::OffCentre => {
                let distance = self.fourier(1).magnitude / self.size() as f64;
                let digits = (1.0 - distance.max(1e-12).log10()).ceil().max(2.0) as usize;
                format!("its centre of gravity lies {distance:.digits$} of the way to the rim")
            }
            Flaw::Mirror(index) => format!("T{index}I leaves it unchanged"),
            Flaw::OddCircle => format!("{n} is odd"),
            Flaw::Opposite(pc) => format!("{pc} and {} are opposite", pc + n / 2),
        })
    }
}
