//! Background work tied to the life of a component.

use std::any::Any;
use std::cell::RefCell;
use std::marker::PhantomData;
use std::ops::Deref;
use std::rc::Rc;

use orbitone::{Error, Result};
use yew::prelude::*;

use super::notice::{alerts, failure};
use crate::platform::pool::{Reply, encode, send, send_within};
use crate::platform::requests::Askable;
use crate::platform::task::Task;

/// Holds one task at a time.
#[derive(Clone, Default)]
pub(crate) struct TaskSlot(Rc<RefCell<Option<Task>>>);

impl TaskSlot {
    /// Cancels the task before.
    pub(crate) fn start(&self, work: impl Future<Output = ()> + 'static) {
        self.0.replace(Some(Task::spawn(work)));
    }

    pub(crate) fn start_now(&self, work: impl Future<Output = ()> + 'static) {
        self.0.replace(Some(Task::start_now(work)));
    }

    pub(crate) fn stop(&self) {
        self.0.take();
    }
}

/// A slot whose task ends when the component goes.
#[hook]
pub(crate) fn use_task() -> TaskSlot {
    let slot = (*use_memo((), |()| TaskSlot::default())).clone();
    use_effect_with((), {
        let slot = slot.clone();
        move |()| move || slot.stop()
    });
    slot
}

/// How long a worker may spend unasked on a question whose cost has no bound.
const BUDGET_MILLISECONDS: u32 = 4000;

/// One try at a question.
#[derive(Clone, Default, PartialEq)]
struct Attempt {
    request: Option<Rc<[u8]>>,
    /// How often the user has asked again.
    retries: u32,
}

/// What came of an attempt.
#[derive(Clone)]
enum Outcome {
    Answered(Rc<dyn Any>),
    Failed(Error),
    OutOfTime,
}

/// Where the attempts of one component stand.
struct Attempts {
    /// The last outcome to arrive.
    latest: Option<Outcome>,
    /// Whether that belongs to the present question.
    is_current: bool,
    retry: Callback<MouseEvent>,
}

pub(crate) struct Answer<A> {
    attempts: Attempts,
    kind: PhantomData<A>,
}

impl<A: 'static> Answer<A> {
    /// The answer to the present question.
    pub(crate) fn get(&self) -> Option<&A> {
        self.latest().filter(|_| self.attempts.is_current)
    }

    /// The same or, while a worker is at it, the answer to the question before.
    pub(crate) fn latest(&self) -> Option<&A> {
        match &self.attempts.latest {
            Some(Outcome::Answered(answer)) => answer.downcast_ref(),
            _ => None,
        }
    }

    /// The class that fades an earlier answer, if the new one keeps the user waiting.
    pub(crate) fn staleness(&self) -> Option<&'static str> {
        (!self.attempts.is_current).then_some("stale")
    }

    /// Draws the answer, or that it is awaited, or why there is none.
    pub(crate) fn show(&self, draw: impl FnOnce(&A) -> Html) -> Html {
        self.get().map_or_else(|| self.attempts.excuse(), draw)
    }

    /// The same, but an earlier answer stays until the new one is there, so that nothing flickers.
    pub(crate) fn show_latest(&self, draw: impl FnOnce(&A) -> Html) -> Html {
        self.latest().map_or_else(|| self.attempts.excuse(), draw)
    }
}

impl<T: 'static> Answer<Result<T>> {
    /// The latest answer, unless it is a refusal.
    pub(crate) fn shared(&self) -> Option<Shared<T>> {
        let Some(Outcome::Answered(answer)) = &self.attempts.latest else { return None };
        answer.clone().downcast().ok().filter(|answer: &Rc<Result<T>>| answer.is_ok()).map(Shared)
    }

    /// That the answer is awaited, or why there is none.
    pub(crate) fn state(&self) -> Html {
        self.show(|answer| alerts(answer.as_ref().err().cloned().as_slice()))
    }
}

/// A large answer that components pass on. It is equal only to itself.
pub(crate) struct Shared<T>(Rc<Result<T>>);

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_ref().as_ref().expect("a refusal is not shared")
    }
}

