// Starts `alg lsp` for .alg files.
const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

// Without a scheme, the server would also get the old versions in diff views, whose imports it cannot find.
const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "alg" }));

/** @type {LanguageClient | undefined} */
let client;

exports.activate = () => {
  const server = { command: workspace.getConfiguration("alg").get("path", "alg"), args: ["lsp"] };
  client = new LanguageClient("alg", "alg", server, { documentSelector });
  return client.start();
};

exports.deactivate = () => client?.stop();
