// The Testing view: a tree of files, units and tests, which the server lists and the user's SWI-Prolog runs.
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as vscode from "vscode";
import type { Range } from "vscode-languageclient/node";
import { reason, Report } from "./report";
import { explain, mayRun, prepare, type Command } from "./run";
import type { Server } from "./server";

/** An item of the answer to shlin.listRuns. */
export interface Target {
  id: string;
  kind: "unit" | "test" | "query";
  name: string;
  range: Range;
}

const prologFiles = "**/*.{pl,plt,pro,prolog}";
const pauseAfterEdit = 500;
/** The names of the tests go on the command line, which Windows keeps short. */
const testsInProcess = 200;

export class Tests implements vscode.Disposable {
  private readonly controller = vscode.tests.createTestController("shlin", "Prolog tests");
  private readonly profile: vscode.TestRunProfile;
  private readonly timers = new Map<string, NodeJS.Timeout>();
  private readonly disposables: { dispose(): unknown }[];

  constructor(private readonly server: Server) {
    this.profile = this.controller.createRunProfile("Run", vscode.TestRunProfileKind.Run, (r, token) => this.run(r, token), true);
    this.controller.resolveHandler = this.controller.refreshHandler = () => this.discover();
    const watcher = vscode.workspace.createFileSystemWatcher(prologFiles);
    const soon = (uri: vscode.Uri) => { this.updateSoon(uri); };
    this.disposables = [
      this.controller,
      watcher,
      watcher.onDidCreate(soon),
      watcher.onDidChange(soon),
      watcher.onDidDelete(soon),
      vscode.workspace.onDidOpenTextDocument((document) => { this.follow(document); }),
      vscode.workspace.onDidChangeTextDocument(({ document }) => { this.follow(document); }),
    ];
    vscode.workspace.textDocuments.forEach((document) => { this.follow(document); });
  }

  dispose(): void {
    this.timers.forEach(clearTimeout);
    vscode.Disposable.from(...this.disposables).dispose();
  }

  /** Runs the unit or the test with this id, and returns false if the file has none. */
  async runTarget(uri: vscode.Uri, id: string): Promise<boolean> {
    const file = await this.update(uri);
    const item = file && descendants(file).find((candidate) => candidate.id === id);
    if (item !== undefined) {
      await this.run(new vscode.TestRunRequest([item], undefined, this.profile), undefined, true);
    }
    return item !== undefined;
  }

  private async discover(): Promise<void> {
    for (const uri of await vscode.workspace.findFiles(prologFiles)) {
      await this.update(uri);
    }
  }

  private follow({ languageId, uri }: vscode.TextDocument): void {
    if (languageId === "prolog" && uri.scheme === "file") {
      this.updateSoon(uri);
    }
  }

  private updateSoon(uri: vscode.Uri): void {
    const key = uri.toString();
    clearTimeout(this.timers.get(key));
    const update = () => {
      this.timers.delete(key);
      void this.update(uri);
    };
    this.timers.set(key, setTimeout(update, pauseAfterEdit));
  }

  private async update(uri: vscode.Uri): Promise<vscode.TestItem | undefined> {
    const units = new Map<Target, Target[]>();
    let tests: Target[] = [];
    for (const target of await this.targets(uri)) {
      if (target.kind === "unit") {
        units.set(target, (tests = []));
      } else if (target.kind === "test") {
        tests.push(target);
      }
    }
    const id = uri.toString();
    if (units.size === 0) {
      this.controller.items.delete(id);
      return undefined;
    }
    const file = this.controller.items.get(id) ?? this.controller.createTestItem(id, vscode.workspace.asRelativePath(uri), uri);
    this.controller.items.add(file);
    this.fill(file, [...units.keys()]);
    for (const [unit, own] of units) {
      this.fill(file.children.get(unit.id) ?? file, own);
    }
    return file;
  }

