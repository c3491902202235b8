//! Guesses what a syntax error meant, mostly from the habits of Python, GP, Rust and C, and gives alg's spelling.

use super::token::{Lexeme, Token};
use crate::diagnostic::abbreviate;

const FUNCTION: &str = "a function is written `fn square(a: Z) -> Z { a^2 }`";
const LAMBDA: &str = "a lambda is written `|a: Z| a^2`";
const BRACES: &str = "a body stands in braces, and `{` ends the line that opens it: `if n > 0 { … }`";
const CHOICE: &str = "a choice is written `if condition { a } else { b }`";
const COMMENT: &str = "a comment starts with `#`; `//` is the Euclidean quotient";
const LOOP: &str = "a loop is written `for k in 1..=n { … }`";

/// Where the parser stopped: `after` starts with the token at fault, unless the input has ended.
pub(super) struct Place<'a> {
    pub text: &'a str,
    pub before: &'a [Lexeme],
    pub after: &'a [Lexeme],
    pub expected: &'a [&'a str],
}

impl Place<'_> {
    pub fn advice(&self) -> Option<String> {
        let found = self.after.first().map_or("", |found| found.text(self.text));
        let previous = self.before.last().map_or("", |previous| previous.text(self.text));
        let is_word = |lexeme: &Lexeme| matches!(lexeme.token, Token::Name | Token::Number);
        let is_called = self.after.get(1).is_some_and(|next| next.token == Token::OpenParen);
        let foreign = foreign_word(previous).or(foreign_word(found).filter(|_| self.expects("*") && !is_called));
        if let Some(advice) = foreign.or_else(|| self.habit(previous, found)) {
            return Some(advice.into());
        }
        if self.after.first()?.token.is_keyword() && self.expects("NAME") && !self.expects("NUMBER") {
            return Some(format!("`{found}` is a keyword: choose another name"));
        }
        let adjacent_values = is_word(self.after.first()?) && self.before.last()?.token.ends_value() && previous != "}";
        if adjacent_values && self.expects("*") && found != "print" && self.after.first()?.token == Token::Name {
            let previous = if is_word(self.before.last()?) { abbreviate(previous) } else { "(…)".into() };
            return Some(format!("for a product, write `{previous}*{}`", abbreviate(found)));
        }
        self.expects("NEWLINE").then(|| "a new statement needs a new line, or `;`".into())
    }

    fn expects(&self, terminal: &str) -> bool {
        self.expected.contains(&terminal)
    }

    /// The tokens between the start of the statement and the fault.
    fn statement(&self) -> &[Lexeme] {
        let boundary = |lexeme: &Lexeme| matches!(lexeme.token, Token::Newline | Token::Semicolon | Token::OpenBrace);
        &self.before[self.before.iter().rposition(boundary).map_or(0, |at| at + 1)..]
    }

    fn habit(&self, previous: &str, found: &str) -> Option<&'static str> {
        let statement = self.statement();
        let first = statement.first().map_or("", |first| first.text(self.text));
        let next = self.after.get(1).map_or("", |next| next.text(self.text));
        let holds = |token| statement.iter().any(|lexeme| lexeme.token == token);
        let is_binary = self.after.first().is_some_and(|found| found.token.is_binary_operator());
        Some(match (previous, found, next) {
            (_, "//", _) if !self.expects("*") => COMMENT,
            (_, "/", "*" | "**") | ("/", "*" | "**", _) => COMMENT,
            (_, "|", "|") if self.expects("*") => "write `or`",
            (_, "else", _) if self.expects("NUMBER") => "`else` follows the `}` of an `if`",
            (">", "=" | "," | ")", _) if holds(Token::Less) => "a list type is `[Z]`, and others look like `Map(Z, Q)`",
            (")", ..) if first == "fn" && self.expects("->") && found != "\n" => FUNCTION,
            (_, "print", _) if self.expects("{") && self.expects("*") => BRACES,
            ("<", ">", _) => "write `!=`",
            ("==" | "!=", "=", _) => "comparisons are `==` and `!=`",
            ("<", "<", _) | (">", ">", _) => "to shift, write `a*2^k` or `a // 2^k`",
            ("+", "+", _) => "write `n += 1`",
            ("^" | "**", "=", _) => "write `a = a^n`",
            (_, ":", "=") | (":", "=", _) => "`let a = 1` makes a name, and `a = 1` assigns to a `var`",
            ("=", ">", _) => LAMBDA,
            ("|", "->", _) => "a lambda has no result type: it is inferred",
            (_, "->", _) => LAMBDA,
            (".", "<", _) => "a ring is declared with its generators: `ring P = Q[x]`",
            ("[", "]", _) => "a polynomial ring names its variable, as in `Q[x]`, and a list type is `[Z]`",
            (".", ..) if found.starts_with(|c: char| c.is_ascii_digit()) => "a tuple's parts are `t[0]`, `t[1]`, …",
            (_, ".", _) if next.starts_with(|c: char| c.is_ascii_digit()) => "write a digit before the point: `0.5`",
            (".", ..) if first == "use" => "names are brought into scope by `use module.{a, b}`",
            (":", ":", _) | (_, ":", ":") => "a module's function is `module.name`",
            (_, "/" | "-", _) if first == "use" => "a file's name stands in quotes: `use \"helpers.alg\"`",
            ("..", "]" | ".", _) => "a range has two ends: `xs[a..len(xs)]`; `a..=b` takes b in",
            ("..", ..) if !self.expects("NUMBER") => "a range has two ends: `xs[0..b]`",
            ("\n", ..) if is_binary => "to continue a statement, put the operator at the end of the line before",
            (_, "+", _) if self.expects("NUMBER") => "a positive value has no sign: leave `+` out",
            ("?", ..) if !matches!(first, "fn" | "struct") && self.expects("*") => CHOICE,
            (_, "if", _) if self.expects("*") && previous != "}" => CHOICE,
            (_, "in" | "not", _) if self.expects("*") => "membership is `contains(xs, value)`",
            (_, "for", _) if self.expects(")") => "a comprehension stands in square brackets: `sum([k^2 for k in xs])`",
            (_, "=", _) if self.expects("{") => "`==` compares; `=` assigns",
            (_, "=", _) if first == "for" => LOOP,
            (_, "=", _) if self.expects(")") => "`==` compares, and arguments have no names",
            (_, ":", _) if self.expects("]") => "a slice is `xs[a..b]`",
            (_, ":", _) if self.expects("CLOSE_VALUE") => "`{value}` takes no format",
            ("{", "}", _) => "put a value between the braces, or write `{{}}` for plain ones",
            (_, ",", _)
                if self.expects("NEWLINE") || (matches!(first, "let" | "var" | "for") && !self.expects(")")) =>
            {
                "a tuple stands in brackets: `(a, b)`"
            }
            _ if first == "fn" && !self.expects("{") => FUNCTION,
            _ if matches!(first, "let" | "var") && self.expects("=") && matches!(found, "\n" | ";" | "}" | "") => {
                "a name gets its value at once: `var n: Z = 0`"
            }
            (_, "(", _) if matches!(first, "let" | "var") => FUNCTION,
            _ if self.expects("{") && !self.expects("NUMBER") && (previous == "else" || !self.expects("*")) => BRACES,
            (_, ":" | "\n" | "" | "return" | "break" | "continue", _) if self.expects("{") && self.expects("*") => {
                BRACES
            }
            (_, "{", _) if self.expects("*") => {
                "a struct is built like a call, `Point(a, b)`; a function starts with `fn`"
            }
            _ if holds(Token::SlashSlash) && self.expects("*") => COMMENT,
            _ => return None,
        })
    }
}

