//! Play buttons, and which points sound.

use std::rc::Rc;

use yew::prelude::*;

use super::notice::alerts;
use crate::error::Error;
use crate::formats::score::Score;
use crate::web::platform::audio;
use crate::web::platform::task::Task;

/// The points that sound, and the handler that a [`Player`] tells.
#[hook]
pub(crate) fn use_sounding() -> (Vec<usize>, Callback<Vec<usize>>) {
    let sounding = use_state_eq(Vec::new);
    ((*sounding).clone(), use_callback(sounding.setter(), |points, sounding| sounding.set(points)))
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// Each way to play, with its name. An edit to the one that plays is heard at once.
    pub scores: Vec<(&'static str, Rc<Score>)>,
    pub onsound: Callback<Vec<usize>>,
}

#[function_component]
pub(crate) fn Player(props: &Props) -> Html {
    let playing = use_state(|| None::<&'static str>);
    let error = use_state(|| None::<Error>);
    let score = props.scores.iter().find(|(name, _)| Some(*name) == *playing).map(|(_, score)| score.clone());
    use_effect_with(score, {
        let playing = playing.setter();
        let error = error.setter();
        let onsound = props.onsound.clone();
        move |score| {
            let show = onsound.clone();
            let task = score.clone().map(|score| {
                let playing = playing.clone();
                Task::spawn(async move {
                    error.set(audio::play(&score, |points| show.emit(points)).await.err());
                    playing.set(None);
                })
            });
            if task.is_none() {
                playing.set(None);
            }
            move || {
                drop(task);
                onsound.emit(Vec::new());
            }
        }
    });
    let button = |(name, score): &(&'static str, Rc<Score>)| {
        let (name, playing, is_on) = (*name, playing.clone(), *playing == Some(*name));
        let onclick = move |_| {
            // A fault here shows again when playing starts.
            drop(audio::wake());
            playing.set((!is_on).then_some(name));
        };
        html! {
            <button
                class="play" aria-label={format!("Play {}", name.to_lowercase())}
                aria-pressed={is_on.to_string()} disabled={score.notes.is_empty()} {onclick}
            >
                { name }
            </button>
        }
    };
    let error = error.as_ref().map(|error| error.clone().within("sound cannot be played"));
    html! { <>{ for props.scores.iter().map(button) }{ alerts(error.as_slice()) }</> }
}
