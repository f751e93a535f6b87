//! Plays a sound with Web Audio.

use std::cell::RefCell;

use gloo::timers::future::TimeoutFuture;
use orbitone::Result;
use orbitone::formats::{Note, Sound};
use wasm_bindgen::JsValue;
use web_sys::{AudioContext, GainNode, OscillatorType};

use super::{claim_playback, explain};

/// How far ahead notes are scheduled: past the second for which a hidden tab's timers sleep.
const AHEAD_SECONDS: f64 = 3.0;

thread_local! {
    static CONTEXT: RefCell<Option<AudioContext>> = const { RefCell::new(None) };
}

/// The audio context. The first call must come in a click.
pub(crate) fn wake() -> Result<AudioContext> {
    claim_playback();
    let context = CONTEXT.take().map_or_else(AudioContext::new, Ok).map_err(|fault| explain(&fault))?;
    drop(context.resume());
    CONTEXT.set(Some(context.clone()));
    Ok(context)
}

/// What all notes of a performance pass through. Dropping it fades them out.
struct Outlet(AudioContext, GainNode);

impl Drop for Outlet {
    fn drop(&mut self) {
        drop(self.1.gain().set_target_at_time(0.0, self.0.current_time(), 0.015));
    }
}

impl Outlet {
    fn new(context: AudioContext, sound: &Sound) -> std::result::Result<Self, JsValue> {
        let together =
            sound.notes().chunk_by(|a, b| a.start == b.start).map(<[Note]>::len).max().unwrap_or(1);
        let gain = context.create_gain()?;
        // The notes of a chord start in phase, so their levels add up.
        gain.gain().set_value(0.8 / together.max(2) as f32);
        gain.connect_with_audio_node(&context.destination())?;
        Ok(Self(context, gain))
    }

    fn schedule(&self, note: &Note, at: f64, sound: &Sound) -> std::result::Result<(), JsValue> {
        let oscillator = self.0.create_oscillator()?;
        let envelope = self.0.create_gain()?;
        let end = at + note.ticks as f64 * sound.tempo().tick_seconds();
        oscillator.set_type(OscillatorType::Triangle);
        oscillator.frequency().set_value(note.frequency() as f32);
        let level = envelope.gain();
        level.set_value_at_time(0.0, at)?.linear_ramp_to_value_at_time(1.0, at + 0.005)?;
        level
            .set_target_at_time(0.0, at + 0.005, if sound.is_rhythm() { 0.018 } else { 1.1 })?
            .set_target_at_time(0.0, end, 0.03)?;
        oscillator.connect_with_audio_node(&envelope)?.connect_with_audio_node(&self.1)?;
        oscillator.start_with_when(at)?;
        oscillator.stop_with_when(end + 0.3)
    }
}

/// Plays to the end, or for ever if the sound is a rhythm, and tells `show` which points sound.
pub(crate) async fn play(sound: &Sound, show: impl Fn(Vec<usize>)) -> Result<()> {
    if sound.notes().is_empty() {
        return Ok(());
    }
    let outlet = Outlet::new(wake()?, sound).map_err(|fault| explain(&fault))?;
    let start = outlet.0.current_time() + 0.05;
    let bars = 0..if sound.is_rhythm() { u32::MAX } else { 1 };
    let time = |bar: u32, note: &Note| {
        start + (f64::from(bar) * sound.ticks() as f64 + note.start as f64) * sound.tempo().tick_seconds()
    };
    let mut coming =
        bars.flat_map(|bar| sound.notes().iter().map(move |note| (time(bar, note), note))).peekable();
    loop {
        let now = outlet.0.current_time();
        while let Some((at, note)) = coming.next_if(|(at, _)| *at < now + AHEAD_SECONDS) {
            outlet.schedule(note, at, sound).map_err(|fault| explain(&fault))?;
        }
        let tick = ((now - start) / sound.tempo().tick_seconds()) as usize;
        if tick >= sound.ticks() && !sound.is_rhythm() {
            return Ok(());
        }
        let sounding = sound
            .notes()
            .iter()
            .filter(|note| (note.start..note.start + note.ticks).contains(&(tick % sound.ticks())));
        show(sounding.map(|note| note.point).collect());
        TimeoutFuture::new(25).await;
    }
}
