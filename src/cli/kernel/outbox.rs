//! What the kernel has to send, in order. Lines that are printed in quick succession go as one message.

use std::sync::Arc;
use std::time::Duration;

use jupyter_protocol::{Channel, JupyterMessage, JupyterMessageContent as Content, Status, UnknownMessage};
use tokio::sync::mpsc::{self, UnboundedReceiver, UnboundedSender};
use tokio::time::{Instant, timeout_at};

use crate::cli::notebook::Output;

/// The longest that printed text waits for more.
const STREAM_DELAY: Duration = Duration::from_millis(50);

enum Item {
    Message(Box<JupyterMessage>),
    /// With the request that has caused it.
    Output(Arc<JupyterMessage>, Output),
}

#[derive(Clone)]
pub(super) struct Outbox(UnboundedSender<Item>);

/// The other end of an [`Outbox`].
pub(super) struct Outgoing {
    items: UnboundedReceiver<Item>,
    /// What came after a stream's text, and was no part of it.
    next: Option<Item>,
}

pub(super) fn channel() -> (Outbox, Outgoing) {
    let (sender, items) = mpsc::unbounded_channel();
    (Outbox(sender), Outgoing { items, next: None })
}

impl Outbox {
    /// Tells all clients something about a request.
    pub fn publish(&self, request: &JupyterMessage, content: impl Into<Content>) {
        self.send(Item::Message(broadcast(request, content.into()).into()));
    }

    pub fn output(&self, request: Arc<JupyterMessage>, output: Output) {
        self.send(Item::Output(request, output));
    }

    /// Replies on the request's own channel, and says that it is done with.
    pub fn conclude(&self, request: &JupyterMessage, reply: Option<Content>) {
        if let Some(reply) = reply {
            let mut reply = JupyterMessage::new(reply, Some(request));
            reply.channel.clone_from(&request.channel);
            self.send(Item::Message(reply.into()));
        }
        self.publish(request, Status::idle());
    }

    fn send(&self, item: Item) {
        // The sockets close only as the process ends.
        let _ = self.0.send(item);
    }
}

fn broadcast(request: &JupyterMessage, content: Content) -> JupyterMessage {
    let topic = content.message_type().to_owned();
    JupyterMessage::new(content, Some(request)).with_channel(Channel::IOPub).with_zmq_identities(vec![topic.into()])
}

impl Outgoing {
    pub async fn next(&mut self) -> Option<JupyterMessage> {
        let item = match self.next.take() {
            Some(item) => item,
            None => self.items.recv().await?,
        };
        let (request, mut output) = match item {
            Item::Message(message) => return Some(*message),
            Item::Output(request, output) => (request, output),
        };
        let deadline = Instant::now() + STREAM_DELAY;
        while self.next.is_none() && matches!(output, Output::Stdout(_) | Output::Stderr(_)) {
            // A status stands between the outputs of two requests, so these are of one.
            self.next = match timeout_at(deadline, self.items.recv()).await {
                Ok(Some(Item::Output(request, more))) => output.absorb(more).map(|more| Item::Output(request, more)),
                Ok(Some(other)) => Some(other),
                Ok(None) | Err(_) => break,
            };
        }
        let (kind, content) = output.to_json();
        Some(broadcast(&request, UnknownMessage { msg_type: kind.into(), content }.into()))
    }
}
