//! `alg lsp`, over its standard input and output.

use std::io::{BufReader, Write};
use std::process::{Child, ChildStdout};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::Folder;

struct Client {
    server: Child,
    replies: BufReader<ChildStdout>,
    uri: String,
    version: u32,
}

impl Client {
    fn open(folder: &Folder, text: &str) -> Self {
        Self::open_at(folder, "file://", text)
    }

    fn open_at(folder: &Folder, prefix: &str, text: &str) -> Self {
        let mut server = folder.command(&["lsp"]).spawn().unwrap();
        let replies = BufReader::new(server.stdout.take().unwrap());
        let mut client = Self {
            server,
            replies,
            version: 0,
            uri: format!("{prefix}{}/%C3%A9%20t/a.alg", folder.0.path().display()),
        };
        assert_eq!(client.request("initialize", json!({ "capabilities": {} }))["capabilities"]["hoverProvider"], true);
        client.notify("initialized", json!({}));
        let document = json!({ "uri": client.uri, "languageId": "alg", "version": 0, "text": text });
        client.notify("textDocument/didOpen", json!({ "textDocument": document }));
        client
    }

    fn send(&mut self, message: Message) {
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn notify(&mut self, method: &str, params: Value) {
        self.send(Notification::new(method.into(), params).into());
    }

    fn receive(&mut self) -> Value {
        serde_json::to_value(Message::read(&mut self.replies).unwrap().unwrap()).unwrap()
    }

    fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(Request::new(1.into(), method.into(), params).into());
        self.receive()["result"].take()
    }

    fn ask(&mut self, what: &str, line: u32, character: u32) -> Value {
        let (position, options) =
            (json!({ "line": line, "character": character }), json!({ "tabSize": 4, "insertSpaces": true }));
        let params = json!({ "textDocument": { "uri": self.uri }, "position": position, "options": options });
        self.request(&format!("textDocument/{what}"), params)
    }

    fn diagnostics(&mut self) -> Value {
        self.receive()["params"]["diagnostics"].take()
    }

    /// Frames a body that need not be valid.
    fn send_raw(&mut self, body: &str) {
        write!(self.server.stdin.as_mut().unwrap(), "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    fn type_in(&mut self, text: &str) {
        self.version += 1;
        let document = json!({ "uri": self.uri, "version": self.version });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [{ "text": text }] }),
        );
    }

    fn change(&mut self, text: &str) -> Value {
        self.type_in(text);
        self.diagnostics()
    }

    fn error_of(&mut self, method: &str) -> Value {
        self.send(Request::new(2.into(), method.into(), json!({})).into());
        self.receive()["error"]["code"].take()
    }

    fn close(mut self) {
        self.request("shutdown", Value::Null);
        self.notify("exit", Value::Null);
        assert!(self.server.wait().unwrap().success());
    }
}

#[test]
fn errors_follow_the_typing_in_utf16_columns() {
    let folder = Folder::with(&[]);
    let mut client = Client::open(&folder, "let α = 1\r\nprint(\"𝔽e\u{301}\", α, nope)");
    let expected = json!({ "start": { "line": 1, "character": 17 }, "end": { "line": 1, "character": 21 } });
    assert_eq!(client.diagnostics()[0]["range"], expected);
    assert!(client.change("2x")[0]["message"].as_str().unwrap().contains("2*x"));
    assert_eq!(client.change("print(1)"), json!([]));
    client.close();
}

#[test]
fn names_have_types_definitions_and_completions() {
    let folder = Folder::with(&[("é t/h.alg", "## Gives one.\nfn one() -> Z { 1 }")]);
    let text = "use \"h.alg\"\nuse integers\nring P = GF(7)[x]\nlet φ=x + h.one()\nprint(\"𝔽\", φ, gcd(4, 6))\nprint(integers.gcd_lehmer(4, 6))";
    let mut client = Client::open(&folder, text);
    assert_eq!(client.diagnostics(), json!([]));
    for (line, column, said) in [(4, 12, "GF(7)[x]"), (4, 16, "#=>"), (3, 13, "Gives one.")] {
        let hover = client.ask("hover", line, column).to_string();
        assert!(hover.contains(said), "{hover}");
    }
    assert_eq!(client.ask("definition", 4, 12)["range"]["start"], json!({ "line": 3, "character": 4 }));
    assert!(client.ask("definition", 3, 13)["uri"].as_str().unwrap().ends_with("/%C3%A9%20t/h.alg"));
    assert!(client.ask("definition", 5, 17)["uri"].as_str().unwrap().ends_with("/integers.alg"));
    assert!(client.ask("completion", 4, 17).to_string().contains("\"label\":\"gcd\""));
    assert!(client.ask("completion", 5, 15).to_string().contains("\"label\":\"gcd_half\""));
    assert_eq!(client.ask("formatting", 0, 0)[0]["newText"], text.replace("φ=", "φ = ") + "\n");
    client.close();
}

