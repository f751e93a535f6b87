//! The signs of notation as SVG strokes, so that no font is needed. A space of the staff is 10 high, and each
//! sign has its origin on the line or space to which it belongs.

/// A sign of thin and of thick strokes.
#[derive(Clone, Copy)]
pub(super) struct Glyph {
    thin: &'static str,
    thick: &'static str,
    pub width: f64,
}

const fn glyph(thin: &'static str, thick: &'static str, width: f64) -> Glyph {
    Glyph { thin, thick, width }
}

impl Glyph {
    pub(super) fn at(self, x: f64, y: f64) -> String {
        let Self { thin, thick, .. } = self;
        format!(
            r#"<g transform="translate({x:.1} {y})" fill="none"><path d="{thin}" stroke-width="1.2"/><path d="{thick}" stroke-width="2.4"/></g>"#
        )
    }
}

/// Its origin is on the middle line.
pub(super) const TREBLE_CLEF: Glyph = glyph(
    "M0,15C-5,13 -4,5 2,4.5C9,4 12,12 8,17C3,23 -11,21 -11,9C-11,-2 2,-8 5,-18C7,-25 6,-32 3,-33C-1,-31 -3,-24 -2,-17L5,27C6,35 -3,37 -5,31",
    "M-2.5,9C-2,6 0,4.7 2,4.5C6,4.2 9,7 9.3,11M-10.4,9C-10.4,-1 1,-8 4.3,-16M2.5,-31.5Q5,-31 5.5,-27M-4.5,30a1.5,1.5 0 1 0 3,0a1.5,1.5 0 1 0 -3,0",
    26.0,
);
pub(super) const PERCUSSION_CLEF: Glyph = glyph("", "M-3,-9V9M3,-9V9", 26.0);

pub(super) const UP: Glyph = glyph("M-3,3l3,-6l3,6", "", 8.0);
pub(super) const DOWN: Glyph = glyph("M-3,-3l3,6l3,-6", "", 8.0);

/// From a double flat to a double sharp, in half sharps. The halves are those of Stein and Zimmermann.
pub(super) fn accidental(half_sharps: i64) -> Glyph {
    match half_sharps {
        ..=-4 => glyph(
            "M-6,-17V5C1,0 1,-7 -6,-2.5M1,-17V5C8,0 8,-7 1,-2.5",
            "M-2,0q2,-3 0,-3.5M5,0q2,-3 0,-3.5",
            16.0,
        ),
        -3 => glyph(
            "M-1.2,-17V5C-9,0 -9,-7 -1.2,-2.5M1.2,-17V5C9,0 9,-7 1.2,-2.5",
            "M-5.5,0q-2,-3 0,-3.5M5.5,0q2,-3 0,-3.5",
            17.0,
        ),
        -2 => glyph("M-3,-17V5C5,0 5,-7 -3,-2.5", "M1.2,0q2.2,-3 0,-3.5", 10.0),
        -1 => glyph("M3,-17V5C-5,0 -5,-7 3,-2.5", "M-1.2,0q-2.2,-3 0,-3.5", 10.0),
        0 => glyph("M-2.3,-12V6M2.3,12V-6", "M-1.7,-3l3.4,-1.2M-1.7,4.2l3.4,-1.2", 9.0),
        1 => glyph("M0,-12V12", "M-2.7,-3.5l5.4,-2M-2.7,5.5l5.4,-2", 9.0),
        2 => glyph("M-1.8,-11V13M1.8,-13V11", "M-4,-3l8,-3M-4,6l8,-3", 11.0),
        3 => glyph("M-3.2,-11V13M0,-12V12M3.2,-13V11", "M-5.5,-2.8l11,-3.4M-5.5,6.2l11,-3.4", 14.0),
        4.. => glyph("M-3,-3l6,6M3,-3l-6,6", "M-3,-3h0M3,-3h0M-3,3h0M3,3h0", 11.0),
    }
}

/// The rest of a value without its dot.
pub(super) fn rest(ticks: usize) -> Glyph {
    match ticks {
        1 => glyph(
            "M-3,-4q4,2 7,-2L-2,16M-5.5,5q4,2 7,-2",
            "M-3.5,-5a.8,.8 0 1 0 .1,0M-6,4a.8,.8 0 1 0 .1,0",
            14.0,
        ),
        2 | 3 => glyph("M-3,-4q4,2 7,-2L-1,10", "M-3.5,-5.5a.8,.8 0 1 0 .1,0", 14.0),
        _ => glyph("M-2,-14l5,7M-2,0l5,7M-3,8q0,4 3,6", "M2.5,-7l-4,7M2,6.5q-5,-2.5 -5,1.5", 14.0),
    }
}

/// Its origin is at the top of the stem.
pub(super) const FLAG: Glyph = glyph("M0,0C1,7 11,9 7,21", "M0.7,3Q3,7 6,10", 0.0);
