//! The REPL: at a terminal with a line editor, through a pipe without prompts.

mod editor;
mod plain;

use std::cell::RefCell;
use std::io::{self, BufRead, IsTerminal};
use std::path::Path;
use std::rc::Rc;
use std::time::Instant;

use super::output::{self, fail, say};
use super::{Outcome, Status, files, help, memory, run, supervisor};
use crate::diagnostic::FileId;
use crate::session::{Mode, Session, Shown, Source, manual};
use crate::{syntax, text};

/// A result of more characters than twice this shows only this many at each end.
const SHOWN_END_CHARS: usize = 500;

const PROMPT: &str = "alg> ";

const COMMANDS: [&str; 6] = [":doc", ":help", ":load", ":quit", ":time", ":type"];

const HELP: &str = "\
Type an expression or a statement; an open bracket or a trailing operator goes on to the next line.
  ans            the last result
  :type EXPR     its type, without running it
  :time CODE     run it, and show how long it took
  :doc [NAME]    explain a function, ring or module, or list them all
  :load FILE     run a script, and keep its definitions
  :quit          leave, as does Ctrl-D
Tab completes a name, Ctrl-R searches the history, and Ctrl-C stops a computation.";

pub(super) fn start() -> Outcome {
    memory::raise_ceiling();
    let mut repl = Repl { session: Rc::new(run::session(&[]).into()), inputs: 0, quit: false };
    if io::stdin().is_terminal() { repl.converse() } else { repl.read_pipe() }
}

struct Repl {
    /// The line editor asks it for completions.
    session: Rc<RefCell<Session>>,
    inputs: usize,
    quit: bool,
}

impl Repl {
    fn converse(&mut self) -> Outcome {
        let mut editor = (!plain::is_needed()).then(editor::Editor::new).transpose().map_err(fail)?;
        say(format_args!("alg {}. Type :help for help, Ctrl-D to leave.", env!("CARGO_PKG_VERSION")));
        while !self.quit {
            supervisor::wait_at_prompt(PROMPT);
            output::flush();
            let input = match &mut editor {
                Some(editor) => editor.read(self.session.clone()).map_err(fail)?,
                None => plain::read()?,
            };
            let Some(input) = input else { break };
            supervisor::take_interrupt_at_prompt();
            supervisor::begin_interactive_task();
            // Errors have been shown, and the user goes on.
            let _ = self.answer(&text::normalize(&input));
        }
        supervisor::take_interrupt_at_prompt();
        Ok(Status::Success)
    }

    /// Goes on after an error, but then ends with a failure.
    fn read_pipe(&mut self) -> Outcome {
        let mut status = Status::Success;
        let mut held = None;
        while !self.quit && !supervisor::interrupted() {
            supervisor::wait_for_input();
            let Some(input) = next_input(&mut held)? else { break };
            supervisor::begin_interactive_task();
            if self.answer(&input).is_err() {
                status = Status::Failure;
            }
            output::flush();
        }
        Ok(status)
    }

    fn answer(&mut self, input: &str) -> Result<(), Status> {
        let Some((command, rest)) = split_command(input) else { return self.evaluate(input) };
        let mut matching = COMMANDS.into_iter().filter(|known| known.starts_with(command));
        // `:t` is the customary short form of `:type`.
        match (matching.next_back().filter(|_| command != ":"), rest) {
            (Some(":quit"), _) => self.quit = true,
            (Some(":help"), "") => say(HELP),
            (Some(":doc" | ":help"), name) => self.explain(name)?,
            (Some(command), "") => return Err(fail(format_args!("`{command}` needs something after it; see :help"))),
            (Some(":load"), path) => {
                let source = Source(files::read(Path::new(path.trim_matches('"')))?);
                run::execute(&mut self.session.borrow_mut(), source, Mode::Script)?;
            }
            (Some(":time"), code) => {
                let start = Instant::now();
                self.evaluate(code)?;
                say(format_args!("time: {:.3?}", start.elapsed()));
            }
            (Some(_), code) => {
                let source = self.source(code);
                say(run::load(&mut self.session.borrow_mut(), source, Mode::Evaluate)?.ty());
            }
            (None, _) => return Err(fail(format_args!("there is no command `{command}`; see :help"))),
        }
        Ok(())
    }

