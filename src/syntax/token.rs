//! The tokens. They hold no text: a [`Lexeme`] says where it is.

use logos::Logos;

/// A token and its range of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub token: Token,
    pub start: u32,
    pub end: u32,
}

impl Lexeme {
    pub fn text(self, source: &str) -> &str {
        &source[self.start as usize..self.end as usize]
    }
}

/// Every keyword, with those that are names elsewhere.
pub const KEYWORDS: [&str; 24] = [
    "and", "break", "continue", "else", "enum", "false", "fn", "for", "if", "in", "let", "match", "not", "or",
    "return", "ring", "struct", "test", "true", "try", "type", "use", "var", "while",
];

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// The lexer extends it over letters beyond ASCII.
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name,
    #[regex(r"[0-9][0-9_]*(\.[0-9][0-9_]*)?|0x[0-9a-fA-F][0-9a-fA-F_]*|0o[0-7][0-7_]*|0b[01][01_]*")] Number,
    #[regex("[ \t\r\u{c}\u{a0}\u{2000}-\u{200a}\u{202f}\u{205f}\u{3000}\u{feff}]+")] Space,
    #[token("#")] Comment,
    #[token("\n")] Newline,

    #[token("and")] And,
    #[token("break")] Break,
    #[token("continue")] Continue,
    #[token("else")] Else,
    #[token("false")] False,
    #[token("fn")] Fn,
    #[token("for")] For,
    #[token("if")] If,
    #[token("in")] In,
    #[token("let")] Let,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("return")] Return,
    #[token("true")] True,
    #[token("var")] Var,
    #[token("while")] While,
    // Keywords only before a name or a string.
    Ring,
    Struct,
    Test,
    Use,
    // Keywords only at the start of a statement, before a name.
    Enum,
    Type,
    // Keywords unless the file has them as names.
    Match,
    Try,
    /// The `return` of `?? return`, with no value after it.
    BareReturn,

    #[token("+")] Plus,
    #[token("-")] #[token("−")] Minus,
    #[token("*")] #[token("·")] #[token("×")] #[token("⋅")] #[token("∗")] Star,
    #[token("/")] Slash,
    #[token("//")] SlashSlash,
    #[token("%")] Percent,
    #[token("^")] #[token("**")] Caret,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token("..")] DotDot,
    #[token("..=")] DotDotEqual,
    #[token("??")] Fallback,
    #[token("==")] EqualEqual,
    #[token("!=")] NotEqual,
    #[token("<")] Less,
    #[token("<=")] LessEqual,
    #[token(">")] Greater,
    #[token(">=")] GreaterEqual,

    #[token("=")] Equal,
    #[token("+=")] PlusEqual,
    #[token("-=")] #[token("−=")] MinusEqual,
    #[token("*=")] #[token("·=")] #[token("×=")] StarEqual,
    #[token("/=")] SlashEqual,
    #[token("//=")] SlashSlashEqual,
    #[token("%=")] PercentEqual,
    #[token("<<=")] ShiftLeftEqual,
    #[token(">>=")] ShiftRightEqual,

    #[token("->")] Arrow,
    #[token("=>")] FatArrow,
    #[token("|")] Bar,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token("?")] Question,
    #[token(";")] Semicolon,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,

    #[token("\"")] OpenQuote,
    CloseQuote,
    /// A run of a string's characters, escapes and all.
    Text,
    /// The braces around a value inside a string.
    OpenValue,
    CloseValue,
    /// The tail of `{q:>9.3}`, from its colon on.
    Format,

    // Never in a text: they choose what the parser accepts.
    StartFile,
    StartSignature,
    StartExpression,
}

impl Token {
    pub fn opens(self) -> bool {
        matches!(self, Self::OpenParen | Self::OpenBracket | Self::OpenBrace | Self::OpenQuote | Self::OpenValue)
    }

    pub fn closes_bracket(self) -> bool {
        matches!(self, Self::CloseParen | Self::CloseBracket | Self::CloseBrace)
    }

    pub fn closes(self) -> bool {
        self.closes_bracket() || matches!(self, Self::CloseQuote | Self::CloseValue)
    }

    /// Whether an operand can end with this token.
    pub fn ends_value(self) -> bool {
        use Token::*;
        matches!(self, Name | Number | True | False | Question | CloseParen | CloseBracket | CloseBrace | CloseQuote)
    }

    /// Whether an operand can start with this token.
    pub fn starts_value(self) -> bool {
        use Token::*;
        matches!(self, Name | Number | True | False | Minus | If | OpenParen | OpenBracket | OpenBrace | OpenQuote)
            || matches!(self, Match | Try)
    }

    pub fn is_binary_operator(self) -> bool {
        use Token::*;
        matches!(self, Plus | Minus | Star | Slash | SlashSlash | Percent | Caret | DotDot | DotDotEqual | Fallback)
            || matches!(self, EqualEqual | NotEqual | Less | LessEqual | Greater | GreaterEqual | And | Or)
            || matches!(self, ShiftLeft | ShiftRight)
    }

    pub fn is_assignment(self) -> bool {
        use Token::*;
        matches!(self, Equal | PlusEqual | MinusEqual | StarEqual | SlashEqual | SlashSlashEqual | PercentEqual)
            || matches!(self, ShiftLeftEqual | ShiftRightEqual)
    }

    pub fn is_keyword(self) -> bool {
        use Token::*;
        matches!(self, And | Break | Continue | Else | False | Fn | For | If | In | Let | Not | Or | Return | True)
            || matches!(self, Var | While | Ring | Struct | Test | Use | Enum | Type | Match | Try | BareReturn)
    }

    /// Whether a statement goes on after a line that ends with this token.
    pub fn continues_line(self) -> bool {
        use Token::*;
        self.is_binary_operator()
            || self.is_assignment()
            || matches!(self, Not | In | Else | Arrow | FatArrow | Bar | Comma)
    }
}
