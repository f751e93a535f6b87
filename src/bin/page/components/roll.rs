//! The piano roll: time runs to the right and pitch upwards. A cell is the point beat + beats · pitch.

use orbitone::motives::Pair;
use orbitone::text::note_name;
use yew::prelude::*;

use super::surface::{KeyPress, Stroke, Surface, Touch};

const WIDTH: f64 = 300.0;
/// The room for labels, left of the cells and under them.
const LEFT_MARGIN: f64 = 26.0;
const BOTTOM_MARGIN: f64 = 16.0;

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
        let beat = point % self.beats;
        let pitch = point / self.beats;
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
    let size @ Size { beats, n } = props.size;
    let cursor = use_state_eq(|| 0);
    let (width, height) = size.cell();
    let at = *cursor % (beats * n);
    let oncursor = cursor.setter();
    let hit = move |Touch { at: (x, y), .. }| {
        let beat = (x / width) as usize;
        let row = (y / height) as usize;
        (x >= 0.0 && y >= 0.0 && beat < beats && row < n).then(|| beat + beats * (n - 1 - row))
    };
    let names: Vec<_> =
        (0..n).map(|pitch| if n <= 36 { note_name(n, pitch) } else { pitch.to_string() }).collect();
    let cell = |point: usize| {
        let note @ (beat, pitch) = (point % beats, point / beats);
        let (x, y) = size.corner(note);
        let is_black = names[pitch].contains(['♯', '♭']);
        let is_sounding = props.sounding.contains(&point);
        html! {
            <rect
                class={classes!("cell", is_black.then_some("black"), is_sounding.then_some("sounding"))}
                x={x.to_string()} y={y.to_string()} width={width.to_string()} height={height.to_string()}
                rx={(width.min(height) / 6.0).to_string()}
                role="checkbox" aria-checked={props.notes.contains(&note).to_string()}
                aria-label={format!("beat {beat}, pitch {pitch}")}
                data-point={point.to_string()} tabindex={if point == at { "0" } else { "-1" }}
            />
        }
    };
    let ring = |&note: &Pair| {
        let (x, y) = size.corner(note);
        let radius = 0.28 * width.min(height);
        html! {
            <circle
                cx={(x + width / 2.0).to_string()} cy={(y + height / 2.0).to_string()} r={radius.to_string()}
            />
        }
    };
    let bottom = height * n as f64;
    let pitch_label = |pitch: usize| {
        let middle = size.corner((0, pitch)).1 + height / 2.0;
        html! { <text x="-4" y={middle.to_string()} dy="0.35em" text-anchor="end">{ &names[pitch] }</text> }
    };
    let beat_label = |beat: usize| {
        let middle = (beat as f64 + 0.5) * width;
        html! {
            <text x={middle.to_string()} y={(bottom + 11.0).to_string()} text-anchor="middle">{ beat }</text>
        }
    };
    let view_box = [-LEFT_MARGIN, 0.0, WIDTH + LEFT_MARGIN, bottom + BOTTOM_MARGIN];
    let step = move |KeyPress { point, key }| size.step(point, &key);
    html! {
        <Surface
            class={classes!("roll", (width.min(height) < 5.0).then_some("crowded"))} label="Piano roll"
            {view_box} {hit} {step}
            onstroke={&props.onstroke} oncursor={move |point| oncursor.set(point)}
        >
            <g>{ for (0..beats * n).map(cell) }</g>
            <g aria-hidden="true" class="legend">
                { for props.others.iter().map(ring) }
                { for (0..n).step_by((11.0 / height).ceil() as usize).map(pitch_label) }
                { for (0..beats).step_by((16.0 / width).ceil() as usize).map(beat_label) }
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
        <svg
            class="small-roll" viewBox={format!("0 0 {beats} {n}")} preserveAspectRatio="none"
            aria-hidden="true"
        >
            <path class="others" d={cells(others)} />
            <path class="notes" d={cells(notes)} />
            <path class="lines" d={lines.collect::<String>()} />
        </svg>
    }
}
