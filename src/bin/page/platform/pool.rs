//! The pool of web workers. Asking is a future; dropping the future cancels the question.

use std::cell::RefCell;
use std::pin::pin;

use futures::channel::{mpsc, oneshot};
use futures::future::{Either, LocalBoxFuture, select};
use futures::{FutureExt, StreamExt};
use gloo::events::EventListener;
use gloo::timers::future::TimeoutFuture;
use js_sys::{Array, Uint8Array};
use orbitone::{Error, ErrorKind, Result};
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::MessageEvent;

use super::requests::{Askable, Request};
use super::task::{Task, start_now};
use super::{explain, start_worker, when_released};

/// How long a worker may go on with a question that nobody waits for. Most finish, and are kept.
const GRACE_MILLISECONDS: u32 = 200;
/// Workers beyond those of a run, so that scrolling and counts do not wait behind it.
const SPARE_WORKERS: usize = 2;
/// How long a question waits for a busy worker before it starts another. Most answers come sooner than a
/// new worker would, and workers that start together slow the page's first list.
const PATIENCE_MILLISECONDS: u32 = 60;
/// When the page has settled, and the workers for a run can be started in peace.
const SETTLED_MILLISECONDS: u32 = 700;

/// How many workers one run uses.
pub(crate) fn lanes() -> usize {
    (gloo::utils::window().navigator().hardware_concurrency() as usize).clamp(1, 6)
}

#[derive(Default)]
struct Pool {
    idle: Vec<Worker>,
    busy: usize,
    waiting: Vec<oneshot::Sender<()>>,
}

/// Waits until a worker or a seat is given back.
pub(crate) async fn next_change() {
    let (wake, woken) = oneshot::channel();
    POOL.with_borrow_mut(|pool| pool.waiting.push(wake));
    let _ = woken.await;
}

/// Starts one worker now, ahead of the first question, and those of a run later.
pub(crate) fn warm_up() {
    let keep = |worker: Result<Worker>| {
        POOL.with_borrow_mut(|pool| {
            pool.idle.extend(worker.ok());
            pool.waiting.clear();
        });
    };
    keep(Worker::start());
    spawn_local(async move {
        TimeoutFuture::new(SETTLED_MILLISECONDS).await;
        for _ in POOL.with_borrow(|pool| pool.idle.len() + pool.busy)..=lanes().min(4) {
            keep(async { Worker::start()?.ready().await }.await);
        }
    });
}

/// An idle worker, or one that comes free soon, or else a new one.
async fn free_worker() -> Result<Worker> {
    let mut patience = TimeoutFuture::new(PATIENCE_MILLISECONDS);
    loop {
        while let Some(mut worker) = POOL.with_borrow_mut(|pool| pool.idle.pop()) {
            // Once it has greeted the page, an idle worker with something in its inbox has died.
            if !worker.has_greeted || worker.inbox.try_recv().is_err() {
                return Ok(worker);
            }
        }
        if let Either::Right(_) = select(pin!(next_change()), &mut patience).await {
            return Worker::start()?.ready().await;
        }
    }
}

thread_local! {
    static POOL: RefCell<Pool> = RefCell::default();
}

struct Worker {
    worker: web_sys::Worker,
    /// Its messages, and `None` when it dies.
    inbox: mpsc::UnboundedReceiver<Option<JsValue>>,
    sender: mpsc::UnboundedSender<Option<JsValue>>,
    has_greeted: bool,
    _listeners: [EventListener; 2],
    _watch: Option<Task>,
}

