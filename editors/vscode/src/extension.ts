// The extension's entry point: it starts the server and registers the commands.
import * as vscode from "vscode";
import { chooseCallPattern, chooseSetting } from "./pickers";
import { Server } from "./server";
import { section } from "./settings";
import { Status } from "./status";

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("shlin");
  const status = new Status();
  const running = new Server(context.asAbsolutePath("server"), log, status);
  server = running;

  const commands: Record<string, () => unknown> = {
    chooseDomain: () => chooseSetting(running, ["domain"]),
    chooseOperators: () => chooseSetting(running, ["mgu", "backward", "freeness", "trees"]),
    chooseHintStyle: () => chooseSetting(running, ["hintStyle"]),
    chooseSetting: () => chooseSetting(running),
    chooseCallPattern: () => chooseCallPattern(running),
    restart: () => running.restart(),
    showLog: () => { log.show(); },
  };
  context.subscriptions.push(
    log,
    status,
    ...Object.entries(commands).map(([name, run]) => vscode.commands.registerCommand(`${section}.${name}`, run)),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(`${section}.server.path`)) {
        await running.restart();
      } else if (change.affectsConfiguration(section)) {
        await running.sendSettings();
      }
    }),
  );
  await running.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
