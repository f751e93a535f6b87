//! The piano roll: time runs to the right and pitch upwards. Cell (beat, pitch) is the point beat + beats · pitch.

use yew::prelude::*;

use super::surface::{Stroke, Surface};
use crate::motives::Pair;
use crate::text::notes;

const WIDTH: f64 = 300.0;
/// The room for labels, left of the cells and under them.
const MARGIN: (f64, f64) = (26.0, 16.0);

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Size {
    pub beats: usize,
    pub n: usize,
}

impl Size {
    fn cell(self) -> (f64, f64) {
        (WIDTH / self.beats as f64, (264.0 / self.n as f64).min(30.0))
    }

    fn corner(self, (beat, pitch): Pair) -> (f64, f64) {
        (beat as f64 * self.cell().0, (self.n - 1 - pitch) as f64 * self.cell().1)
    }

    fn step(self, point: usize, key: &str) -> Option<usize> {
        let (beat, pitch) = (point % self.beats, point / self.beats);
        let (beat, pitch) = match key {
            "ArrowRight" => (beat + 1, pitch),
            "ArrowLeft" => (beat + self.beats - 1, pitch),
            "ArrowUp" => (beat, pitch + 1),
            "ArrowDown" => (beat, pitch + self.n - 1),
            "Home" => (0, pitch),
            "End" => (self.beats - 1, pitch),
            _ => return None,
        };
        Some(beat % self.beats + self.beats * (pitch % self.n))
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub size: Size,
    /// The notes that a stroke edits.
    pub notes: Vec<Pair>,
    /// The notes of another voice, drawn as rings.
    #[prop_or_default]
    pub others: Vec<Pair>,
    pub sounding: Vec<usize>,
    pub onstroke: Callback<Stroke>,
}

#[function_component]
pub(crate) fn Roll(props: &Props) -> Html {
    let (size @ Size { beats, n }, cursor) = (props.size, use_state_eq(|| 0));
    let ((width, height), at, oncursor) = (size.cell(), *cursor % (beats * n), cursor.setter());
    let hit = move |((x, y), _): ((f64, f64), bool)| {
        let (beat, row) = ((x / width) as usize, (y / height) as usize);
        (x >= 0.0 && y >= 0.0 && beat < beats && row < n).then(|| beat + beats * (n - 1 - row))
    };
    let names: Vec<_> =
        (0..n).map(|pitch| if n <= 36 { notes::name(n, pitch) } else { pitch.to_string() }).collect();
    let cell = |point: usize| {
        let note @ (beat, pitch) = (point % beats, point / beats);
        let (x, y) = size.corner(note);
        html! {
            <rect
                class={classes!("cell", names[pitch].contains(['♯', '♭']).then_some("black"), props.sounding.contains(&point).then_some("sounding"))}
                x={x.to_string()} y={y.to_string()} width={width.to_string()} height={height.to_string()} rx={(width.min(height) / 6.0).to_string()}
                role="checkbox" aria-checked={props.notes.contains(&note).to_string()} aria-label={format!("beat {beat}, pitch {pitch}")}
                data-point={point.to_string()} tabindex={if point == at { "0" } else { "-1" }}
            />
        }
    };
    let ring = |&note: &Pair| {
        let (x, y) = size.corner(note);
        html! { <circle cx={(x + width / 2.0).to_string()} cy={(y + height / 2.0).to_string()} r={(0.28 * width.min(height)).to_string()} /> }
    };
    html! {
        <Surface
            class={classes!("roll", (width.min(height) < 5.0).then_some("crowded"))} label="Piano roll"
            view_box={[-MARGIN.0, 0.0, WIDTH + MARGIN.0, height * n as f64 + MARGIN.1]} {hit} step={move |(point, key): (usize, String)| size.step(point, &key)}
            onstroke={&props.onstroke} oncursor={move |point| oncursor.set(point)}
        >
            <g>{ for (0..beats * n).map(cell) }</g>
            <g aria-hidden="true" class="legend">
                { for props.others.iter().map(ring) }
                for pitch in (0..n).step_by((11.0 / height).ceil() as usize) {
                    <text x="-4" y={(size.corner((0, pitch)).1 + height / 2.0).to_string()} dy="0.35em" text-anchor="end">{ &names[pitch] }</text>
                }
                for beat in (0..beats).step_by((16.0 / width).ceil() as usize) {
                    <text x={((beat as f64 + 0.5) * width).to_string()} y={(height * n as f64 + 11.0).to_string()} text-anchor="middle">{ beat }</text>
                }
            </g>
        </Surface>
    }
}

/// A roll that only shows the notes of one or two voices.
pub(crate) fn small_roll(Size { beats, n }: Size, notes: &[Pair], others: &[Pair]) -> Html {
    let cells = |notes: &[Pair]| -> String {
        notes.iter().map(|(beat, pitch)| format!("M{beat},{}h1v1h-1z", n - 1 - pitch)).collect()
    };
    let lines = (1..beats)
        .filter(|_| beats <= 16)
        .map(|x| format!("M{x},0v{n}"))
        .chain((1..n).filter(|_| n <= 16).map(|y| format!("M0,{y}h{beats}")));
    html! {
        <svg class="small-roll" viewBox={format!("0 0 {beats} {n}")} preserveAspectRatio="none" aria-hidden="true">
            <path class="others" d={cells(others)} />
            <path class="notes" d={cells(notes)} />
            <path class="lines" d={lines.collect::<String>()} />
        </svg>
    }
}
