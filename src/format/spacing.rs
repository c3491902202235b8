//! Where a space goes between two tokens of a line. What binds tightly is written tightly: `3*x^2 + 1`.

use crate::syntax::token::Token;

/// What is known about the innermost bracket.
#[derive(Clone, Copy, Default)]
struct Frame {
    /// Between the bars of a lambda.
    in_parameters: bool,
    /// Between the `<` and `>` of a declaration.
    in_generics: bool,
    /// The current product has had `//` or `%`. Then `a // b*c` would suggest the wrong grouping.
    after_division: bool,
    /// Inside `module.{…}`.
    lists_names: bool,
}

/// A token's wish for one of its sides. A space stands where both neighbours are loose.
#[derive(Clone, Copy, PartialEq)]
enum Gap {
    Tight,
    Loose,
}

pub(super) struct Spacing {
    frame: Frame,
    enclosing: Vec<Frame>,
    /// The last two tokens, the later one second.
    recent: [Token; 2],
    gap_after: Gap,
}

impl Default for Spacing {
    fn default() -> Self {
        Self { frame: Frame::default(), enclosing: Vec::new(), recent: [Token::Newline; 2], gap_after: Gap::Tight }
    }
}

impl Spacing {
    /// Moves past `token`, and says whether a space stands before it.
    pub fn before(&mut self, token: Token) -> bool {
        let closes_generics = token == Token::Greater && self.frame.in_generics;
        // What follows `fn +` is spaced as it would be after a function's name.
        let token = if self.recent[1] == Token::Fn && token.is_binary_operator() { Token::Name } else { token };
        let (before, after) = self.gaps(token);
        let sides = [std::mem::replace(&mut self.gap_after, after), before];
        // What follows `f<R>` is spaced as it would be after `f`.
        self.recent = [self.recent[1], if closes_generics { Token::Name } else { token }];
        sides == [Gap::Loose; 2]
    }

    fn gaps(&mut self, token: Token) -> (Gap, Gap) {
        use {Gap::*, Token::*};
        let [earlier, previous] = self.recent;
        let after_value = previous.ends_value();
        let frame = &mut self.frame;
        let stays_in_product = token.ends_value() || token.opens() || matches!(token, Star | Slash | Caret | Dot);
        if !(stays_in_product || token == Minus && !after_value) {
            frame.after_division = matches!(token, SlashSlash | Percent);
        }
        match token {
            OpenParen | OpenBracket | OpenBrace => {
                let lists_names = previous == Dot;
                self.enclosing.push(std::mem::replace(frame, Frame { lists_names, ..Frame::default() }));
                match token {
                    OpenBrace if !lists_names => (Loose, Loose),
                    _ if after_value || previous == Fn => (Tight, Tight),
                    _ => (Loose, Tight),
                }
            }
            CloseParen | CloseBracket | CloseBrace => {
                let padded = token == CloseBrace && previous != OpenBrace && !frame.lists_names;
                *frame = self.enclosing.pop().unwrap_or_default();
                (if padded { Loose } else { Tight }, Loose)
            }
            Bar if after_value && !frame.in_parameters => (Loose, Loose),
            Bar => {
                frame.in_parameters = !frame.in_parameters;
                if frame.in_parameters { (Loose, Tight) } else { (Tight, Loose) }
            }
            Less if matches!(earlier, Fn | Struct | Enum | Type | Ring) && previous == Name => {
                frame.in_generics = true;
                (Tight, Tight)
            }
            Greater if frame.in_generics => {
                frame.in_generics = false;
                (Tight, Loose)
            }
            Star | Slash if frame.after_division => (Loose, Loose),
            DotDot | DotDotEqual if !after_value => (Loose, Tight),
            Star | Slash | Caret | Dot | DotDot | DotDotEqual => (Tight, Tight),
            Minus if !after_value => (Loose, Tight),
            Comma | Semicolon | Colon | Question => (Tight, Loose),
            _ => (Loose, Loose),
        }
    }
}
