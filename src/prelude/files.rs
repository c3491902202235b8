//! Files and the script's arguments.

mod table;

use super::{Builtin, Call, ok};
use crate::text;
use crate::vm::{Fault, Result};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "args",
        signature: "() -> [Str]",
        doc: "The words after the script's name on the command line. `parse` makes numbers of them. Cost: linear.\n
    let n = if len(args()) > 0 { parse(Z, args()[0]) } else { 10 }
    print(n)  #=> 10",
        run: |call| ok(call.vm.host().args()),
    },
    Builtin {
        name: "read_file",
        signature: "(path: Str) -> Str",
        doc: "A file's text, from UTF-8, UTF-16 or Windows-1252, with `\\n` line ends. The path is relative to the current
folder, and `\"-\"` is standard input. Cost: linear.\n
    write_file(\"number.txt\", \"2^10\")
    print(parse(Z, read_file(\"number.txt\")))  #=> 1024",
        run: |call| ok(read(call, call.text(0)?)?),
    },
    Builtin {
        name: "read_lines",
        signature: "(path: Str) -> [Str]",
        doc: "The lines of `read_file(path)`, without their line ends. Cost: linear.\n
    write_file(\"rows.csv\", \"1,2\\n3,4\\n\")
    print(read_lines(\"rows.csv\"))  #=> [\"1,2\", \"3,4\"]",
        run: |call| ok(read(call, call.text(0)?)?.lines().collect::<Vec<_>>()),
    },
    Builtin {
        name: "read_csv",
        signature: "(path: Str) -> [[Str]]",
        doc: "The rows of a table, as text. Fields may be quoted, and the separator is a comma, a semicolon or a tab: whichever
splits the most rows alike. Empty rows are dropped. The file is in UTF-8, UTF-16 or Windows-1252. Cost: linear.\n
    write_file(\"table.csv\", \"n;name\\n\\n1;\\\"a;b\\\"\\n\")
    print(read_csv(\"table.csv\"))  #=> [[\"n\", \"name\"], [\"1\", \"a;b\"]]",
        run: |call| {
            let path = call.text(0)?;
            let text = call.vm.host().read(path.as_ref()).and_then(|bytes| text::decode_strictly(&bytes));
            ok(text.and_then(|text| table::rows(&text)).map_err(|error| failure("read", path, &error))?)
        },
    },
    Builtin {
        name: "write_file",
        signature: "(path: Str, text: Str)",
        doc: "Makes or replaces a file, in UTF-8. A failure leaves the old content. The path `\"-\"` prints the text, with no
newline added. Cost: linear.\n
    write_file(\"-\", \"a\")
    print(\"b\")  #=> ab",
        run: |call| {
            let content = call.take(1);
            match call.text(0)? {
                // Through the buffer, so that it stays in order with `print`.
                "-" | "/dev/stdout" => ok(call.vm.write(content.text()?)?),
                path => ok(call.vm.host().write(path.as_ref(), content.text()?.as_bytes()).map_err(|error| failure("write", path, &error))?),
            }
        },
    },
];

/// A file's decoded text.
pub(super) fn read(call: &Call, path: &str) -> Result<String> {
    let text = call.vm.host().read(path.as_ref()).and_then(|bytes| text::decode(&bytes));
    text.map_err(|error| failure("read", if path == "-" { "standard input" } else { path }, &error))
}

fn failure(verb: &str, path: &str, error: &std::io::Error) -> Fault {
    Fault::new(format!("cannot {verb} {path}: {}", text::reason(error)))
}