#[test]
fn variants_patterns_and_own_rings_are_known() {
    let text = "## Either.
enum E { Nothing, Just(Q) }
ring Mine: Ring {
    n: Z
    fn from(n: Z) -> Self { Self(n) }
    fn add(u: Self, v: Self) -> Self { u }
    fn neg(u: Self) -> Self { u }
    fn mul(u: Self, v: Self) -> Self { u }
}
let e: E = Just(1)
print(match e { Just(inner) => inner, Nothing => 0, _ => 1 }, Mine(2))";
    let folder = Folder::with(&[]);
    let mut client = Client::open(&folder, text);
    let warning = client.diagnostics()[0].take();
    assert_eq!((&warning["severity"], &warning["range"]["start"]["line"]), (&json!(2), &json!(10)));
    for (line, column, said) in [(9, 7, "Either."), (10, 32, "Q"), (5, 39, "Mine")] {
        let hover = client.ask("hover", line, column).to_string();
        assert!(hover.contains(said), "{hover}");
    }
    for (line, column, declared) in [(9, 12, 1), (10, 17, 1), (10, 40, 1), (10, 63, 2)] {
        assert_eq!(client.ask("definition", line, column)["range"]["start"]["line"], declared, "{line}:{column}");
    }
    assert!(client.ask("completion", 10, 41).to_string().contains("\"label\":\"Nothing\""));
    client.close();
}

#[test]
fn a_slow_check_gives_way_to_the_keystrokes_after_it() {
    // A Mersenne prime, whose test would take hours.
    let slow = "ring F = GF(2^1257787 - 1)\n";
    let folder = Folder::with(&[]);
    let mut client = Client::open(&folder, slow);
    (0..50).for_each(|count| client.type_in(&format!("{slow}{}", " ".repeat(count))));
    client.type_in("print(1)");
    let published = client.receive();
    assert_eq!((&published["params"]["version"], &published["params"]["diagnostics"]), (&json!(51), &json!([])));
    client.type_in(slow);
    client.type_in(&format!("{slow}xgc"));
    assert!(client.ask("completion", 1, 3).to_string().contains("\"label\":\"xgcd\""));
    client.close();
}

#[test]
fn imports_are_found_from_every_form_of_address() {
    let folder = Folder::with(&[("é t/h.alg", "let one = 1")]);
    for prefix in ["file:", "file://localhost"] {
        let mut client = Client::open_at(&folder, prefix, "use \"h.alg\"\nprint(h.one)");
        assert_eq!(client.diagnostics(), json!([]), "{prefix}");
        client.close();
    }
}

#[test]
fn bad_messages_get_the_errors_of_the_protocol_and_end_nothing() {
    let folder = Folder::with(&[]);
    let mut client = Client::open(&folder, "");
    client.diagnostics();
    let params = json!({ "textDocument": { "uri": client.uri, "version": 1 }, "contentChanges": [{ "text": "print(\"@\", nope)" }] });
    let change = json!({ "jsonrpc": "2.0", "method": "textDocument/didChange", "params": params });
    client.send_raw(&change.to_string().replace('@', "\\ud835"));
    assert_eq!(client.diagnostics()[0]["range"]["start"]["character"], 11);
    assert_eq!([client.error_of("textDocument/hover"), client.error_of("nope")], [-32602, -32601]);
    client.request("shutdown", Value::Null);
    assert_eq!([client.error_of("textDocument/hover"), client.error_of("shutdown")], [-32600, -32600]);
    client.notify("exit", Value::Null);
    assert!(client.server.wait().unwrap().success());

    let frame = |body: &str| format!("Content-Length: {}\r\n\r\n{body}", body.len());
    let input = frame("{") + &frame(r#"{"jsonrpc":"2.0","id":1,"method":"shutdown"}"#);
    folder.feed(&["lsp"], &input).says(1, &["-32700", "-32002"]);
}
