//! Guesses what a syntax error meant, mostly from the habits of Python, GP, Rust and C, and gives alg's spelling.

use super::token::{Lexeme, Token};
use crate::diagnostic::abbreviate;

const FUNCTION: &str = "a function is written `fn square(a: Z) -> Z { a^2 }`";
const LAMBDA: &str = "a lambda is written `|a: Z| a^2`";
const BRACES: &str = "a body stands in braces, and `{` ends the line that opens it: `if n > 0 { … }`";
const CHOICE: &str = "a choice is written `if condition { a } else { b }`";
const COMMENT: &str = "a comment starts with `#`; `//` is the Euclidean quotient";
const LOOP: &str = "a loop is written `for k in 1..=n { … }`";
const OWN_RING: &str =
    "a ring of your own is written `ring Name: Ring { a: Z; fn from(n: Z) -> Self { … } … }`: see `alg doc own_ring`";
pub(super) const FORMATS: &str = "the formats are `{n:>5}`, `{n:<5}`, `{q:.20}` and `{q:>9.3}`";
const ARM: &str = "an arm of a `match` is written `pattern => value`, on a line of its own";
const ATTEMPT: &str = "`try { … }` gives `none` after an error: write `try { … } ?? fallback`";
const METHODS: &str =
    "functions stand outside their type: `fn area(s: Shape) -> Q { … }`, or `fn +(a: Shape, b: Shape) -> Shape { … }`";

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
        // A keyword of alg is foreign only where it is read as a name.
        let is_name = self.before.last().is_some_and(|previous| previous.token == Token::Name) && found != ":";
        let foreign = foreign_word(previous)
            .filter(|_| is_name || !matches!(previous, "match" | "try"))
            .or(foreign_word(found).filter(|_| self.expects("*") && !is_called));
        if let Some(advice) = foreign.or_else(|| self.habit(previous, found)) {
            return Some(advice.into());
        }
        if self.after.first()?.token.is_keyword() && self.expects("NAME") && !self.expects("if") {
            return Some(format!("`{found}` is a keyword: choose another name"));
        }
        if self.may_be_product() {
            let previous = if is_word(self.before.last()?) { abbreviate(previous) } else { "(…)".into() };
            return Some(format!("for a product, write `{previous}*{}`", abbreviate(found)));
        }
        let starts_statement = |found: &Lexeme| {
            found.token.is_keyword() || is_called || self.after.get(1).is_some_and(|next| next.token.is_assignment())
        };
        (self.expects("NEWLINE") && self.after.first().is_some_and(starts_statement))
            .then(|| "a new statement needs a new line, or `;`".into())
    }

    /// Whether a name stands after a value as in `2 x` or `(a + b) c`, and not as a word of another language.
    fn may_be_product(&self) -> bool {
        let (Some(previous), Some(found)) = (self.before.last(), self.after.first()) else { return false };
        let is_short = |name: &Lexeme| {
            name.text(self.text).trim_end_matches(|c: char| c == '_' || c.is_ascii_digit()).chars().count() == 1
        };
        let is_factor = match previous.token {
            Token::Name => is_short(previous) && is_short(found),
            Token::Number | Token::CloseParen | Token::CloseBracket => {
                is_short(found)
                    || self.after.get(1).is_none_or(|next| !matches!(next.token, Token::Name | Token::Number))
            }
            _ => false,
        };
        is_factor && found.token == Token::Name && found.text(self.text) != "print" && self.expects("*")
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
            (">" | ">>", "=" | "," | ")", _) if holds(Token::Less) => {
                "a list type is `[Z]`, and others look like `Map(Z, Q)`"
            }
            (")", ..) if first == "fn" && self.expects("->") && found != "\n" => FUNCTION,
            (_, "print", _) if self.expects("{") && self.expects("*") => BRACES,
            ("<", ">", _) => "write `!=`",
            ("==" | "!=", "=", _) => "comparisons are `==` and `!=`",
            (_, "|", _) if !self.expects("*") && self.expects(",") => {
                "`|` joins whole patterns only: `some(1) | some(2)`"
            }
            (_, "|", _) if self.expects("*") => {
                "for bits write `bit_or(a, b)`, for sets `union(s, t)`, and for divisibility `divides(a, b)`"
            }
            ("^", "^", _) => "write `bit_xor(a, b)`",
            ("impl", "Ring" | "Field" | "Euclidean" | "Domain" | "GcdDomain" | "FiniteField", _) => OWN_RING,
            ("impl", ..) => METHODS,
            (_, "{" | "(" | "<", _) if first == "ring" && self.expects(":") => OWN_RING,
            ("fn", "==" | "<" | "!=" | "%" | "//", _) => {
                "a struct or enum can have `+`, `-`, `*`, `/` and `^`; `==` compares its fields"
            }
            (_, ":" | "->" | "=" | "{", _) if self.expects("=>") => ARM,
            ("case", ..) => ARM,
            ("try", ":", _) => ATTEMPT,
            (_, "step" | "by", _) if holds(Token::DotDot) || holds(Token::DotDotEqual) => "write `step(a..b, k)`",
            ("+", "+", _) => "write `n += 1`",
            ("^" | "**", "=", _) => "write `a = a^n`",
            (_, ":", "=") | (":", "=", _) => "`let a = 1` makes a name, and `a = 1` assigns to a `var`",
            (_, "=>", _) if !self.expects("NUMBER") => LAMBDA,
            ("|", "->", _) => "a lambda has no result type: it is inferred",
            (_, "->", _) => LAMBDA,
            (".", "<", _) => "a ring is declared with its generators: `ring P = Q[x]`",
            ("[", "]", _) => "a polynomial ring names its variable, as in `Q[x]`, and a list type is `[Z]`",
            (".", ..) if found.starts_with(|c: char| c.is_ascii_digit()) => "a tuple's parts are `t[0]`, `t[1]`, …",
            (_, ".", _) if next.starts_with(|c: char| c.is_ascii_digit()) => "write a digit before the point: `0.5`",
            (".", ..) if first == "use" => "names are brought into scope by `use module.{a, b}`",
            ("[", ":", ":") => "write `reverse(xs)` or `step(xs, k)`",
            (":", ":", _) | (_, ":", ":") => "write a dot, as in `module.name`; a variant needs only its own name",
            (_, "/" | "-", _) if first == "use" => "a file's name stands in quotes: `use \"helpers.alg\"`",
            ("..", ".", _) => "a range is `a..b`, or `a..=b` with b",
            (_, ".." | "..=", _) if self.expects("=>") => "a range is no pattern: write `n if n in a..b => …`",
            ("..", ..) => "a range has two ends, except as an index: `xs[k..]`, `xs[..k]`",
            ("\n", ..) if is_binary => "to continue a statement, put the operator at the end of the line before",
            (_, "+", _) if self.expects("NUMBER") => "a positive value has no sign: leave `+` out",
            ("?", ..) if !matches!(first, "fn" | "struct") && self.expects("*") => CHOICE,
            (_, "if", _) if self.expects("*") && previous != "}" => CHOICE,
            (_, "in" | "not", _) if !self.expects("NUMBER") && holds(Token::In) => {
                "tests cannot be chained: join them with `and`"
            }
            (_, "for", _) if self.expects(")") => "a comprehension stands in square brackets: `sum([k^2 for k in xs])`",
            ("f", ..) if found.starts_with('"') => "every string takes values in braces: leave the `f` out",
            (_, "=", _) if self.expects("{") => "`==` compares; `=` assigns",
            (_, "=", _) if first == "for" => LOOP,
            (_, "=", _) if first == "fn" => "a parameter has no default value",
            (_, "=", _) if self.expects(")") => "`==` compares, and arguments have no names",
            (_, ":", _) if self.expects("]") || previous == "[" => "a slice is `xs[a..b]`, `xs[a..]` or `xs[..b]`",
            (_, ":", _) if self.expects("CLOSE_VALUE") => FORMATS,
            ("{", "}", _) => "put a value between the braces, or write `{{}}` for plain ones",
            (_, ":", _)
                if previous != "else"
                    && self
                        .before
                        .iter()
                        .rfind(|it| it.token.opens() || it.token.closes())
                        .is_some_and(|open| open.token == Token::OpenBrace)
                    && statement.len() == 1 =>
            {
                "a map is written `to_map([(key, value), …])`, and a struct is built like a call: `Point(a, b)`"
            }
            (_, ",", _)
                if statement.len() == 1
                    && self.before.iter().rev().nth(1).is_some_and(|open| open.token == Token::OpenBrace) =>
            {
                "a set is written `set([a, b])`, and a tuple `(a, b)`"
            }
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
        "class" => "a record is written `struct Point { x: Z, y: Z }`; for a ring of your own see `alg doc own_ring`",
        "trait" | "interface" => {
            "the bounds are the categories, such as `<R: Ring>`; other operations are passed as functions"
        }
        "except" | "catch" | "iferr" => ATTEMPT,
        "del" => "write `xs.remove(i)` or `m.remove(key)`",
        "is" => "`==` compares; `if let v = optional { … }` opens an optional",
        "where" => "a bound stands with its parameter: `fn f<R: Ring>(…)`",
        "then" | "do" => BRACES,
        "loop" => "write `while true { … }`",
        "switch" => "write `match value { pattern => result … }`",
        "match" | "try" => "this file has the word as a name, so it is no keyword here: rename that",
        "mod" => "the remainder is `a % b`",
        "div" => "the Euclidean quotient is `a // b`",
        "xor" => "for bits write `bit_xor(a, b)`, and for conditions `a != b`",
        "as" => "a conversion is written like a call: `Q(n)`",
        "raise" | "throw" => "write `error(\"message\")`",
        "print" => "the arguments stand in brackets: `print(a, b)`",
        "assert" => "the condition stands in brackets: `assert(a == b)`",
        _ => return None,
    })
}
