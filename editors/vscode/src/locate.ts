// Finds the server's program. It never looks in the current folder, which is the workspace's.
import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";

export const programName = process.platform === "win32" ? "shlin.exe" : "shlin";

export interface Places {
  /** The value of shlin.server.path. */
  configured: string;
  /** The extension's folder for the server. */
  bundled: string;
  /** The value of PATH. */
  searchPath: string;
}

/** Returns the program's absolute path, or throws an error that says what to do. */
export function locateServer({ configured, bundled, searchPath }: Places): string {
  if (configured !== "") {
    const program = configured.replace(/^~(?=[/\\])/, () => os.homedir());
    if (path.isAbsolute(program) && isProgram(program)) {
      return program;
    }
    throw new Error(
      `The setting shlin.server.path is "${configured}", which is not the absolute path of a program. ` +
        "Correct it, or clear it to use the server inside the extension.",
    );
  }
  const folders = [bundled, ...searchPath.split(path.delimiter)].filter((folder) => path.isAbsolute(folder));
  const program = folders.map((folder) => path.join(folder, programName)).find(isProgram);
  if (program === undefined) {
    throw new Error(
      "The shlin server was not found. Install the .vsix built for this platform, " +
        "put shlin on PATH, or set shlin.server.path.",
    );
  }
  return program;
}

/** A .vsix built on Windows does not record that the server is executable. */
export function makeExecutable(bundled: string): void {
  const program = path.join(bundled, programName);
  try {
    if (!isProgram(program)) {
      fs.chmodSync(program, 0o755);
    }
  } catch {
    // No server is bundled, or it cannot be used: locateServer looks further.
  }
}

function isProgram(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}
