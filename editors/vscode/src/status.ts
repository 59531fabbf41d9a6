// The status bar item, which shows the configuration in force for the active file.
import * as vscode from "vscode";

/** The parameters of the server's notification shlin/status. */
export interface StatusReport {
  uri: string;
  configuration: string;
  busy: boolean;
}

export class Status implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("shlin.status", vscode.StatusBarAlignment.Right, 100);
  private readonly reports = new Map<string, StatusReport>();
  private running = true;
  private readonly listeners = [
    vscode.window.onDidChangeActiveTextEditor(() => {
      this.paint();
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => {
      this.reports.delete(uri.toString());
      this.paint();
    }),
  ];

  constructor() {
    this.item.name = "shlin";
  }

  update(report: StatusReport): void {
    this.reports.set(vscode.Uri.parse(report.uri).toString(), report);
    this.paint();
  }

  /** Forgets what an earlier server reported. */
  reset(running: boolean): void {
    this.running = running;
    this.reports.clear();
    this.paint();
  }

  dispose(): void {
    vscode.Disposable.from(this.item, ...this.listeners).dispose();
  }

  private paint(): void {
    const document = vscode.window.activeTextEditor?.document;
    if (document?.languageId !== "prolog") {
      this.item.hide();
      return;
    }
    if (this.running) {
      const report = this.reports.get(document.uri.toString());
      this.item.text = `${report?.busy === false ? "$(link)" : "$(sync~spin)"} ${report?.configuration ?? "shlin"}`;
      this.item.tooltip = "shlin: the analysis in force for this file. Click to change it.";
      this.item.command = "shlin.chooseSetting";
    } else {
      this.item.text = "$(error) shlin";
      this.item.tooltip = "The shlin server is not running. Click to start it.";
      this.item.command = "shlin.restart";
    }
    this.item.show();
  }
}
