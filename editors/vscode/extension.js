// Starts `alg lsp` for .alg files.
const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const server = { command: workspace.getConfiguration("alg").get("path"), args: ["lsp"] };
  client = new LanguageClient("alg", "alg", server, { documentSelector: [{ language: "alg" }] });
  return client.start();
};

exports.deactivate = () => client?.stop();
