//! The messages that have arrived. A thread reads ahead, so that a check can give way to what follows it.

use std::io;
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::sync::{Arc, Mutex};

use lsp_server::Message;

use super::transport;
use crate::algebra::limits::{Limits, Stop};
use crate::sync::lock;

/// `None` is the end of the input.
type Arrival = io::Result<Option<Message>>;

pub(super) struct Inbox {
    arrivals: Receiver<Arrival>,
    next: Option<Arrival>,
    /// The limits of the work that the next arrival is to stop, if there is such work.
    yielding: Arc<Mutex<Option<Limits>>>,
}

impl Inbox {
    pub fn open() -> io::Result<Self> {
        let (sender, arrivals) = mpsc::channel();
        let inbox = Self { arrivals, next: None, yielding: Arc::default() };
        let yielding = inbox.yielding.clone();
        std::thread::Builder::new().spawn(move || {
            loop {
                let arrival = transport::receive(&mut io::stdin().lock());
                let is_last = !matches!(arrival, Ok(Some(_)));
                let yielding = lock(&yielding);
                yielding.iter().for_each(|limits| limits.stop(Stop::Interrupt));
                if sender.send(arrival).is_err() || is_last {
                    break;
                }
            }
        })?;
        Ok(inbox)
    }

    pub fn wait(&mut self) -> Arrival {
        self.next.take().unwrap_or_else(|| self.arrivals.recv().unwrap_or(Ok(None)))
    }

    /// Runs work under `limits` while nothing has arrived. Gives `None` if something has, before its end.
    pub fn while_empty<T>(&mut self, limits: &Limits, work: impl FnOnce() -> T) -> Option<T> {
        let mut yielding = lock(&self.yielding);
        self.next = self.next.take().or_else(|| match self.arrivals.try_recv() {
            Ok(arrival) => Some(arrival),
            Err(TryRecvError::Disconnected) => Some(Ok(None)),
            Err(TryRecvError::Empty) => None,
        });
        if self.next.is_some() {
            return None;
        }
        *yielding = Some(limits.clone());
        drop(yielding);
        let result = work();
        *lock(&self.yielding) = None;
        let is_whole = limits.stopped().is_none();
        limits.resume();
        is_whole.then_some(result)
    }
}
