//! The kernel's five sockets, on a thread of their own. Heartbeats, interrupts and shutdowns are served while a cell runs.

use std::cell::RefCell;
use std::ops::ControlFlow;
use std::sync::mpsc::Sender;
use std::time::Duration;

use jupyter_protocol::{
    Channel, ConnectionInfo, InterruptReply, JupyterMessage, JupyterMessageContent as Content, ShutdownReply, Status,
};
use tokio::time::{sleep, timeout};
use zeromq::{PubSocket, RepSocket, RouterRecvHalf, RouterSendHalf, RouterSocket, Socket, SocketRecv, SocketSend};

use super::assist;
use super::outbox::{self, Outbox, Outgoing};
use super::wire::Wire;
use crate::algebra::limits::{self, Stop};
use crate::cli::output::complain;

/// The time for the last replies to leave, and for a stopped cell to finish the file that it is writing.
const SHUTDOWN_DELAY: Duration = Duration::from_millis(250);
/// A client that takes no reply for this long loses it, so that the others are still served.
const SEND_PATIENCE: Duration = Duration::from_secs(10);

struct Sockets {
    shell: RouterSocket,
    control: RouterSocket,
    broadcast: PubSocket,
    heartbeat: RepSocket,
    /// Scripts ask for no input, but clients connect.
    _input: RouterSocket,
}

/// Binds the sockets, and hands the requests that need the definitions to `requests`. It ends the process when asked to.
pub(super) fn start(connection: ConnectionInfo, requests: Sender<JupyterMessage>) -> Result<Outbox, String> {
    let wire = Wire::new(&connection)?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
    let runtime = runtime.map_err(|error| format!("cannot start the kernel: {error}"))?;
    let sockets = runtime.block_on(Sockets::bind(&connection))?;
    let (outbox, outgoing) = outbox::channel();
    let router = Router { wire: wire.into(), outbox: outbox.clone(), requests };
    let serve = move || {
        runtime.block_on(router.serve(sockets, outgoing));
        std::process::exit(crate::cli::Status::Success as i32)
    };
    std::thread::Builder::new().spawn(serve).map_err(|error| format!("cannot start a thread: {error}"))?;
    Ok(outbox)
}

impl Sockets {
    async fn bind(connection: &ConnectionInfo) -> Result<Self, String> {
        Ok(Self {
            broadcast: bound(connection.iopub_url()).await?,
            shell: bound(connection.shell_url()).await?,
            control: bound(connection.control_url()).await?,
            _input: bound(connection.stdin_url()).await?,
            heartbeat: bound(connection.hb_url()).await?,
        })
    }
}

async fn bound<S: Socket>(address: String) -> Result<S, String> {
    let mut socket = S::new();
    socket.bind(&address).await.map_err(|error| format!("cannot listen on {address}: {error}"))?;
    Ok(socket)
}

struct Router {
    wire: RefCell<Wire>,
    outbox: Outbox,
    requests: Sender<JupyterMessage>,
}

impl Router {
    async fn serve(&self, sockets: Sockets, outgoing: Outgoing) {
        let ((shell_out, shell_in), (control_out, control_in)) = (sockets.shell.split(), sockets.control.split());
        tokio::select! {
            () = self.receive(shell_in, Channel::Shell) => {}
            () = self.receive(control_in, Channel::Control) => {}
            () = self.send(outgoing, shell_out, control_out, sockets.broadcast) => {}
            () = echo(sockets.heartbeat) => {}
            () = orphaned() => {}
        }
    }

    /// Returns when the kernel is to end.
    async fn receive(&self, mut socket: RouterRecvHalf, channel: Channel) {
        while let Ok(frames) = socket.recv().await {
            let decoded = self.wire.borrow_mut().decode(frames);
            match decoded.map(|request| self.route(request.with_channel(channel.clone()))) {
                Ok(ControlFlow::Break(())) => break,
                Ok(ControlFlow::Continue(())) => {}
                Err(reason) => complain(&format!("alg kernel: ignored a message, since {reason}\n")),
            }
        }
        sleep(SHUTDOWN_DELAY).await;
    }

    fn route(&self, request: JupyterMessage) -> ControlFlow<()> {
        let reply = match (&request.content, &request.channel) {
            (Content::InterruptRequest(_), _) => {
                limits::stop(Stop::Interrupt);
                Some(InterruptReply::default().into())
            }
            (Content::ShutdownRequest(shutdown), _) => {
                limits::stop(Stop::Interrupt);
                Some(ShutdownReply { restart: shutdown.restart, ..ShutdownReply::default() }.into())
            }
            (other, Some(Channel::Control)) => assist::stateless_reply(other),
            _ => return self.requests.send(request).map_or(ControlFlow::Break(()), ControlFlow::Continue),
        };
        self.outbox.publish(&request, Status::busy());
        self.outbox.conclude(&request, reply);
        match request.content {
            Content::ShutdownRequest(_) => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        }
    }

    async fn send(
        &self,
        mut outgoing: Outgoing,
        mut shell: RouterSendHalf,
        mut control: RouterSendHalf,
        mut all: PubSocket,
    ) {
        while let Some(message) = outgoing.next().await {
            let channel = message.channel.clone();
            let frames = self.wire.borrow().encode(message);
            let sending = match channel {
                Some(Channel::Shell) => shell.send(frames),
                Some(Channel::Control) => control.send(frames),
                _ => all.send(frames),
            };
            // A client may have left since it asked.
            let _ = timeout(SEND_PATIENCE, sending).await;
        }
    }
}

async fn echo(mut heartbeat: RepSocket) {
    loop {
        match heartbeat.recv().await {
            Ok(ping) => _ = heartbeat.send(ping).await,
            Err(_) => tokio::task::yield_now().await,
        }
    }
}

/// Returns once the Jupyter that has started this kernel is gone.
async fn orphaned() {
    #[cfg(unix)]
    if std::env::var_os("JPY_PARENT_PID").is_some() {
        const INTERVAL: Duration = Duration::from_secs(1);
        let parent = std::os::unix::process::parent_id();
        while std::os::unix::process::parent_id() == parent {
            sleep(INTERVAL).await;
        }
        return;
    }
    std::future::pending().await
}
