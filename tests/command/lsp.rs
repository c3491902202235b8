//! `alg lsp`, over its standard input and output.

use std::io::BufReader;
use std::process::{Child, ChildStdout};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::Folder;

struct Client {
    server: Child,
    replies: BufReader<ChildStdout>,
    uri: String,
}

impl Client {
    fn open(folder: &Folder, text: &str) -> Self {
        let mut server = folder.command(&["lsp"]).spawn().unwrap();
        let replies = BufReader::new(server.stdout.take().unwrap());
        let mut client =
            Self { server, replies, uri: format!("file://{}/%C3%A9%20t/a.alg", folder.0.path().display()) };
        assert_eq!(client.request("initialize", json!({ "capabilities": {} }))["capabilities"]["hoverProvider"], true);
        client.notify("initialized", json!({}));
        client.notify("textDocument/didOpen", json!({ "textDocument": { "uri": client.uri, "text": text } }));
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
        let params =
            json!({ "textDocument": { "uri": self.uri }, "position": { "line": line, "character": character } });
        self.request(&format!("textDocument/{what}"), params)
    }

    fn diagnostics(&mut self) -> Value {
        self.receive()["params"]["diagnostics"].take()
    }

    fn change(&mut self, text: &str) -> Value {
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": { "uri": self.uri }, "contentChanges": [{ "text": text }] }),
        );
        self.diagnostics()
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
