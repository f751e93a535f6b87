//! Background work tied to the life of a component.

use std::cell::RefCell;
use std::rc::Rc;

use yew::prelude::*;

use super::notice::failure;
use crate::error::Result;
use crate::web::platform::pool::ask;
use crate::web::platform::task::Task;
use crate::worker::Question;

/// Holds one task at a time.
#[derive(Clone, Default)]
pub(crate) struct TaskSlot(Rc<RefCell<Option<Task>>>);

impl TaskSlot {
    /// Cancels the task before.
    pub(crate) fn start(&self, work: impl Future<Output = ()> + 'static) {
        self.0.replace(Some(Task::spawn(work)));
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

pub(crate) struct Answer<A> {
    /// `None` while a worker is at it.
    result: Option<Rc<Result<A>>>,
    retry: Callback<MouseEvent>,
}

impl<A> Answer<A> {
    pub(crate) fn get(&self) -> Option<&A> {
        self.result.as_deref()?.as_ref().ok()
    }

    /// Draws the answer, or that it is awaited, or why there is none.
    pub(crate) fn show(&self, draw: impl FnOnce(&A) -> Html) -> Html {
        match self.result.as_deref() {
            None => html! { <span class="pending">{ "Working…" }</span> },
            Some(Ok(answer)) => draw(answer),
            Some(Err(error)) => failure(error, self.retry.clone()),
        }
    }
}

/// Asks a worker. An answer to an earlier question is never returned.
#[hook]
pub(crate) fn use_answer<Q>(question: Q) -> Answer<Q::Answer>
where
    Q: Question,
{
    use_answer_if(Some(question))
}

/// The same for a question that is not always asked.
#[hook]
pub(crate) fn use_answer_if<Q>(question: Option<Q>) -> Answer<Q::Answer>
where
    Q: Question,
{
    let tries = use_state(|| 0u32);
    let latest = use_state(|| None::<((Option<Q>, u32), Rc<Result<Q::Answer>>)>);
    let key = (question, *tries);
    let result = latest.as_ref().filter(|(asked, _)| *asked == key).map(|(_, result)| result.clone());
    use_effect_with(key, move |key| {
        let key = key.clone();
        let task = Task::spawn(async move {
            let Some(question) = key.0.clone() else { return };
            let result = ask(question).await;
            latest.set(Some((key, Rc::new(result))));
        });
        move || drop(task)
    });
    Answer { result, retry: Callback::from(move |_| tries.set(*tries + 1)) }
}
