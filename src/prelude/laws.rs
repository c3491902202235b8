//! The axioms of a ring, as a test.

use super::{Builtin, ok};
use crate::algebra::laws;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "check_laws",
        signature: "<R: Ring>(samples: [R])",
        doc: "Tries the axioms of the ring's category on these elements, with 0, 1 and −1. It fails with the name of the first law
that breaks, and the elements that break it. Cost: some fifty operations for each triple; of many, 4,096 are drawn.\n
    check_laws([2 + I, -3, I])",
        run: |call| ok(laws::check_on(call.ring(0)?, &call.elems(0)?)?),
    },
];
