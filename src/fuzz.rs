//! What the fuzzer in `fuzz/` drives. It exists only in a fuzzing build.

use crate::algebra::limits;
use crate::diagnostic::{FileId, Source, render};
use crate::session::{Mode, Session, Settings};

/// Small, so that a constant such as `9^9^9` is refused at once.
const MEMORY_BUDGET: u64 = 1 << 20;

/// The rings in which text is given to `parse`.
const RINGS: [&str; 8] =
    ["Q", "Frac(G)", "GF(9, a)[x]", "Q(x, y)", "Zmod(12)[x]", "Qp(5, 4)", "Q[[x]]", "Factored(Z[x, y])"];

/// Panics on a crash, an internal error, or a formatting that is not idempotent. The first byte picks the entry point.
pub fn text(bytes: &[u8]) {
    limits::set_memory_budget(MEMORY_BUDGET);
    let Some((&choice, rest)) = bytes.split_first() else { return };
    let Ok(text) = crate::text::decode(rest) else { return };
    let mut session = Session::new(Settings { args: vec![text.clone()], output: Box::new(std::io::sink()) });
    let source = |text: &str| Source { name: "fuzz".into(), path: None, text: text.into() };
    let errors = if let Some(ring) = RINGS.get(usize::from(choice)) {
        let unit = session.load(source(&format!("print(parse({ring}, args()[0]))")), Mode::Script);
        unit.map_or_else(|errors| errors, |unit| session.run(&unit).err().into_iter().collect())
    } else {
        if let Ok(tidy) = crate::format::format(FileId::default(), &text) {
            assert_eq!(crate::format::format(FileId::default(), &tidy).ok(), Some(tidy));
        }
        // An import would read the disk.
        if text.contains("use") {
            return;
        }
        session.load(source(&text), Mode::Evaluate).map(|unit| session.disassemble(&unit)).err().unwrap_or_default()
    };
    for error in errors.iter().take(3) {
        render(error, session.sources(), false);
        assert!(!error.message.starts_with("internal error"), "{}", error.message);
    }
}
