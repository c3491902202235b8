//! What a script prints and shows. An item of a `par_map` holds its output until its turn.

use super::parallel::Worker;
use super::{Fault, Result, Vm};
use crate::shown::Shown;

pub(super) enum Output {
    Text(String),
    Value(Box<Shown>),
}

impl Vm {
    pub fn write(&mut self, text: &str) -> Result<()> {
        let Some(Worker { printed: Some(held), .. }) = &mut self.worker else {
            return self.host().print(text).map_err(unwritten);
        };
        match held.last_mut() {
            Some(Output::Text(earlier)) => earlier.push_str(text),
            _ => held.push(Output::Text(text.into())),
        }
        Ok(())
    }

    pub fn display(&mut self, shown: Shown) -> Result<()> {
        let Some(Worker { printed: Some(held), .. }) = &mut self.worker else {
            return self.host().display(&shown).map_err(unwritten);
        };
        held.push(Output::Value(Box::new(shown)));
        Ok(())
    }

    pub(super) fn release(&mut self, held: Vec<Output>) -> Result<()> {
        held.into_iter().try_for_each(|output| match output {
            Output::Text(text) => self.write(&text),
            Output::Value(shown) => self.display(*shown),
        })
    }
}

fn unwritten(error: std::io::Error) -> Fault {
    Fault::new(format!("cannot write the output: {}", crate::text::reason(&error)))
}
