// Starts Quintet's language server for the languages that package.json declares.
const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = (context) => {
  const command = workspace.getConfiguration("quintet").get("path");
  const documentSelector = context.extension.packageJSON.contributes.languages.map(({ id }) => ({ language: id }));
  client = new LanguageClient("quintet", "Quintet", { command, args: ["lsp"] }, { documentSelector });
  return client.start();
};

exports.deactivate = () => client?.stop();