impl Attempts {
    /// What stands in the place of an answer.
    fn excuse(&self) -> Html {
        match self.latest.as_ref().filter(|_| self.is_current) {
            Some(Outcome::Failed(error)) => failure(error, self.retry.clone()),
            Some(Outcome::OutOfTime) => out_of_time(self.retry.clone()),
            _ => pending(),
        }
    }
}

pub(crate) fn pending() -> Html {
    html! { <span class="pending">{ "Working…" }</span> }
}

fn out_of_time(onclick: Callback<MouseEvent>) -> Html {
    html! {
        <div class="buttons">
            <span class="hint">{ "This takes long, so it waits for you." }</span>
            <button {onclick}>{ "Keep working" }</button>
        </div>
    }
}

/// Asks a worker.
#[hook]
pub(crate) fn use_answer<Q>(question: Q) -> Answer<Q::Answer>
where
    Q: Askable,
{
    use_typed(Some(question), None)
}

/// The same for a question that is not always asked.
#[hook]
pub(crate) fn use_answer_if<Q>(question: Option<Q>) -> Answer<Q::Answer>
where
    Q: Askable,
{
    use_typed(question, None)
}

/// The same for a question that a link can make endless. After a few seconds it waits for the user.
#[hook]
pub(crate) fn use_answer_on_budget<Q>(question: Option<Q>) -> Answer<Q::Answer>
where
    Q: Askable,
{
    use_typed(question, Some(BUDGET_MILLISECONDS))
}

/// The same for a question that is too large to make for each drawing. It is made again when its `causes` change.
#[hook]
pub(crate) fn use_answer_for<C, Q>(causes: C, question: fn(&C) -> Option<Q>) -> Answer<Q::Answer>
where
    C: PartialEq + 'static,
    Q: Askable,
{
    let request =
        use_memo(causes, |causes| question(causes).map(|question| Rc::from(encode(question.into()))));
    Answer {
        attempts: use_attempts((*request).clone(), Some(BUDGET_MILLISECONDS), decoded::<Q>),
        kind: PhantomData,
    }
}

fn decoded<Q: Askable>(reply: Reply) -> Result<Rc<dyn Any>> {
    Ok(Rc::new(reply.decode::<Q::Answer>()?))
}

#[hook]
fn use_typed<Q>(question: Option<Q>, budget: Option<u32>) -> Answer<Q::Answer>
where
    Q: Askable,
{
    let request = question.map(|question| encode(question.into()).into());
    let attempts = use_attempts(request, budget, decoded::<Q>);
    Answer { attempts, kind: PhantomData }
}

type Decode = fn(Reply) -> Result<Rc<dyn Any>>;

#[hook]
fn use_attempts(request: Option<Rc<[u8]>>, budget: Option<u32>, decode: Decode) -> Attempts {
    let retried = use_state(Attempt::default);
    let settled = use_state(|| None::<(Attempt, Outcome)>);
    let retries = if retried.request == request { retried.retries } else { 0 };
    let attempt = Attempt { request, retries };
    let again = Attempt { retries: retries + 1, ..attempt.clone() };
    let attempts = Attempts {
        latest: settled.as_ref().map(|(_, outcome)| outcome.clone()),
        is_current: settled.as_ref().is_some_and(|(asked, _)| *asked == attempt),
        retry: Callback::from(move |_| retried.set(again.clone())),
    };
    use_effect_with(attempt, move |attempt| {
        let attempt = attempt.clone();
        let task = Task::spawn(async move {
            let Some(request) = attempt.request.as_deref().map(Vec::from) else { return };
            let reply = match budget.filter(|_| attempt.retries == 0) {
                Some(milliseconds) => send_within(milliseconds, request).await,
                None => Some(send(request).await),
            };
            let outcome = match reply.map(|reply| reply.and_then(decode)) {
                Some(Ok(answer)) => Outcome::Answered(answer),
                Some(Err(error)) => Outcome::Failed(error),
                None => Outcome::OutOfTime,
            };
            settled.set(Some((attempt, outcome)));
        });
        move || drop(task)
    });
    attempts
}
