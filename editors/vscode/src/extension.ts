// The extension's entry point: it starts the server and registers the commands.
import * as vscode from "vscode";
import { chooseCallPattern, chooseSetting, prologEditor } from "./pickers";
import { Toplevel } from "./run";
import { Server } from "./server";
import { section } from "./settings";
import { Status } from "./status";
import { Tests, type Target } from "./testing";

/** The argument of a lens that runs something. */
interface Lens {
  uri: string;
  id: string;
}

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("shlin");
  const status = new Status();
  const running = new Server(context.asAbsolutePath("server"), log, status);
  server = running;
  const started = running.restart();
  const toplevel = new Toplevel(running);
  const tests = new Tests(running);

  const commands: Record<string, (lens?: Lens) => unknown> = {
    async run(lens) {
      const target = lens?.id === undefined ? await targetAtCursor(running) : lens;
      if (target !== undefined) {
        const uri = vscode.Uri.parse(target.uri);
        if (!(await tests.runTarget(uri, target.id))) {
          await toplevel.open(uri, target.id);
        }
      }
    },
    async loadFile() {
      const editor = prologEditor();
      if (editor !== undefined) {
        await toplevel.open(editor.document.uri, "file");
      }
    },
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
    tests,
    ...Object.entries(commands).map(([name, run]) => vscode.commands.registerCommand(`${section}.${name}`, run)),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(`${section}.server.path`)) {
        await running.restart();
      } else if (change.affectsConfiguration(section)) {
        await running.sendSettings();
      }
    }),
  );
  await started;
}

async function targetAtCursor(running: Server): Promise<Lens | undefined> {
  const editor = prologEditor();
  if (editor === undefined) {
    return undefined;
  }
  const { line } = editor.selection.active;
  const targets = (await running.execute("shlin.listRuns", editor)) as Target[];
  const innermost = targets.filter(({ range }) => range.start.line <= line && line <= range.end.line).pop();
  if (innermost === undefined) {
    void vscode.window.showInformationMessage("Put the cursor on a test, a unit of tests or a %?- query.");
  }
  return innermost && { uri: editor.document.uri.toString(), id: innermost.id };
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