    fn source(&mut self, code: &str) -> Source {
        self.inputs += 1;
        Source::new(format!("<input {}>", self.inputs), code)
    }

    fn evaluate(&mut self, code: &str) -> Result<(), Status> {
        match code.trim() {
            "" => {}
            word @ ("quit" | "exit" | "help")
                if !self.session.borrow().names().iter().any(|name| name.name == word) =>
            {
                return self.answer(if word == "help" { ":help" } else { ":quit" });
            }
            _ => {
                let source = self.source(code);
                if let Some(Shown { text, layout, ty, .. }) =
                    run::execute(&mut self.session.borrow_mut(), source, Mode::Interactive)?
                {
                    say(format_args!("{} : {ty}", layout.unwrap_or_else(|| abbreviated(&text))));
                }
            }
        }
        Ok(())
    }

    /// The user's own definitions come before the manual's.
    fn explain(&self, name: &str) -> Result<(), Status> {
        match self.session.borrow().names().into_iter().find(|own| own.name == name) {
            Some(own) if own.doc.is_some() || manual::lookup(name).is_empty() => {
                say(help::heading(&own));
                own.doc.into_iter().for_each(say);
                Ok(())
            }
            _ => help::show(Some(name).filter(|name| !name.is_empty()), false).map(drop),
        }
    }
}

/// The command and the rest, if the input is one. `?name` asks for help, as in GP.
fn split_command(input: &str) -> Option<(&str, &str)> {
    let input = input.trim();
    if let Some(name) = input.strip_prefix('?') {
        return Some((":doc", name.trim()));
    }
    let (command, rest) = input.split_once(char::is_whitespace).unwrap_or((input, ""));
    command.starts_with(':').then_some((command, rest.trim_start()))
}

/// Whether another line belongs to this input: a statement is open, or documentation awaits its declaration.
fn wants_more(input: &str) -> bool {
    match split_command(input) {
        Some((command, code)) => command.starts_with(":t") && syntax::is_unfinished(code),
        None => {
            input.split('\n').next_back().is_some_and(|line| line.starts_with("##")) || syntax::is_unfinished(input)
        }
    }
}

/// Reads one statement. `held` is a line read ahead in search of an `else`.
fn next_input(held: &mut Option<String>) -> Result<Option<String>, Status> {
    let Some(mut input) = held.take().map_or_else(read_line, |line| Ok(Some(line)))? else { return Ok(None) };
    loop {
        // The last line alone often decides, which keeps a long pasted list or sum linear.
        let continued = input.rsplit_once('\n').is_some_and(|(_, last)| syntax::is_unfinished(last));
        let open = continued || wants_more(&input);
        if !open && syntax::parse(FileId::default(), &format!("{input}\nelse {{}}")).is_err() {
            return Ok(Some(input));
        }
        match read_line()? {
            Some(line) if open || starts_with_else(&line) => input.extend(["\n", &line]),
            other => {
                *held = other;
                return Ok(Some(input));
            }
        }
    }
}

fn starts_with_else(line: &str) -> bool {
    let line = line.trim_start();
    &line[..syntax::lexer::name_length(line)] == "else"
}

fn read_line() -> Result<Option<String>, Status> {
    let mut bytes = Vec::new();
    let line = io::stdin().lock().read_until(b'\n', &mut bytes).and_then(|_| text::decode(&bytes));
    let line = line.map_err(|error| fail(format_args!("cannot read standard input: {}", text::reason(&error))))?;
    Ok((!bytes.is_empty()).then(|| line.trim_end_matches('\n').into()))
}

fn abbreviated(text: &str) -> String {
    match text::ends(text, SHOWN_END_CHARS) {
        Some((head, tail)) => format!("{head} … {tail}\n({} characters; print(ans) shows all)", text.chars().count()),
        None => text.into(),
    }
}
