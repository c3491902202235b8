//! A value in all the forms that a page can display.

use super::text::{latex, layout};
use super::{Call, Result, Value, lab, ok};
use crate::shown::{LONGEST_WHOLE_BYTES, Shown};
use crate::vm::RunType;

/// Which forms of a value are wanted. Each includes those before it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Forms {
    Text,
    Layout,
    Typeset,
}

/// `type_name` is what the reader is told that the value is.
pub fn shown(ty: &RunType, value: &Value, type_name: String, forms: Forms) -> Result<Shown> {
    let mut shown = Shown { text: ty.text(value)?, ty: type_name, ..Shown::default() };
    let is_short = shown.text.len() <= LONGEST_WHOLE_BYTES;
    if is_short && forms >= Forms::Layout {
        shown.layout = layout::for_reading(ty, value)?;
    }
    if forms == Forms::Typeset {
        shown.latex = is_short.then(|| latex::value(ty, value)).transpose()?;
        if let Some(experiment) = lab::Experiment::read(ty, value) {
            shown.table = is_short.then(|| experiment.table(&shown.text)).flatten();
            shown.plot = experiment.plot();
        }
    }
    Ok(shown)
}

pub(super) fn show(call: &mut Call) -> Result<Value> {
    let (ty, value) = (call.ty(0), call.take(0));
    if !call.vm.host().has_display() {
        return ok(call.vm.write(&(ty.text(&value)? + "\n"))?);
    }
    // Other types are not known in full at run time: a vector is held as a list.
    let type_name = match ty {
        RunType::Ring(ring) => ring.to_string(),
        RunType::Matrix(ring) => format!("Matrix({ring})"),
        _ => String::new(),
    };
    ok(call.vm.display(shown(ty, &value, type_name, Forms::Typeset)?)?)
}
