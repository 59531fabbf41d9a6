// Reads the output of a run of tests, in which a line after each test gives its outcome.

export type Outcome = "passed" | "failed" | "skipped";

export class Report {
  private unfinished = "";
  /** The lines since the last outcome. */
  private lines: string[] = [];

  constructor(
    private readonly onLine: (line: string) => void,
    private readonly onOutcome: (outcome: Outcome, output: string) => void,
  ) {}

  add(text: string): void {
    const lines = (this.unfinished + text).split(/\r?\n/);
    this.unfinished = lines.pop() ?? "";
    for (const line of lines) {
      const outcome = /^shlin: (passed|failed|skipped)$/.exec(line)?.[1];
      if (outcome === undefined) {
        this.lines.push(line);
        this.onLine(line);
      } else {
        this.onOutcome(outcome as Outcome, this.lines.splice(0).join("\n"));
      }
    }
  }

  /** Returns the output that no outcome has followed. */
  end(): string {
    if (this.unfinished !== "") {
      this.add("\n");
    }
    return this.lines.join("\n");
  }
}

/** Leaves out plunit's progress and counts, which would hide the reason for a failure. */
export function reason(output: string): string {
  const telling = output.split("\n").filter((line) => !/^(%|\*\*FAILED|ERROR: .*:\d+:$|\s*$)/.test(line));
  return telling.map((line) => line.replace(/^ERROR:/, "").trim()).join("\n") || output;
}
