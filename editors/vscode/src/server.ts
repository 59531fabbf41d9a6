// Runs the language server and talks to it.
import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  LanguageClient,
  State,
  type StaticFeature,
} from "vscode-languageclient/node";
import { locateServer, makeExecutable } from "./locate";
import { chosenSettings, section, serverPath } from "./settings";
import type { Status, StatusReport } from "./status";

const ownFeatures: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { shlinStatus: true, shlinRun: true };
  },
  initialize: () => undefined,
  clear: () => undefined,
  getState: () => ({ kind: "static" }),
};

export class Server {
  private client: LanguageClient | undefined;
  /** Starts and stops wait for one another, so that there is never a second server. */
  private transition = Promise.resolve();

  constructor(
    private readonly bundled: string,
    private readonly log: vscode.OutputChannel,
    private readonly status: Status,
  ) {}

  restart(): Promise<void> {
    return (this.transition = this.stop().then(() => this.start()));
  }

  stop(): Promise<void> {
    return (this.transition = this.transition.then(async () => {
      const client = this.client;
      this.client = undefined;
      // This fails for a server that has died, which is as good as stopped.
      await client?.dispose().catch(() => undefined);
    }));
  }

  async sendSettings(): Promise<void> {
    await this.transition;
    if (this.client?.isRunning()) {
      await this.client.sendNotification(DidChangeConfigurationNotification.type, {
        settings: { [section]: chosenSettings() },
      });
    }
  }

  /** Runs one of the server's commands at the cursor. */
  execute(command: string, editor: vscode.TextEditor, more: object = {}): Promise<unknown> {
    const { line, character } = editor.selection.active;
    return this.executeOn(command, editor.document.uri, { position: { line, character }, ...more });
  }

  /** Runs one of the server's commands on a file. */
  async executeOn(command: string, file: vscode.Uri, more: object = {}): Promise<unknown> {
    await this.transition;
    if (!this.client?.isRunning()) {
      throw new Error('The shlin server is not running. Run "shlin: Restart the Server".');
    }
    const uri = this.client.code2ProtocolConverter.asUri(file);
    return this.client.sendRequest(ExecuteCommandRequest.type, { command, arguments: [{ uri, ...more }] });
  }

  private async start(): Promise<void> {
    try {
      makeExecutable(this.bundled);
      const program = locateServer({
        configured: serverPath(),
        bundled: this.bundled,
        searchPath: process.env.PATH ?? "",
      });
      this.log.appendLine(`Starting ${program}`);
      this.client = this.newClient(program);
      await this.client.start();
    } catch (error) {
      this.status.reset(false);
      void this.explain(error instanceof Error ? error.message : String(error));
    }
  }

  private newClient(command: string): LanguageClient {
    const client = new LanguageClient(
      section,
      "shlin",
      { command, args: ["serve"] },
      {
        documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "prolog" })),
        outputChannel: this.log,
        initializationOptions: chosenSettings,
        // Left alone, the library would send the defaults too. sendSettings reports changes instead.
        middleware: {
          workspace: {
            configuration: ({ items }) => items.map(chosenSettings),
            didChangeConfiguration: () => Promise.resolve(),
          },
        },
      },
    );
    client.registerFeature(ownFeatures);
    client.onNotification("shlin/status", (report: StatusReport) => {
      this.status.update(report);
    });
    client.onDidChangeState(({ newState }) => {
      this.status.reset(newState !== State.Stopped);
    });
    return client;
  }

  private async explain(problem: string): Promise<void> {
    this.log.appendLine(problem);
    const openSettings = "Open Settings";
    if ((await vscode.window.showErrorMessage(problem, openSettings)) === openSettings) {
      await vscode.commands.executeCommand("workbench.action.openSettings", `${section}.server.path`);
    }
  }
}
