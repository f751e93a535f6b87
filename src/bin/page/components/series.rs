//! A run of questions whose answers appear one by one, and which can be stopped.

use std::cell::RefCell;
use std::rc::Rc;

use futures::future::{Either, select};
use gloo::timers::future::TimeoutFuture;
use orbitone::{Error, Result};
use yew::prelude::*;

use super::hooks::use_task;
use super::notice::failure;
use crate::platform::now;

/// How long it runs unasked. A link must never start a long run.
const UNASKED_SECONDS: f64 = 3.0;

#[derive(Clone, PartialEq)]
enum Phase {
    Running,
    Stopped,
    Failed(Error),
}

pub(crate) struct Series<A> {
    /// The answers so far, in order.
    pub answers: Vec<Rc<A>>,
    pub is_running: bool,
    /// The status, with Stop or the way to go on.
    pub controls: Html,
}

struct Progress<A> {
    answers: Vec<Rc<A>>,
    phase: Phase,
}

/// Computes `answer(key, index)` for each index below `length`, and starts again when `key` changes.
#[hook]
pub(crate) fn use_series<K, A, F>(key: K, length: usize, answer: fn(K, usize) -> F) -> Series<A>
where
    K: Clone + PartialEq + 'static,
    A: 'static,
    F: Future<Output = Result<A>> + 'static,
{
    let task = use_task();
    let redraw = use_force_update();
    let state = use_memo((key.clone(), length), |_| {
        RefCell::new(Progress { answers: Vec::new(), phase: Phase::Running })
    });
    let start = {
        let state = state.clone();
        let task = task.clone();
        let key = key.clone();
        let redraw = redraw.clone();
        Callback::from(move |seconds: f64| {
            let state = state.clone();
            let key = key.clone();
            let redraw = redraw.clone();
            let started = now();
            state.borrow_mut().phase = Phase::Running;
            task.start(async move {
                let done = state.borrow().answers.len();
                for index in done..length {
                    redraw.force_update();
                    let deadline =
                        TimeoutFuture::new((1000.0 * (started + seconds - now())).clamp(0.0, 2e9) as u32);
                    let phase = match select(Box::pin(answer(key.clone(), index)), deadline).await {
                        Either::Left((Ok(answer), _)) => {
                            state.borrow_mut().answers.push(answer.into());
                            continue;
                        }
                        Either::Left((Err(error), _)) => Phase::Failed(error),
                        Either::Right(_) => Phase::Stopped,
                    };
                    state.borrow_mut().phase = phase;
                    break;
                }
                redraw.force_update();
            });
        })
    };
    let go_on = start.reform(|_| f64::INFINITY);
    use_effect_with((key, length), move |_| start.emit(UNASKED_SECONDS));
    let answers = state.borrow().answers.clone();
    let phase = state.borrow().phase.clone();
    let stop = move |_| {
        task.stop();
        state.borrow_mut().phase = Phase::Stopped;
        redraw.force_update();
    };
    let done = answers.len();
    let is_running = answers.len() < length && phase == Phase::Running;
    let controls = match phase {
        _ if done == length => Html::default(),
        Phase::Running => {
            html! {
                <div class="buttons pending">
                    <span>{ format!("Counting row {} of {length}…", done + 1) }</span>
                    <button onclick={stop}>{ "Stop" }</button>
                </div>
            }
        }
        Phase::Stopped => {
            html! {
                <div class="buttons">
                    <span class="hint">{ format!("{done} of {length} rows so far.") }</span>
                    <button class="primary" onclick={go_on}>{ "Count the rest" }</button>
                </div>
            }
        }
        Phase::Failed(error) => failure(&error, go_on),
    };
    Series { answers, is_running, controls }
}