  /** Keeps the items that are there already, since a run may be reporting on them. */
  private fill(parent: vscode.TestItem, targets: Target[]): void {
    const children = new Map<string, vscode.TestItem>();
    for (const { id, name, range } of targets) {
      const item = children.get(id) ?? parent.children.get(id) ?? this.controller.createTestItem(id, name, parent.uri);
      item.range = new vscode.Range(range.start.line, range.start.character, range.end.line, range.end.character);
      children.set(id, item);
    }
    parent.children.replace([...children.values()]);
  }

  private async targets(uri: vscode.Uri): Promise<Target[]> {
    try {
      const open = vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
      const text = open?.getText() ?? Buffer.from(await vscode.workspace.fs.readFile(uri));
      return text.includes("begin_tests") ? ((await this.server.executeOn("shlin.listRuns", uri)) as Target[]) : [];
    } catch {
      return []; // The file is gone, or is not Prolog.
    }
  }

  private async run(request: vscode.TestRunRequest, token?: vscode.CancellationToken, reveal = false): Promise<void> {
    if (!mayRun()) {
      return;
    }
    const excluded = new Set(request.exclude?.flatMap(descendants));
    const tests = new Set((request.include ?? items(this.controller.items)).flatMap(descendants).filter(isTest));
    const byFile = new Map<string, vscode.TestItem[]>();
    const run = this.controller.createTestRun(request);
    for (const test of [...tests].filter((candidate) => !excluded.has(candidate))) {
      const file = String(test.uri);
      byFile.set(file, [...(byFile.get(file) ?? []), test]);
      run.enqueued(test);
    }
    try {
      for (const [file, waiting] of byFile) {
        while (waiting.length > 0 && !run.token.isCancellationRequested && !token?.isCancellationRequested) {
          const batch = waiting.splice(0, testsInProcess);
          await execute(await prepare(this.server, vscode.Uri.parse(file), { tests: batch.map(({ id }) => id) }), batch, run);
        }
      }
      if (reveal) {
        void vscode.commands.executeCommand("testing.showMostRecentOutput");
      }
    } catch (error) {
      run.appendOutput(`${explain(error)}\r\n`);
    } finally {
      run.end();
    }
  }
}

/** Runs tests in one process, and gives each its outcome as soon as that is printed. */
async function execute({ program, args, cwd }: Command, tests: vscode.TestItem[], run: vscode.TestRun): Promise<void> {
  let current: vscode.TestItem | undefined;
  const next = () => {
    if ((current = tests.shift()) !== undefined) {
      run.started(current);
    }
  };
  const print = (text: string) => { run.appendOutput(text.replace(/\r?\n/g, "\r\n"), undefined, current); };
  const report = new Report(
    (line) => { print(`${line}\n`); },
    (outcome, output) => {
      if (current !== undefined && outcome === "failed") {
        run.failed(current, messageAt(current, reason(output)));
      } else if (current !== undefined) {
        run[outcome === "passed" ? "passed" : "skipped"](current);
      }
      next();
    },
  );
  next();
  const prolog = spawn(program, args, { cwd, stdio: ["ignore", "pipe", "pipe"] });
  const cancellation = run.token.onCancellationRequested(() => prolog.kill("SIGKILL"));
  prolog.stdout.setEncoding("utf8").on("data", print);
  prolog.stderr.setEncoding("utf8").on("data", (text: string) => { report.add(text); });
  try {
    await once(prolog, "close");
  } finally {
    cancellation.dispose();
  }
  const rest = report.end();
  while (current !== undefined && !run.token.isCancellationRequested) {
    run.errored(current, messageAt(current, `Prolog ended before this test did.\n${reason(rest)}`));
    next();
  }
}

function messageAt({ uri, range }: vscode.TestItem, text: string): vscode.TestMessage {
  const message = new vscode.TestMessage(text);
  if (uri !== undefined && range !== undefined) {
    message.location = new vscode.Location(uri, range.start);
  }
  return message;
}

function items(collection: vscode.TestItemCollection): vscode.TestItem[] {
  return [...collection].map(([, item]) => item);
}

function descendants(item: vscode.TestItem): vscode.TestItem[] {
  return [item, ...items(item.children).flatMap(descendants)];
}

/** Tests are in units, which are in files. */
function isTest(item: vscode.TestItem): boolean {
  return item.parent?.parent !== undefined;
}
