// Starts the language server, and registers the debugger and the typing of λ.
import { debug, ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { currentFile, Debugger } from "./debugging";
import { replaceBackslashes } from "./lambda";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const command = workspace.getConfiguration("lam").get("path", "lam");
  const sources = workspace.createFileSystemWatcher("**/*.lam");
  const runs = new Debugger(command);
  context.subscriptions.push(
    sources,
    runs,
    workspace.onDidChangeTextDocument(replaceBackslashes),
    debug.registerDebugConfigurationProvider("lam", currentFile),
    debug.registerDebugAdapterDescriptorFactory("lam", runs),
    debug.onDidTerminateDebugSession((session) => runs.stop(session)),
  );
  // Other schemes, such as that of a diff's old side, are no files to check.
  const documentSelector = ["lam", "elsa"].flatMap((language) =>
    ["file", "untitled"].map((scheme) => ({ language, scheme })),
  );
  client = new LanguageClient(
    "lam",
    { command, args: ["lsp"] },
    { documentSelector, synchronize: { fileEvents: sources } },
  );
  try {
    await client.start();
  } catch {
    client = undefined;
    window.showErrorMessage(`Cannot start '${command} lsp'. Install lam, or set lam.path.`);
  }
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
