package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"shlin/prolog/prologtest"
)

// Each ~ is a term, and each § a goal. They put every construct where another is expected.
var (
	clauseForms = []string{
		"p(~, ~) :- §.", "p(~, ~).", "q(~) :- §, §.", "q(~), § => §.", "g(~) --> §, [~], {§}.", "g(~), ~ --> §.",
		"~ :- §.", "~.", ":- §.", ":- dynamic q/1.", ":- table p(_, ~).", ":- meta_predicate q(~).", ":- entry p(~, ~) : §.",
		"term_expansion(~, ~) :- §.", "D.f(~) := ~ :- §.", "%! q(+X) is det.", ":- record r(a, b=~).",
	}
	goalForms = []string{
		"p(~, ~)", "q(~)", "~ = ~", "~ is ~", "~", "(§ ; §)", "(§ -> § ; §)", `\+ §`, "!", "findall(~, §, ~)", "bagof(~, ~^§, ~)",
		"call(~, ~)", "maplist([~]>>(§), ~)", `format("~@", [§])`, "assertz((q(~) :- §))", "retract(~)", "catch(§, ~, §)", "~:§",
		"phrase(~, ~)", "setarg(~, ~, ~)", "~ =.. ~", "freeze(~, §)", "b_setval(~, ~)", "b_getval(~, ~)", "throw(~)", "member(~, ~)",
	}
	termForms = []string{
		"X", "Y", "Z", "_", "a", "q", "1", "2.5", `"s"`, "[]", "f(~)", "[~|~]", "[~, ~]", "~-~", "D.k", "_{k: ~}", "m:(~)", "{~}", "(§)", "f()",
	}
	slips = []string{"", ".", ",", "(", ")", "]", "'", `"`, " :- ", "|", "\u200b", "%", "X", "\x00", "/*"}
)

func fill(r *rand.Rand, form string, depth int) string {
	var text strings.Builder
	for i, c := range form {
		switch {
		case c != '~' && c != '§' || strings.HasPrefix(form[i:], "~@"):
			text.WriteRune(c)
		case depth == 0:
			text.WriteString(termForms[r.IntN(6)])
		case c == '~':
			text.WriteString(fill(r, termForms[r.IntN(len(termForms))], depth-1))
		default:
			text.WriteString(fill(r, goalForms[r.IntN(len(goalForms))], depth-1))
		}
	}
	return text.String()
}

func generated(r *rand.Rand) (text string) {
	for range 12 {
		text += fill(r, clauseForms[r.IntN(len(clauseForms))], 3) + "\n"
	}
	return text
}

func mangled(r *rand.Rand, text string) string {
	for range 1 + r.IntN(4) {
		at := r.IntN(len(text) - 1)
		text = text[:at] + slips[r.IntN(len(slips))] + text[at+r.IntN(2):]
	}
	return text
}

// A panic that the analysis would survive ends a test, so these only have to run and to write what they promise.
func TestEveryCommandSurvivesOddPrograms(t *testing.T) {
	samples, _ := filepath.Glob(filepath.Join(root, "testdata", "[ce]*", "*.pl"))
	programs := []string{`s(D) :- format("~@", [write(D.name)]).`, "seat(a1).seat(a2).\n", "a(1).\u200b\na(2).\n"}
	seeds := uint64(40)
	if prologtest.Long() {
		seeds = 1000
	}
	for seed := range seeds {
		r := rand.New(rand.NewPCG(seed, 0))
		sample, err := os.ReadFile(samples[r.IntN(len(samples))])
		if err != nil {
			t.Fatal(err)
		}
		programs = append(programs, generated(r), mangled(r, generated(r)), mangled(r, string(sample)))
	}
	folder := t.TempDir()
	for i, text := range programs {
		path := filepath.Join(folder, fmt.Sprint(i), "odd.pl")
		if err := os.Mkdir(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		for _, command := range pipelines {
			survives(t, text, append(strings.Fields(command), path))
		}
	}
}

var pipelines = []string{
	"analyze", "analyze --hint-style all --domain sharing", "analyze --format json", "analyze --format ciao",
	"check", "check --format json --severity may-be-cyclic=hint", "check --format sarif",
}

func survives(t *testing.T, text string, args []string) {
	defer func() {
		if r := recover(); r != nil {
			t.Errorf("%v panics on\n%s", args, text)
			panic(r)
		}
	}()
	var out, errs bytes.Buffer
	command := newRoot()
	command.SetArgs(args)
	command.SetOut(&out)
	command.SetErr(&errs)
	if err := command.Execute(); err != nil && strings.Contains(err.Error(), "analysis failed") {
		t.Fatalf("%v: %v on\n%s", args, err, text)
	}
	if isJSON := slices.Contains(args, "json") || slices.Contains(args, "sarif"); isJSON && !json.Valid(out.Bytes()) {
		t.Fatalf("%v writes no JSON for\n%s\n%s", args, text, &errs)
	}
}
