//! The discrete Fourier transform of a set, as in Quinn, *General Equal-Tempered Harmony* (2006).

use std::f64::consts::TAU;

use serde::{Deserialize, Serialize};

use super::PcSet;
use crate::numbers::rounded;

/// One coefficient of a set's Fourier transform, to six decimals.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Coefficient {
    /// From 0 to the number of notes.
    pub magnitude: f64,
    /// In degrees, above −180 and up to 180. There is none where the magnitude is 0.
    pub phase: Option<f64>,
}

impl PcSet {
    /// The sum of e^(−2πi · `index` · pc / n) over the notes. It is large if they lie near a division of the circle
    /// into `index` equal parts.
    ///
    /// ```
    /// let whole_tones: orbitone::sets::PcSet = "C whole-tone scale".parse()?;
    /// assert_eq!(whole_tones.fourier(6).magnitude, 6.0);
    /// # Ok::<(), orbitone::Error>(())
    /// ```
    pub fn fourier(&self, index: usize) -> Coefficient {
        let n = self.n();
        crate::work::spend(30 * self.size());
        let turns = self.pcs().iter().map(|pc| (TAU * (index % n * pc % n) as f64 / n as f64).sin_cos());
        let (y, x) = turns.fold((0.0, 0.0), |(y, x): (f64, f64), (sin, cos)| (y - sin, x + cos));
        let magnitude = rounded(x.hypot(y), 6);
        let phase = rounded(y.atan2(x).to_degrees(), 6);
        Coefficient {
            magnitude,
            phase: (magnitude > 0.0).then_some(if phase == -180.0 { 180.0 } else { phase }),
        }
    }
}
