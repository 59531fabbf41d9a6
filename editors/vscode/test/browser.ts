// A keyboard and a screen for code-server in Chromium, used by editors/vscode_test.go.
// Each line of input is a JSON array: an action and its arguments. Each gets a JSON string back.
import { createInterface } from "node:readline";
import { chromium, type Page } from "playwright-core";

const patience = 120_000;

function actions(page: Page): Record<string, (...args: string[]) => Promise<unknown>> {
  return {
    open: (url) => page.goto(url),
    reload: () => page.reload(),
    screenshot: (path) => page.screenshot({ path }),

    async press(...keys) {
      for (const key of keys) {
        await page.keyboard.press(key);
      }
    },

    /** Clicks the link or the button with this text. */
    click: (text) => page.getByText(text, { exact: true }).filter({ visible: true }).first().click(),

    /** Waits until a lens is a link: at first the editor shows its remembered title, which does nothing. */
    lens: (title) => page.getByRole("button", { name: title, exact: true }).click(),

    /** Types into the open list, and takes the item with this label. */
    async pick(text, label) {
      const list = page.locator(".quick-input-widget");
      await list.locator(".quick-input-box input").fill(text);
      await list.locator(".label-name", { hasText: label }).first().click();
    },

    /** The editor's lines from top to bottom, and then whatever else is showing. */
    async screen() {
      const lines = await page.locator(".view-line").evaluateAll((all) =>
        all
          .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
          .map((line) => line.textContent),
      );
      const others = await page
        .locator(".monaco-hover, .quick-input-list, .notification-toast, .statusbar, .codelens-decoration, .xterm-rows, .sidebar")
        .filter({ visible: true })
        .allInnerTexts();
      // The editor pads hints with invisible characters.
      return [...lines, ...others].join("\n").replace(/[\u200b-\u200d]/g, "");
    },
  };
}

async function main(): Promise<void> {
  const browser = await chromium.launch({
    executablePath: process.argv[2],
    timeout: patience,
    args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    page.setDefaultTimeout(patience);
    for await (const line of createInterface({ input: process.stdin })) {
      const [name, ...args] = JSON.parse(line) as [string, ...string[]];
      const action = actions(page)[name];
      if (action === undefined) {
        throw new Error(`unknown action ${name}`);
      }
      const result = await action(...args);
      console.log(JSON.stringify(typeof result === "string" ? result : ""));
    }
  } finally {
    await browser.close();
  }
}

main().catch((error: unknown) => {
  console.error(error);
  process.exit(1);
});
