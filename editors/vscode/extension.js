// Starts `convert lsp` for rule files.

const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const server = { command: workspace.getConfiguration("convert").get("command"), args: ["lsp"] };
  client = new LanguageClient("convert", "convert rules", server, { documentSelector: [{ language: "convert-rules" }] });
  return client.start();
};

exports.deactivate = () => client?.stop();