/// Keywords of other languages, which are plain names here.
fn foreign_word(word: &str) -> Option<&'static str> {
    Some(match word {
        "def" | "function" | "func" | "fun" | "proc" => FUNCTION,
        "lambda" => LAMBDA,
        "elif" | "elsif" | "elseif" => "write `else if`",
        "import" | "include" => "a module is loaded by `use integers` or `use \"helpers.alg\"`",
        "const" | "local" | "my" | "int" => "`let` makes a name, and `var` one that can be assigned",
        "mut" => "write `var` in place of `let mut`",
        "pub" => "every declaration of a module is public: leave `pub` out",
        "class" => "a record is written `struct Point { x: Z, y: Z }`",
        "then" | "do" => BRACES,
        "loop" => "write `while true { … }`",
        "match" | "switch" => "write a chain of `if … else if …`; `if let v = optional { … }` opens an optional",
        "mod" => "the remainder is `a % b`",
        "div" => "the Euclidean quotient is `a // b`",
        "xor" => "on conditions, write `a != b`",
        "as" => "a conversion is written like a call: `Q(n)`",
        "raise" | "throw" => "write `error(\"message\")`",
        "print" => "the arguments stand in brackets: `print(a, b)`",
        "assert" => "the condition stands in brackets: `assert(a == b)`",
        _ => return None,
    })
}
