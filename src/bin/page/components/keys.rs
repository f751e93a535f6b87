//! The keyboard, which shows an object and takes notes as the clock does.

use orbitone::formats::{Dial, Keyboard, Labels};
use yew::prelude::*;

use super::surface::{KeyPress, Stroke, Surface, Touch};

/// Past this n a key is too narrow to be an element of its own, and the arrow keys work on the clock alone.
const SEPARATE_KEYS: usize = 72;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub dial: Dial,
    /// The keys that are down, each with what is written on it.
    pub marks: Vec<(usize, String)>,
    /// Whether they are filled. Those of a row are not, since it has them all.
    #[prop_or(true)]
    pub fills: bool,
    pub sounding: Vec<usize>,
    pub onstroke: Callback<Stroke>,
}

#[derive(Properties, PartialEq)]
struct RestProps {
    dial: Dial,
}

/// All keys as two shapes: a component, so that a drag does not draw them again.
#[function_component]
fn AtRest(RestProps { dial }: &RestProps) -> Html {
    let keyboard = Keyboard::new(*dial);
    let shape = |is_raised: bool| {
        let keys = (0..dial.n()).map(|pc| keyboard.key(pc)).filter(|key| key.is_raised == is_raised);
        keys.map(|key| key.outline).collect::<String>()
    };
    html! { <><path class="white" d={shape(false)} /><path class="black" d={shape(true)} /></> }
}

#[function_component]
pub(crate) fn Keys(Props { dial, marks, fills, sounding, onstroke }: &Props) -> Html {
    let n = dial.n();
    let keyboard = Keyboard::new(*dial);
    let cursor = use_state_eq(|| 0);
    let is_down = |pc: usize| marks.iter().any(|(own, _)| *own == pc);
    let look = |pc: usize| {
        classes!((*fills && is_down(pc)).then_some("on"), sounding.contains(&pc).then_some("sounding"))
    };
    let key = |pc: usize| {
        html! {
            <path
                class={classes!("one", look(pc))} d={keyboard.key(pc).outline} data-point={pc.to_string()}
                role="button" aria-pressed={is_down(pc).to_string()}
                aria-label={format!("key {}", dial.labelled(Labels::Note).text(pc))}
                tabindex={if pc == *cursor % n { "0" } else { "-1" }}
            />
        }
    };
    let together = |class: &'static str, pcs: &mut dyn Iterator<Item = usize>| {
        html! { <path {class} d={pcs.map(|pc| keyboard.key(pc).outline).collect::<String>()} /> }
    };
    let label = |(pc, text): &(usize, String)| {
        let key = keyboard.key(*pc);
        let size = keyboard.label_size(&key, text)?;
        let (x, y) = key.label_at;
        let class = classes!(look(*pc), key.is_raised.then_some("raised"));
        Some(
            html! { <text {class} x={x.to_string()} y={y.to_string()} dy="0.35em" font-size={size.to_string()}>{ text }</text> },
        )
    };
    let step = move |KeyPress { point, key }| match key.as_str() {
        "ArrowRight" | "ArrowUp" => Some((point + 1) % n),
        "ArrowLeft" | "ArrowDown" => Some((point + n - 1) % n),
        "Home" => Some(0),
        "End" => Some(n - 1),
        _ => None,
    };
    let hit = {
        let keyboard = keyboard.clone();
        move |Touch { at, .. }| keyboard.key_at(at)
    };
    let oncursor = cursor.setter();
    let (width, height) = Keyboard::SIZE;
    html! {
        <Surface
            class={classes!("keys", (n > SEPARATE_KEYS).then_some("crowded"))} label="Keyboard"
            view_box={[0.0, 0.0, width, height]} {hit} {step} {onstroke} oncursor={move |pc| oncursor.set(pc)}
        >
            <AtRest dial={*dial} />
            if n <= SEPARATE_KEYS {
                { for (0..n).map(key) }
            } else {
                { together("on", &mut marks.iter().map(|&(pc, _)| pc)) }
                { together("sounding", &mut sounding.iter().copied()) }
            }
            <g aria-hidden="true">{ for marks.iter().filter_map(label) }</g>
        </Surface>
    }
}
