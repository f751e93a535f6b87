//! Play buttons, and which points sound.

use std::rc::Rc;

use orbitone::Error;
use orbitone::formats::Sound;
use yew::prelude::*;

use super::notice::alerts;
use crate::platform::audio;
use crate::platform::task::Task;

/// The points that sound, and the handler that a [`Player`] tells.
#[hook]
pub(crate) fn use_sounding() -> (Vec<usize>, Callback<Vec<usize>>) {
    let sounding = use_state_eq(Vec::new);
    ((*sounding).clone(), use_callback(sounding.setter(), |points, sounding| sounding.set(points)))
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// Each way to play, with its name. An edit to the one that plays is heard at once.
    pub sounds: Vec<(&'static str, Rc<Sound>)>,
    pub onsound: Callback<Vec<usize>>,
}

#[function_component]
pub(crate) fn Player(props: &Props) -> Html {
    let playing = use_state(|| None::<&'static str>);
    let error = use_state(|| None::<Error>);
    let sound = props.sounds.iter().find(|(name, _)| Some(*name) == *playing).map(|(_, sound)| sound.clone());
    use_effect_with(sound, {
        let playing = playing.setter();
        let error = error.setter();
        let onsound = props.onsound.clone();
        move |sound| {
            let show = onsound.clone();
            let task = sound.clone().map(|sound| {
                let playing = playing.clone();
                Task::spawn(async move {
                    error.set(audio::play(&sound, |points| show.emit(points)).await.err());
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
    let button = |(name, sound): &(&'static str, Rc<Sound>)| {
        let name = *name;
        let is_on = *playing == Some(name);
        let playing = playing.clone();
        let onclick = move |_| {
            // A fault here shows again when playing starts.
            drop(audio::wake());
            playing.set((!is_on).then_some(name));
        };
        html! {
            <button
                class="play" aria-label={format!("Play {}", name.to_lowercase())}
                aria-pressed={is_on.to_string()} disabled={sound.notes().is_empty()} {onclick}
            >
                { name }
            </button>
        }
    };
    let error = error.as_ref().map(|error| error.clone().within("sound cannot be played"));
    html! { <>{ for props.sounds.iter().map(button) }{ alerts(error.as_slice()) }</> }
}
