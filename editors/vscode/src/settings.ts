// Reads and writes the user's settings.
import * as vscode from "vscode";
import manifest from "../package.json";

export const section = "shlin";

const serverKeys = Object.keys(manifest.contributes.configuration[0]?.properties ?? {}).map((name) =>
  name.slice(section.length + 1),
);

/** The settings that the user has set. Defaults are left out, or they would override .shlin.toml. */
export function chosenSettings(): Record<string, unknown> {
  const configuration = vscode.workspace.getConfiguration(section);
  return Object.fromEntries(serverKeys.filter(isChosen).map((key) => [key, configuration.get(key)]));
}

export function isChosen(key: string): boolean {
  const levels = vscode.workspace.getConfiguration(section).inspect(key);
  return (levels?.workspaceValue ?? levels?.globalValue) !== undefined;
}

/** Saves a setting for this workspace. The hint style is a personal taste, so it is saved for the user. */
export async function save(key: string, value: unknown): Promise<void> {
  const configuration = vscode.workspace.getConfiguration(section);
  const inWorkspace =
    configuration.inspect(key)?.workspaceValue !== undefined ||
    (key !== "hintStyle" && vscode.workspace.workspaceFolders !== undefined);
  await configuration.update(key, value, !inWorkspace);
}

export async function unset(key: string): Promise<void> {
  const configuration = vscode.workspace.getConfiguration(section);
  const levels = configuration.inspect(key);
  if (levels?.workspaceValue !== undefined) {
    await configuration.update(key, undefined, vscode.ConfigurationTarget.Workspace);
  }
  if (levels?.globalValue !== undefined) {
    await configuration.update(key, undefined, vscode.ConfigurationTarget.Global);
  }
}

/** The server's path, as far as the workspace may be believed. */
export function serverPath(): string {
  const configuration = vscode.workspace.getConfiguration(section);
  const path = vscode.workspace.isTrusted
    ? configuration.get("server.path")
    : configuration.inspect("server.path")?.globalValue;
  return typeof path === "string" ? path : "";
}
