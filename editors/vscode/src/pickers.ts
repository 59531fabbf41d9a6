// The commands that let the user pick from a list. The server supplies the lists.
import * as vscode from "vscode";
import type { Server } from "./server";
import { isChosen, save, unset } from "./settings";

/** An item of the answer to shlin.listSettings. */
interface Setting {
  key: string;
  summary: string;
  choices: { label: string; meaning: string; selected: boolean; settings: Record<string, unknown> }[];
}

/** An item of the answer to shlin.listPatterns. */
interface Pattern {
  id: string;
  label: string;
  selected: boolean;
}

/** Asks for one of the settings with these keys, or of all, and then for its value. */
export async function chooseSetting(server: Server, keys?: string[]): Promise<void> {
  const editor = prologEditor();
  if (editor === undefined) {
    return;
  }
  const all = (await server.execute("shlin.listSettings", editor)) as Setting[];
  const offered = all.filter(({ key }) => keys?.includes(key) ?? true);
  const setting = offered.length === 1 ? offered[0] : await pickSetting(offered);
  if (setting !== undefined) {
    await pickValue(setting);
  }
}

async function pickSetting(settings: Setting[]): Promise<Setting | undefined> {
  const items = settings.map((setting) => ({
    label: setting.key,
    description: setting.choices.find(({ selected }) => selected)?.label,
    detail: setting.summary,
    setting,
  }));
  return (await vscode.window.showQuickPick(items, { placeHolder: "The setting to change" }))?.setting;
}

async function pickValue({ key, summary, choices }: Setting): Promise<void> {
  const items: (vscode.QuickPickItem & { apply: () => Promise<void> })[] = choices.map((choice) => ({
    label: choice.label,
    description: choice.selected ? "in force" : undefined,
    detail: choice.meaning,
    async apply() {
      // The chosen setting goes last, so that no step in between is an invalid combination.
      const { [key]: value, ...others } = choice.settings;
      for (const [name, setting] of [...Object.entries(others), [key, value] as const]) {
        await save(name, setting);
      }
    },
  }));
  if (isChosen(key)) {
    items.push({ label: "Reset", detail: "Follow .shlin.toml, or the default.", apply: () => unset(key) });
  }
  await (await vscode.window.showQuickPick(items, { placeHolder: `${key}: ${summary}` }))?.apply();
}

export async function chooseCallPattern(server: Server): Promise<void> {
  const editor = prologEditor();
  if (editor === undefined) {
    return;
  }
  const listed = ((await server.execute("shlin.listPatterns", editor)) ?? []) as Pattern[];
  const patterns = listed.filter(({ id }) => id !== "");
  if (patterns.length === 0) {
    void vscode.window.showInformationMessage("Put the cursor in a clause of a predicate that is called.");
    return;
  }
  const all = { id: "", label: "All call patterns", selected: !patterns.some(({ selected }) => selected) };
  const items = [all, ...patterns].map(({ id, label, selected }) => ({
    id,
    label,
    description: selected ? "shown" : undefined,
  }));
  const picked = await vscode.window.showQuickPick(items, { placeHolder: "The call pattern to show hints for" });
  if (picked !== undefined) {
    await server.execute("shlin.showPattern", editor, { id: picked.id });
  }
}

export function prologEditor(): vscode.TextEditor | undefined {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.languageId === "prolog") {
    return editor;
  }
  void vscode.window.showInformationMessage("Open a Prolog file first.");
  return undefined;
}
