//! What the fuzzer in `fuzz/` drives. It exists only in a fuzzing build.

use std::io;
use std::sync::Arc;

use crate::algebra::limits;
use crate::diagnostic::FileId;
use crate::session::{Host, Mode, Session};

/// Small, so that a constant such as `9^9^9` is refused at once.
const MEMORY_BUDGET: u64 = 1 << 20;

/// The rings in which text is given to `parse`.
const RINGS: [&str; 8] =
    ["Q", "Frac(G)", "GF(9, a)[x]", "Q(x, y)", "Zmod(12)[x]", "Qp(5, 4)", "Q[[x]]", "Factored(Z[x, y])"];

/// It has no files, and gives the text as the script's argument.
struct Argument(String);

impl Host for Argument {
    fn print(&self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn args(&self) -> Vec<String> {
        vec![self.0.clone()]
    }
}

/// Panics on a crash, an internal error, or a formatting that is not idempotent. The first byte picks the entry point.
pub fn text(bytes: &[u8]) {
    limits::set_memory_budget(MEMORY_BUDGET);
    crate::stack::declare(crate::stack::LEAST_BYTES);
    let Some((&choice, rest)) = bytes.split_first() else { return };
    let Ok(text) = crate::text::decode(rest) else { return };
    let mut session = Session::new(Arc::new(Argument(text.clone())));
    let errors = if let Some(ring) = RINGS.get(usize::from(choice)) {
        session.run(&*format!("print(parse({ring}, args()[0]))"), Mode::Script).err()
    } else {
        if let Ok(tidy) = crate::format::format(FileId::default(), &text) {
            assert_eq!(crate::format::format(FileId::default(), &tidy).ok(), Some(tidy));
        }
        // The disassembler takes only verified code.
        session.load(&*text, Mode::Evaluate).and_then(|script| script.disassemble().map_err(|flaw| vec![flaw])).err()
    };
    for error in errors.iter().flatten().take(3) {
        error.render(false);
        assert!(!error.message().starts_with("internal error"), "{}", error.message());
    }
}
