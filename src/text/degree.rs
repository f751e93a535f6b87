//! The degrees of a scale, such as 1, ♭3 and ♯11, which have a size in every tuning with note names.

/// A degree of the major scale, raised or lowered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Degree {
    /// From 1. Past the octave they go on: 9 is 2.
    pub number: u8,
    pub sharps: i8,
}

impl Degree {
    pub(crate) const fn new(number: u8, sharps: i8) -> Self {
        Self { number, sharps }
    }

    /// Reads `5`, `b3`, `#11`, `bb7` or `♭9`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let digits = text.trim_start_matches(['b', '♭', '𝄫', '#', '♯', '𝄪', '♮']);
        let size = |sign| match sign {
            'b' | '♭' => -1,
            '𝄫' => -2,
            '#' | '♯' => 1,
            '𝄪' => 2,
            _ => 0,
        };
        let signs = &text[..text.len() - digits.len()];
        let number = digits
            .parse()
            .ok()
            .filter(|number: &u8| (1..=15).contains(number) && number.to_string() == digits)?;
        (signs.chars().count() <= 2).then(|| Self::new(number, signs.chars().map(size).sum()))
    }

    /// Its place on the chain of fifths, from the first degree. Seven fifths make a sharp.
    pub(crate) fn fifths(self) -> i64 {
        [0, 2, 4, -1, 1, 3, 5][usize::from(self.number - 1) % 7] + 7 * i64::from(self.sharps)
    }
}
