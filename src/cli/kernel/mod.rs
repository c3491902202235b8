//! `alg kernel`: a Jupyter kernel. One thread serves the sockets, so that this one is free to compute.

mod assist;
mod install;
mod outbox;
mod sockets;
mod wire;

use std::collections::{HashMap, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use jupyter_protocol::{
    self as protocol, ConnectionInfo, ExecuteReply, ExecuteRequest, ExpressionResult, JupyterMessage,
    JupyterMessageContent as Content, Media, MediaType, ReplyStatus,
};

use super::arguments::{KernelArguments, Limits};
use super::notebook::{Cells, Failure, Output};
use super::output::fail;
use super::{Outcome, Status, disk, memory, supervisor};
use crate::session::Mode;
use crate::sync::lock;
use crate::text;
use outbox::Outbox;

/// After an error, cells that keep arriving within this time count as having been queued behind it.
const QUEUE_SETTLES: Duration = Duration::from_millis(50);

pub(super) fn run(arguments: &KernelArguments, limits: Limits) -> Outcome {
    match &arguments.connection_file {
        Some(file) => serve(file),
        None => install::install(arguments.prefix.as_deref(), limits),
    }
}

fn serve(file: &Path) -> Outcome {
    let connection = disk::read(file)
        .map_err(|error| text::reason(&error))
        .and_then(|bytes| serde_json::from_slice::<ConnectionInfo>(&bytes).map_err(|error| error.to_string()))
        .map_err(|reason| fail(format_args!("cannot read the connection file {}: {reason}", file.display())))?;
    supervisor::wait_for_cell();
    memory::raise_ceiling();
    let (sender, requests) = mpsc::channel();
    let outbox = sockets::start(connection, sender).map_err(fail)?;
    Kernel::new(outbox, requests).serve();
    Ok(Status::Success)
}

struct Kernel {
    cells: Cells,
    outbox: Outbox,
    requests: Receiver<JupyterMessage>,
    /// Requests that came before the last error was reported. Their cells are not run.
    overtaken: VecDeque<JupyterMessage>,
    /// The request that gets what is printed, unless it is silent.
    audience: Arc<Mutex<Option<Arc<JupyterMessage>>>>,
    cell_count: usize,
}

impl Kernel {
    fn new(outbox: Outbox, requests: Receiver<JupyterMessage>) -> Self {
        let audience = Arc::new(Mutex::new(None));
        let (sink, listener) = (outbox.clone(), audience.clone());
        let cells = Cells::new(PathBuf::new(), move |output| {
            if let Some(request) = lock(&listener).clone() {
                sink.output(request, output);
            }
        });
        Self { cells, outbox, requests, overtaken: VecDeque::new(), audience, cell_count: 0 }
    }

    /// Answers requests until the sockets close.
    fn serve(&mut self) {
        loop {
            let is_overtaken = !self.overtaken.is_empty();
            let Some(request) = self.overtaken.pop_front().or_else(|| self.requests.recv().ok()) else { return };
            let request = Arc::new(request);
            supervisor::begin_cell();
            self.outbox.publish(&request, protocol::Status::busy());
            let reply = match &request.content {
                Content::ExecuteRequest(_) if is_overtaken => Some(self.execute_reply(ReplyStatus::Aborted).into()),
                Content::ExecuteRequest(cell) => Some(self.execute(&request, cell).into()),
                other => self.answer(other),
            };
            supervisor::wait_for_cell();
            self.outbox.conclude(&request, reply);
        }
    }

    fn answer(&self, request: &Content) -> Option<Content> {
        Some(match request {
            Content::CompleteRequest(request) => assist::complete(&self.cells, request).into(),
            Content::InspectRequest(request) => assist::inspect(&self.cells, request).into(),
            Content::IsCompleteRequest(request) => assist::is_complete(&request.code).into(),
            other => return assist::stateless_reply(other),
        })
    }

    fn execute(&mut self, request: &Arc<JupyterMessage>, cell: &ExecuteRequest) -> ExecuteReply {
        self.cell_count += usize::from(cell.store_history && !cell.silent);
        if !cell.silent {
            let input = protocol::ExecuteInput { code: cell.code.clone(), execution_count: self.cell_count.into() };
            self.outbox.publish(request, input);
            *lock(&self.audience) = Some(request.clone());
        }
        let result = self.cells.run(&cell.code, self.cell_count, if cell.silent { Mode::Text } else { Mode::Notebook });
        *lock(&self.audience) = None;
        let Err(failure) = result else {
            let expressions = cell.user_expressions.iter().flatten();
            let values = expressions.map(|(name, code)| (name.clone(), self.expression(code))).collect();
            return ExecuteReply { user_expressions: Some(values), ..self.execute_reply(ReplyStatus::Ok) };
        };
        if !cell.silent {
            if cell.stop_on_error {
                self.overtaken.extend(std::iter::from_fn(|| self.requests.recv_timeout(QUEUE_SETTLES).ok()));
            }
            self.outbox.output(request.clone(), Output::Error(failure.clone()));
        }
        let error =
            protocol::ReplyError { ename: Failure::NAME.into(), evalue: failure.message, traceback: failure.lines };
        ExecuteReply { error: Some(error.into()), ..self.execute_reply(ReplyStatus::Error) }
    }

    fn execute_reply(&self, status: ReplyStatus) -> ExecuteReply {
        let (execution_count, user_expressions) = (self.cell_count.into(), Some(HashMap::new()));
        ExecuteReply { status, execution_count, user_expressions, ..ExecuteReply::default() }
    }

    fn expression(&mut self, code: &str) -> ExpressionResult {
        match self.cells.session.run(code, Mode::Evaluate) {
            Ok(shown) => {
                let text = MediaType::Plain(shown.map_or_else(|| "()".into(), |shown| shown.summary()));
                ExpressionResult::Ok { data: Media::new(vec![text]), metadata: Default::default() }
            }
            Err(errors) => {
                let Failure { message, lines } = Failure::of(&errors);
                ExpressionResult::Error { ename: Failure::NAME.into(), evalue: message, traceback: lines }
            }
        }
    }
}
