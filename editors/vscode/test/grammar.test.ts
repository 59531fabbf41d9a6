import assert from "node:assert/strict";
import * as fs from "node:fs";
import { test } from "node:test";
import * as oniguruma from "vscode-oniguruma";
import { INITIAL, Registry, type IRawGrammar } from "vscode-textmate";
import source from "../syntaxes/prolog.tmLanguage.json";

const registry = new Registry({
  onigLib: oniguruma
    .loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")))
    .then(() => oniguruma),
  loadGrammar: () => Promise.resolve(source as unknown as IRawGrammar),
});

/** The innermost scope of the last token with this text. */
async function scopeOf(token: string, text: string): Promise<string | undefined> {
  const grammar = await registry.loadGrammar(source.scopeName);
  assert.ok(grammar);
  let stack = INITIAL;
  let scope: string | undefined;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    stack = ruleStack;
    for (const { startIndex, endIndex, scopes } of tokens) {
      if (line.slice(startIndex, endIndex) === token) {
        scope = scopes.at(-1);
      }
    }
  }
  return scope;
}

const cases: [text: string, token: string, scope: string][] = [
  ["app([], L, L).", "app", "entity.name.function.clause"],
  ["p :- q(Été).", "Été", "variable.other"],
  ["p :- q(_, x).", "_", "variable.language.anonymous"],
  ["p :- X is 1_000 mod 16'ff.", "16'ff", "constant.numeric"],
  ["p :- island, this.", "island", "constant.other.atom"],
  [":- dynamic p/1.", "dynamic", "keyword.other.directive"],
  ["p --> q, !.", "-->", "keyword.control.neck"],
  ["p :- X =.. L.", "=..", "keyword.operator"],
  ["p :- q. % why", "% why", "comment.line.percentage"],
  ["/* a\nb */ p(X).", "X", "variable.other"],
  ["p(0'%, X).", "X", "variable.other"],
  ["p(0''', 0'\", X).", "X", "variable.other"],
  ["p('it''s % text', X).", "X", "variable.other"],
  ["p('\\x41\\', '\\\\', X).", "X", "variable.other"],
  ["p('unclosed).\nq(X).", "X", "variable.other"],
  ['p("unclosed).\nq(X).', "X", "variable.other"],
  ["p('one \\\nTwo').", "Two", "string.quoted.single"],
  ['p("one\nTwo").', "Two", "string.quoted.double"],
  ["p({|html||it's|}, X).", "X", "variable.other"],
];

for (const [text, token, scope] of cases) {
  test(`${token} in ${JSON.stringify(text)} is ${scope}`, async () => {
    assert.equal(await scopeOf(token, text), `${scope}.prolog`);
  });
}
