//! Printed forms of values.

use std::fmt::Write;

use super::run_type::ItemTypes;
use super::{Result, RunType, Value, fault};
use crate::algebra::notation::abbreviate;
use crate::algebra::{Ring, limits};

/// How many characters of a value an error message shows.
const BRIEF_LENGTH: usize = 200;

impl RunType {
    /// What `print` shows. A string stands bare, unless it is inside something.
    pub fn text(&self, value: &Value) -> Result<String> {
        match (self, value) {
            (Self::Ring(ring), Value::Elem(elem)) => Ok(ring.text(elem)?.string),
            (_, Value::Str(text)) => Ok(text.to_string()),
            _ => {
                let mut text = String::new();
                self.write(value, &mut text)?;
                Ok(text)
            }
        }
    }

    /// A value for an error message.
    pub fn brief(&self, value: &Value) -> String {
        let mut text = String::new();
        self.write(value, &mut text).map_or_else(|_| "a value".into(), |()| abbreviate(&text, BRIEF_LENGTH))
    }

    fn write(&self, value: &Value, out: &mut String) -> Result<()> {
        limits::poll()?;
        fault::ensure_stack_room()?;
        match (self, value) {
            (Self::Ring(ring), _) => out.push_str(&ring.text(value.elem()?)?.string),
            (Self::RingName(ring), _) => out.push_str(&ring.to_string()),
            (Self::Matrix(ring), _) => out.push_str(&value.matrix()?.text(ring)?),
            (Self::Bool, _) => out.push_str(if value.flag()? { "true" } else { "false" }),
            (Self::Float, _) => _ = write!(out, "{:?}", value.float()?),
            (Self::Str, _) => write_quoted(value.text()?, out),
            (Self::Function, _) => out.push_str("<function>"),
            (Self::Optional(_), Value::None) => out.push_str("none"),
            (Self::Optional(_), _) => self.write_items("some(", value, ")", out)?,
            (Self::List(_), _) => self.write_items("[", value, "]", out)?,
            (Self::Tuple(_), _) => self.write_items("(", value, ")", out)?,
            (Self::Range, _) => {
                let list = super::coercion::range_items(value)?.into();
                Self::List(Self::Ring(crate::algebra::dynamic::AnyRing::integers()).into()).write(&list, out)?;
            }
            (Self::Struct(_), _) => match self.constructor(value)? {
                None => out.push_str(value.items()?.last().map_or(Ok(""), Value::text)?),
                Some((name, 1)) if value.items()?.len() == 1 => out.push_str(name),
                Some((name, skipped)) => {
                    out.push_str(name);
                    write_all(
                        self.item_types(value)?,
                        value.items()?.iter().enumerate().skip(skipped),
                        ["(", ")"],
                        out,
                    )?;
                }
            },
            (Self::Set(item), _) => write_all(ItemTypes::Same(item), value.map()?.keys().enumerate(), ["{", "}"], out)?,
            (Self::Map(parts), _) => {
                out.push('{');
                for (index, (key, item)) in value.map()?.iter().enumerate() {
                    out.push_str(if index == 0 { "" } else { ", " });
                    parts[0].write(key, out)?;
                    out.push_str(": ");
                    parts[1].write(item, out)?;
                }
                out.push('}');
            }
            (Self::Never, _) => return Err(value.misfit()),
        }
        Ok(())
    }

    fn write_items(&self, open: &str, value: &Value, close: &str, out: &mut String) -> Result<()> {
        write_all(self.item_types(value)?, value.items()?.iter().enumerate(), [open, close], out)
    }
}

/// Items with their indices, between brackets.
pub(super) fn write_all<'v>(
    types: ItemTypes,
    items: impl Iterator<Item = (usize, &'v Value)>,
    [open, close]: [&str; 2],
    out: &mut String,
) -> Result<()> {
    out.push_str(open);
    for (count, (index, item)) in items.enumerate() {
        out.push_str(if count == 0 { "" } else { ", " });
        types.at(index).write(item, out)?;
    }
    out.push_str(close);
    Ok(())
}

/// As a script would write it.
fn write_quoted(text: &str, out: &mut String) {
    out.push('"');
    for letter in text.chars() {
        match letter {
            '"' | '\\' => out.extend(['\\', letter]),
            '\n' => out.push_str("\\n"),
            '\t' => out.push_str("\\t"),
            _ => out.push(letter),
        }
    }
    out.push('"');
}
