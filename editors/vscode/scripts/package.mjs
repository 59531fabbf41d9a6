// Builds a .vsix with the server inside, for this machine or for --target.
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";

const extension = path.dirname(import.meta.dirname);
const repository = path.resolve(extension, "../..");
const manifest = JSON.parse(fs.readFileSync(path.join(extension, "package.json"), "utf8"));

const { values: options } = parseArgs({
  options: {
    target: { type: "string", default: `${process.platform}-${process.arch}` },
    version: { type: "string", default: manifest.version },
    out: { type: "string", default: path.join(repository, "dist") },
    server: { type: "string" }, // a server that is built already
  },
});

const [platform, processor] = options.target.split("-");
const GOOS = { linux: "linux", darwin: "darwin", win32: "windows" }[platform];
const GOARCH = { x64: "amd64", arm64: "arm64" }[processor];
if (!GOOS || !GOARCH) {
  process.stderr.write(`unknown target ${options.target}: use linux, darwin or win32, then -x64 or -arm64\n`);
  process.exit(2);
}

// The package is put together in a folder of its own, so that it holds nothing left over.
const stage = fs.mkdtempSync(path.join(os.tmpdir(), "shlin-vsix-"));
try {
  for (const name of ["icon.png", "language-configuration.json", "syntaxes"]) {
    fs.cpSync(path.join(extension, name), path.join(stage, name), { recursive: true });
  }
  fs.writeFileSync(path.join(stage, "package.json"), JSON.stringify({ ...manifest, version: options.version }, null, 2));
  addReadme(path.join(stage, "README.md"));
  addServer(path.join(stage, "server", GOOS === "windows" ? "shlin.exe" : "shlin"));
  await addClient(path.join(stage, "dist"));
  fs.mkdirSync(options.out, { recursive: true });
  await createVSIX({
    cwd: stage,
    packagePath: path.resolve(options.out, `shlin-${options.version}-${options.target}.vsix`),
    target: options.target,
    dependencies: false,
    allowMissingRepository: true,
    skipLicense: true,
    rewriteRelativeLinks: false,
  });
} finally {
  fs.rmSync(stage, { recursive: true });
}

// The project has no public address to load pictures from, so they go into the text.
function addReadme(readme) {
  const embed = (_, file) => `](data:image/png;base64,${fs.readFileSync(path.join(extension, file), "base64")})`;
  fs.writeFileSync(readme, fs.readFileSync(path.join(extension, "README.md"), "utf8").replace(/\]\(([^)]+\.png)\)/g, embed));
}

function addServer(program) {
  if (options.server) {
    fs.cpSync(options.server, program);
    return;
  }
  const ldflags = `-s -w -X main.version=${options.version}`;
  execFileSync("go", ["build", "-trimpath", "-ldflags", ldflags, "-o", program, "./cmd/shlin"], {
    cwd: repository,
    env: { ...process.env, CGO_ENABLED: "0", GOOS, GOARCH },
    stdio: "inherit",
  });
}

async function addClient(folder) {
  const { metafile } = await build({
    absWorkingDir: extension,
    entryPoints: ["src/extension.ts"],
    outfile: path.join(folder, "extension.js"),
    bundle: true,
    minify: true,
    metafile: true,
    platform: "node",
    target: "node18",
    external: ["vscode"],
  });
  const packages = new Set(Object.keys(metafile.inputs).flatMap((file) => /.*node_modules\/[^/]+/.exec(file) ?? []));
  fs.writeFileSync(path.join(folder, "notices.txt"), [...packages].sort().map(notice).join("\n\n"));
}

// The licences of the bundled packages ask that their notices go with them.
function notice(bundledPackage) {
  const folder = path.join(extension, bundledPackage);
  const licence = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `== ${path.basename(folder)} ==\n\n${fs.readFileSync(path.join(folder, licence), "utf8")}`;
}
