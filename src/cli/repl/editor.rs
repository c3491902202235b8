//! The line editor, with history, completion, highlighting and input of several lines.

use std::borrow::Cow;
use std::cell::RefCell;
use std::path::PathBuf;
use std::rc::Rc;

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{ColorMode, CompletionType, Config, Context, Result};

use super::{COMMANDS, PROMPT, split_command, wants_more};
use crate::cli::{files, output};
use crate::diagnostic::FileId;
use crate::session::Session;
use crate::syntax::token::Token;
use crate::syntax::{layout, lexer};

const HISTORY_ENTRIES: usize = 5000;
/// Longer input is not highlighted, since each key would redraw all of it.
const MAX_HIGHLIGHTED_BYTES: usize = 10_000;

pub(super) struct Editor {
    lines: rustyline::Editor<Helper, FileHistory>,
    history: Option<PathBuf>,
}

impl Editor {
    pub fn new() -> Result<Self> {
        let colour = if output::takes_colour(&std::io::stdout()) { ColorMode::Enabled } else { ColorMode::Disabled };
        let config = Config::builder().completion_type(CompletionType::List).color_mode(colour);
        let mut lines = rustyline::Editor::with_config(config.max_history_size(HISTORY_ENTRIES)?.build())?;
        let history = files::own_folder("XDG_STATE_HOME", ".local/state").map(|folder| folder.join("history"));
        // The REPL works without a history file.
        let _ = history.as_ref().map(|file| lines.load_history(file));
        Ok(Self { lines, history })
    }

    /// One whole input, or `None` after Ctrl-D. Ctrl-C gives an empty one.
    pub fn read(&mut self, session: Rc<RefCell<Session>>) -> Result<Option<String>> {
        self.lines.set_helper(Some(Helper { session }));
        let input = match self.lines.readline(PROMPT) {
            Err(ReadlineError::Eof) => return Ok(None),
            Err(ReadlineError::Interrupted) => String::new(),
            input => input?,
        };
        if self.lines.add_history_entry(&input)? {
            let _ = self.history.as_ref().map(|file| self.lines.append_history(file));
        }
        Ok(Some(input))
    }
}

struct Helper {
    session: Rc<RefCell<Session>>,
}

impl rustyline::Helper for Helper {}

impl rustyline::hint::Hinter for Helper {
    type Hint = String;
}

impl Validator for Helper {
    fn validate(&self, context: &mut ValidationContext) -> Result<ValidationResult> {
        Ok(if wants_more(context.input()) { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}

impl Completer for Helper {
    type Candidate = Pair;

    fn complete(&self, line: &str, position: usize, _: &Context) -> Result<(usize, Vec<Pair>)> {
        let before = &line[..position];
        let pair = |name: &str| Pair { display: name.into(), replacement: name.into() };
        if before.rsplit('\n').next().is_some_and(|line| line.trim().is_empty()) {
            return Ok((position, vec![pair("    ")]));
        }
        match split_command(before) {
            Some((command, _)) if command == before => {
                return Ok((0, COMMANDS.into_iter().filter(|known| known.starts_with(command)).map(pair).collect()));
            }
            Some((":load" | ":l", _)) => return FilenameCompleter::new().complete_path(line, position),
            _ => {}
        }
        let completions = self.session.borrow().complete(before, position);
        let start = completions.first().map_or(position, |completion| completion.start);
        Ok((start, completions.iter().map(|completion| pair(&completion.name)).collect()))
    }
}

impl Highlighter for Helper {
    fn highlight<'a>(&self, line: &'a str, _position: usize) -> Cow<'a, str> {
        if line.len() > MAX_HIGHLIGHTED_BYTES {
            return line.into();
        }
        let lexer::Scan { mut lexemes, comments, .. } = lexer::scan(FileId::default(), line);
        layout::apply(&mut lexemes, line);
        lexemes.extend(comments);
        lexemes.sort_by_key(|lexeme| lexeme.start);
        let mut painted = String::new();
        let mut copied = 0;
        for lexeme in lexemes {
            let word = lexeme.text(line);
            let colour = match lexeme.token {
                Token::Comment => 90,
                Token::OpenQuote | Token::Text | Token::CloseQuote => 32,
                Token::Number | Token::True | Token::False => 36,
                Token::Name if word.starts_with(char::is_uppercase) => 33,
                token if token.is_keyword() => 35,
                _ => continue,
            };
            painted += &format!("{}\x1b[{colour}m{word}\x1b[0m", &line[copied..lexeme.start as usize]);
            copied = lexeme.end as usize;
        }
        (painted + &line[copied..]).into()
    }

    fn highlight_char(&self, line: &str, _position: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor && line.len() <= MAX_HIGHLIGHTED_BYTES
    }
}
