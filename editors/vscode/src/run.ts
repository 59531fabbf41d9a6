// Starts the user's Prolog, with a command line that the server has written. No shell is involved.
import * as vscode from "vscode";
import { ResponseError } from "vscode-languageclient/node";
import type { Server } from "./server";
import { section } from "./settings";

/** The answer to shlin.prepareRun. */
export interface Command {
  program: string;
  args: string[];
  cwd: string;
  input: string;
  label: string;
}

/** What to run in a file: a target by its id, or some tests with a report of each. */
type Choice = { id: string } | { tests: string[] };

const noProlog = 1;
const prologSetting = "prolog.path";
let runs = 0;

/** Says so if the workspace's code must not run. */
export function mayRun(): boolean {
  if (!vscode.workspace.isTrusted) {
    void offer("shlin runs nothing in a workspace that you do not trust.", "Manage Trust", "workbench.trust.manage");
  }
  return vscode.workspace.isTrusted;
}

/** Saves the edited Prolog files, and asks the server for the command. */
export async function prepare(server: Server, uri: vscode.Uri, choice: Choice): Promise<Command> {
  const edited = vscode.workspace.textDocuments.filter((d) => d.languageId === "prolog" && d.isDirty && !d.isUntitled);
  await Promise.all(edited.map((document) => document.save()));
  const prolog = vscode.workspace.getConfiguration(section).get(prologSetting, "");
  return (await server.executeOn("shlin.prepareRun", uri, { ...choice, prolog })) as Command;
}

/** Shows why a run did not start, and returns that text. */
export function explain(error: unknown): string {
  const message = `shlin: ${error instanceof Error ? error.message : String(error)}.`;
  if (error instanceof ResponseError && error.code === noProlog) {
    const setting = `${section}.${prologSetting}`;
    void offer(`${message} Install SWI-Prolog, or set ${setting}.`, "Open Settings", "workbench.action.openSettings", setting);
  } else {
    void vscode.window.showErrorMessage(message);
  }
  return message;
}

async function offer(message: string, button: string, command: string, ...args: string[]): Promise<void> {
  if ((await vscode.window.showErrorMessage(message, button)) === button) {
    await vscode.commands.executeCommand(command, ...args);
  }
}

/** The terminal with the toplevel. Each run replaces the last, so that it starts from the saved files alone. */
export class Toplevel {
  private terminal: vscode.Terminal | undefined;

  constructor(private readonly server: Server) {}

  async open(uri: vscode.Uri, id: string): Promise<void> {
    if (!mayRun()) {
      return;
    }
    try {
      const command = await prepare(this.server, uri, { id });
      this.terminal?.dispose();
      this.terminal = await start(command);
      if (command.input !== "") {
        this.terminal?.sendText(command.input, false);
      }
    } catch (error) {
      explain(error);
    }
  }
}

/** Starts a command as a task, whose terminal keeps the output of a program that halts. */
async function start({ program, args, cwd, label }: Command): Promise<vscode.Terminal | undefined> {
  const execution = new vscode.ProcessExecution(program, args, { cwd });
  // The count tells it from the last run, which may not have ended yet.
  const task = new vscode.Task({ type: section, run: ++runs }, vscode.TaskScope.Workspace, label, section, execution, []);
  task.presentationOptions = { focus: true, echo: false, panel: vscode.TaskPanelKind.New, showReuseMessage: false };
  const listeners: vscode.Disposable[] = [];
  const isOurs = (event: vscode.TaskEndEvent) => event.execution.task.definition.run === task.definition.run;
  const started = new Promise<number | undefined>((resolve) => {
    listeners.push(
      vscode.tasks.onDidStartTaskProcess((event) => { if (isOurs(event)) resolve(event.processId); }),
      vscode.tasks.onDidEndTask((event) => { if (isOurs(event)) resolve(undefined); }),
    );
  });
  try {
    await vscode.tasks.executeTask(task);
    return await terminalOf(await started);
  } finally {
    vscode.Disposable.from(...listeners).dispose();
  }
}

/** Goes by the process, so that a query is never typed into another terminal, such as a shell's. */
async function terminalOf(process: number | undefined): Promise<vscode.Terminal | undefined> {
  for (const terminal of process === undefined ? [] : [...vscode.window.terminals].reverse()) {
    if ((await terminal.processId) === process) {
      return terminal;
    }
  }
  return undefined;
}
