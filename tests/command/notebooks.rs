//! `show`, `alg test` on notebooks, and `alg kernel` as far as it needs no Jupyter.

use serde_json::{Value, json};

use super::{Folder, alg};

fn notebook(language: &str, cells: &[Value]) -> String {
    let metadata = json!({ "kernelspec": { "language": language }, "mine": [1, "é"] });
    json!({ "cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5 }).to_string()
}

/// A cell that has not been run.
fn fresh(code: &str) -> Value {
    json!({ "cell_type": "code", "source": code, "metadata": {}, "execution_count": null, "outputs": [] })
}

fn saved(code: &str, outputs: Value) -> Value {
    json!({ "cell_type": "code", "source": [code], "metadata": {}, "execution_count": 1, "outputs": outputs })
}

fn tagged(mut cell: Value, tag: &str) -> Value {
    cell["metadata"]["tags"] = json!([tag]);
    cell
}

fn result(text: &str) -> Value {
    json!([{ "output_type": "execute_result", "data": { "text/plain": text } }])
}

fn passes(cells: &[Value]) -> bool {
    let ran = Folder::with(&[("n.ipynb", &notebook("alg", cells))]).run(&["test", "n.ipynb"]);
    assert!(ran.err.is_empty() && ran.out.ends_with(" failed\n"), "{ran:#?}");
    ran.status == Some(0)
}

#[test]
fn show_prints_outside_a_notebook_and_yields_to_any_declaration() {
    alg(&["-e", "show(factor(12)); show(\"a\")"]).prints("(1, [(2, 2), (3, 1)])\na\n");
    alg(&["-e", "fn show(a: Q) { print(\"mine\") }; show(1)"]).prints("mine\n");
}

#[test]
fn a_cell_must_give_its_saved_output() {
    let error = json!([{ "output_type": "error", "evalue": "division by zero" }]);
    let stream = |text| json!({ "output_type": "stream", "name": "stdout", "text": [text] });
    assert!(passes(&[fresh("let a = 6"), saved("a*7", result("42 : Z")), saved("a // 0", error.clone())]));
    assert!(passes(&[saved("print(1); print(2)", json!([stream("1\n"), stream("2\n")]))]));
    assert!(!passes(&[saved("6*7", result("43 : Z"))]));
    assert!(!passes(&[saved("print(1)", json!([]))]));
    assert!(!passes(&[saved("let a = 1", error)]));
    assert!(!passes(&[fresh("1 // 0")]));
    assert!(!passes(&[fresh("test \"t\" { assert(1 == 2) }")]));
}

#[test]
fn tags_relax_the_comparison() {
    assert!(passes(&[tagged(saved("clock()", result("0.0 : Float")), "nbval-ignore-output")]));
    assert!(!passes(&[tagged(saved("1 // 0", result("0 : Z")), "nbval-ignore-output")]));
    assert!(passes(&[tagged(fresh("1 // 0"), "raises-exception"), tagged(fresh("while true {}"), "skip-execution")]));
}

#[test]
fn a_folder_stands_for_its_alg_notebooks_whose_files_are_beside_them() {
    let own = notebook("alg", &[saved("use \"m.alg\"\nm.f(len(read_file(\"data\")))", result("4 : Z"))]);
    let python = notebook("python", &[fresh("import os")]);
    let module = "fn f(n: Z) -> Z { n + 1 }";
    let folder = Folder::with(&[("d/a.ipynb", &own), ("d/b.ipynb", &python), ("d/m.alg", module), ("d/data", "abc")]);
    folder.run(&["test"]).says(0, &["a.ipynb: cell 1", "2 passed, 0 failed"]);
    folder.run(&["test", "d/b.ipynb"]).says(1, &["its language is python"]);
    for (damaged, cause) in [("{", "not JSON"), ("[]", "nbformat 4"), (&notebook("alg", &[json!(3)]), "cell 1 lacks")] {
        folder.write("c.ipynb", damaged);
        folder.run(&["test", "--bless", "c.ipynb"]).says(1, &[cause]);
        assert_eq!(folder.read("c.ipynb"), damaged);
    }
}

#[test]
fn blessing_changes_only_wrong_outputs() {
    let cells =
        [json!({ "cell_type": "markdown", "source": " a" }), saved("1", result("1 : Z")), saved("2/4", json!([]))];
    let folder = Folder::with(&[("n.ipynb", &notebook("alg", &cells))]);
    folder.run(&["test", "n.ipynb"]).says(1, &["FAIL  n.ipynb: cell 3", "+1/2 : Q"]);
    folder.run(&["test", "--bless", "n.ipynb"]).says(0, &[]);
    folder.run(&["test", "n.ipynb"]).says(0, &["2 passed"]);
    let blessed: Value = serde_json::from_str(&folder.read("n.ipynb")).unwrap();
    assert_eq!(blessed["cells"].as_array().unwrap()[..2], cells[..2]);
    assert_eq!(blessed["metadata"]["mine"], json!([1, "é"]));
    assert!(blessed["cells"][2]["outputs"][0]["data"]["text/latex"][0].as_str().unwrap().contains(r"\frac{1}{2}"));
}

#[test]
fn the_word_kernel_can_still_be_a_script_or_an_argument() {
    Folder::with(&[("kernel", "print(args())")]).run(&["kernel", "5"]).prints("[\"5\"]\n");
    alg(&["-e", "args()", "kernel"]).prints("[\"kernel\"]\n");
}

#[cfg(feature = "kernel")]
#[test]
fn installing_records_this_binary_and_the_limits() {
    let folder = Folder::with(&[("kernel", "print(1)")]);
    folder.run(&["kernel", "--install", "--prefix", "env", "--timeout", "2.5"]).says(0, &["Installed"]);
    let spec: Value = serde_json::from_str(&folder.read("env/share/jupyter/kernels/alg/kernel.json")).unwrap();
    let binary = std::fs::canonicalize(spec["argv"][0].as_str().unwrap()).unwrap();
    assert_eq!(binary, std::fs::canonicalize(env!("CARGO_BIN_EXE_alg")).unwrap());
    assert_eq!(spec["argv"][4], "--timeout=2.5");
    folder.run(&["kernel", "--install", "--prefix", "kernel"]).fails(1, &["cannot make"]);
    alg(&["kernel"]).fails(2, &["--install"]);
}

#[cfg(feature = "kernel")]
#[test]
fn a_connection_that_cannot_be_served_is_explained() {
    let taken = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port();
    let connection = |scheme: &str| {
        let mut file = json!({ "ip": "127.0.0.1", "transport": "tcp", "key": "k", "signature_scheme": scheme });
        ["shell", "iopub", "stdin", "control", "hb"].iter().for_each(|name| file[format!("{name}_port")] = json!(port));
        file.to_string()
    };
    let busy = format!("cannot listen on tcp://127.0.0.1:{port}");
    for (file, cause) in
        [("{}".into(), "missing field"), (connection("md5"), "md5"), (connection("hmac-sha256"), &busy)]
    {
        Folder::with(&[("c.json", &file)]).run(&["kernel", "-f", "c.json"]).fails(2, &[cause]);
    }
}