impl Worker {
    fn start() -> Result<Self> {
        let worker = start_worker().map_err(|fault| explain(&fault))?;
        let (sender, inbox) = mpsc::unbounded();
        let listen = |kind: &'static str| {
            let sender = sender.clone();
            EventListener::new(&worker, kind, move |event| {
                drop(sender.unbounded_send(event.dyn_ref().map(MessageEvent::data)))
            })
        };
        Ok(Self {
            _listeners: [listen("message"), listen("error")],
            worker,
            inbox,
            sender,
            has_greeted: false,
            _watch: None,
        })
    }

    async fn ready(mut self) -> Result<Self> {
        self.hear_greeting().await.map(|()| self)
    }

    async fn hear_greeting(&mut self) -> Result<()> {
        let greeting = self.inbox.next().await.flatten();
        let lock = greeting
            .and_then(|lock| lock.as_string())
            .ok_or_else(|| Error::new(ErrorKind::Io, "a worker could not be loaded"))?;
        // A worker that the browser kills sends no event, but it lets go of its lock.
        let sender = self.sender.clone();
        self._watch = (!lock.is_empty()).then(|| {
            Task::spawn(async move {
                if JsFuture::from(when_released(&lock)).await.is_ok() {
                    drop(sender.unbounded_send(None));
                }
            })
        });
        self.has_greeted = true;
        Ok(())
    }

    async fn exchange(&mut self, request: &[u8]) -> Result<Array> {
        self.worker.post_message(&Uint8Array::from(request)).map_err(|fault| explain(&fault))?;
        // The first worker gets its first request while it is still loading.
        if !self.has_greeted {
            self.hear_greeting().await?;
        }
        let reply = self.inbox.next().await.flatten().and_then(|reply| reply.dyn_into().ok());
        reply.ok_or_else(|| Error::new(ErrorKind::Io, "a worker stopped unexpectedly"))
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

/// The right to use a worker.
struct Seat;

impl Seat {
    async fn take() -> Self {
        while POOL.with_borrow(|pool| pool.busy >= lanes() + SPARE_WORKERS) {
            next_change().await;
        }
        POOL.with_borrow_mut(|pool| pool.busy += 1);
        Self
    }
}

impl Drop for Seat {
    fn drop(&mut self) {
        POOL.with_borrow_mut(|pool| {
            pool.busy -= 1;
            pool.waiting.clear();
        });
    }
}

async fn serve(request: &[u8], reply: &mut oneshot::Sender<Result<Array>>) -> Option<Result<Array>> {
    let _seat = Seat::take().await;
    if reply.is_canceled() {
        return None;
    }
    let mut worker = match free_worker().await {
        Ok(worker) => worker,
        Err(error) => return Some(Err(error)),
    };
    let abandoned = async {
        reply.cancellation().await;
        TimeoutFuture::new(GRACE_MILLISECONDS).await;
    };
    let answer = match select(pin!(worker.exchange(request)), pin!(abandoned)).await {
        Either::Left((answer, _)) => answer,
        Either::Right(_) => return None,
    };
    if answer.is_ok() {
        POOL.with_borrow_mut(|pool| pool.idle.push(worker));
    }
    Some(answer)
}

fn broken(reason: impl ToString) -> Error {
    Error::new(ErrorKind::Io, reason.to_string())
}

/// A question as it travels. All but the coding of questions and answers works on bytes, so that the module
/// holds that code once, and not once for each type of question.
pub(crate) fn encode(request: Request) -> Vec<u8> {
    postcard::to_allocvec(&request).unwrap_or_default()
}

/// What a worker sends back.
pub(crate) struct Reply {
    answer: Vec<u8>,
    attachment: Uint8Array,
}

impl Reply {
    pub(crate) fn decode<A: DeserializeOwned>(&self) -> Result<A> {
        postcard::from_bytes(&self.answer).map_err(broken)?
    }
}

pub(crate) fn send(request: Vec<u8>) -> LocalBoxFuture<'static, Result<Reply>> {
    Box::pin(async move {
        let (mut reply, replied) = oneshot::channel();
        start_now(async move {
            if let Some(answer) = serve(&request, &mut reply).await {
                drop(reply.send(answer));
            }
        });
        let parts = replied.await.map_err(broken)??;
        let answer = parts.get(0).unchecked_into::<Uint8Array>().to_vec();
        Ok(Reply { answer, attachment: parts.get(1).unchecked_into() })
    })
}

/// Sends on a budget. `None` if the reply takes longer, and then the worker is stopped.
pub(crate) async fn send_within(milliseconds: u32, request: Vec<u8>) -> Option<Result<Reply>> {
    match select(send(request), TimeoutFuture::new(milliseconds)).await {
        Either::Left((reply, _)) => Some(reply),
        Either::Right(_) => None,
    }
}

pub(crate) fn ask<Q: Askable>(question: Q) -> impl Future<Output = Result<Q::Answer>> {
    send(encode(question.into())).map(|reply| reply?.decode())
}

/// The answer of a worker, and the bytes that it attached.
pub(crate) async fn ask_with_bytes<Q: Askable>(question: Q) -> Result<(Q::Answer, Uint8Array)> {
    let reply = send(encode(question.into())).await?;
    Ok((reply.decode()?, reply.attachment))
}
