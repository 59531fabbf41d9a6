import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import { after, test } from "node:test";
import { locateServer, makeExecutable, programName } from "../src/locate";

const root = fs.mkdtempSync(path.join(os.tmpdir(), "shlin-locate-"));
after(() => {
  fs.rmSync(root, { recursive: true });
});

function folderWithServer(name: string, mode = 0o755): string {
  const folder = path.join(root, name);
  fs.mkdirSync(folder);
  fs.writeFileSync(path.join(folder, programName), "", { mode });
  return folder;
}

const bundled = folderWithServer("bundled");
const installed = folderWithServer("installed");
const configured = path.join(folderWithServer("configured"), programName);

test("the setting comes first, then the bundled server, then PATH", () => {
  const searchPath = [root, installed].join(path.delimiter);
  assert.equal(locateServer({ configured, bundled, searchPath }), configured);
  assert.equal(locateServer({ configured: "", bundled, searchPath }), path.join(bundled, programName));
  assert.equal(locateServer({ configured: "", bundled: root, searchPath }), path.join(installed, programName));
});

test("a wrong setting is reported, not passed over", () => {
  for (const wrong of [path.join(root, "absent"), root, path.relative(".", configured)]) {
    assert.throws(() => locateServer({ configured: wrong, bundled, searchPath: "" }), /shlin\.server\.path is/);
  }
});

test("a relative folder on PATH is not searched", () => {
  const searchPath = path.relative(".", installed);
  assert.throws(() => locateServer({ configured: "", bundled: root, searchPath }), /put shlin on PATH/);
});

test("a bundled server that lost its mode is used", () => {
  const unpacked = folderWithServer("unpacked", 0o644);
  makeExecutable(unpacked);
  assert.equal(locateServer({ configured: "", bundled: unpacked, searchPath: "" }), path.join(unpacked, programName));
});
