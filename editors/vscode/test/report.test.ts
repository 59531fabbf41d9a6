import assert from "node:assert/strict";
import { test } from "node:test";
import { reason, Report } from "../src/report";

void test("outcomes are found wherever the output is cut", () => {
  const output = "% PL-Unit: u\r\nshlin: passed\r\nsays shlin: passed\nshlin: failed\nhalting";
  for (let cut = 0; cut <= output.length; cut++) {
    const seen: string[] = [];
    const report = new Report(
      () => undefined,
      (outcome, text) => seen.push(`${outcome}: ${text}`),
    );
    report.add(output.slice(0, cut));
    report.add(output.slice(cut));
    assert.equal(report.end(), "halting");
    assert.deepEqual(seen, ["passed: % PL-Unit: u", "failed: says shlin: passed"]);
  }
});

void test("a failure starts with its reason", () => {
  const output = "% PL-Unit: u:[bad] \nERROR: /a.pl:7:\n\ttest bad: wrong answer\nERROR:     Got: 1\n**FAILED 0.000 sec\n% 1 test failed";
  assert.equal(reason(output), "test bad: wrong answer\nGot: 1");
  assert.equal(reason("% only this"), "% only this");
});
