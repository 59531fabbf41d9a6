package check

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"shlin/prolog/project"
	"shlin/prolog/project/projecttest"
	"shlin/prolog/source"
)

// typist edits the files of a fixture, and checks its main one.
type typist struct {
	*projecttest.Fixture
	t      testing.TB
	memory TextMemory
}

func (y *typist) edit(name, text string) (found []source.Diagnostic, checked int) {
	y.t.Helper()
	y.Workspace.SetBuffer(y.Path(name), text)
	p, err := y.Workspace.Snapshot().Load(y.t.Context(), y.File.Path)
	if err != nil {
		y.t.Fatal(err)
	}
	y.Program, y.File = p, p.File(y.File.Path)
	return y.memory.Text(p, y.File)
}

// typedLines draw reports, and change those of other lines. A new check that looks beyond its clause should add some.
var typedLines = []string{
	"% a comment", "/* another */", "", "%! p(+X) is det.", "%! q(-X) is det.", "%?- spare(1).", "% shlin: entry q(+)",
	"p(1).", "p(Once).", "p(X) :- q(X), helpr(X).", "q(X) :- helper(X).", "q(_A) :- p(_A).", "q(X) :- spare(X).", "q(spare).",
	"q(X) :- made(X).", "p(X) :- assertz(made(X)).", "p(X) :- get_colour(X).", "q(X) :- wrap(missing(X)).", "p(X) :- blanks(X, []).",
	"helper(made).", "helper(X) :- main:spare(X).", "field(colour).", "helper(field).", "p(L) :- Y = 1, maplist([X]>>(X = Y), L).",
	"p(X) :- X is foo + 1.", "q(X) :- format('~w ~w', [X]).", "q(X) :- assertz(p(X)).", "p(X) :- q(X", "spare(2).",
	"spare(_) :- !.", "wrap(X) :- wrap(X), q(X).", "q(_) => true.", "p(X) :- X == X.", "p(X) :-\n    q(X).\n    helper(X).", "write(_).",
	":- meta_predicate wrap(0).", ":- style_check(-singleton).", ":- style_check(+singleton).", ":- discontiguous p/1.",
	":- set_prolog_flag(unknown, fail).", ":- set_prolog_flag(double_quotes, codes).", ":- p(Lonely).",
	":- use_module(library(clpfd)).", ":- use_module(library(bounds)).",
}

func TestMemoryEqualsFresh(t *testing.T) {
	const common = "p(0).\nq(0).\nhelper(0).\nspare(0).\nwrap(_).\nfield(size).\n"
	heads := map[string]string{
		"main.pl":  ":- module(main, [p/1]).\n:- use_module(other).\nterm_expansion(a, X) :- helper(X).\n" + common,
		"other.pl": ":- module(other, []).\n" + common,
	}
	checked, clauses := 0, 0
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 0))
		y := &typist{Fixture: projecttest.New(t, heads["main.pl"]+"-- other.pl --\n"+heads["other.pl"]), t: t}
		lines := map[string][]string{}
		var earlier, copied []source.Diagnostic
		for step := range 80 {
			name := []string{"main.pl", "main.pl", "main.pl", "other.pl"}[random.IntN(4)]
			if i := random.IntN(24); i < len(lines[name]) {
				lines[name] = slices.Delete(lines[name], i, i+1)
			} else {
				lines[name] = slices.Insert(lines[name], random.IntN(len(lines[name])+1), typedLines[random.IntN(len(typedLines))])
			}
			got, n := y.edit(name, heads[name]+strings.Join(lines[name], "\n"))
			want := Text(y.Program, y.File)
			if !reflect.DeepEqual(want, got) || !reflect.DeepEqual(copied, earlier) {
				t.Fatalf("seed %d, step %d (-fresh +remembered):\n%s\n%s", seed, step, cmp.Diff(want, got)+cmp.Diff(copied, earlier), y.File.Text)
			}
			earlier, copied, checked, clauses = got, want, checked+n, clauses+len(y.File.Clauses)
		}
	}
	if checked > clauses*2/3 {
		t.Errorf("%d of %d clauses were checked again, which leaves little tested", checked, clauses)
	}
}

func TestAnEditChecksOnlyWhatItConcerns(t *testing.T) {
	const clauses = 20_000
	var text strings.Builder
	text.WriteString(":- module(m, [p0/1]).\nidle(Once) :- missing.\n")
	for i := range clauses/2 - 1 {
		fmt.Fprintf(&text, "%% About p%d.\np%[1]d([]).\np%[1]d([_|Xs]) :- p%d(Xs).\n", i, (i+1)%(clauses/2-1))
	}
	text.WriteString("last(Once).\n")
	y := &typist{Fixture: projecttest.New(t, text.String()), t: t}
	for _, step := range []struct {
		what, old, new string
		checked        int
	}{
		{"the first version", "", "", clauses},
		{"a comment", "% About p70.", "% All about p70.", 0},
		{"a comment before a mistake", "idle(", "% Unfinished.\nidle(", 0},
		{"a comment that documents no predicate", "% About p80.", "%! p80x(+List) is det.", 0},
		// These are the clause, its caller, and the one whose undefined call the edit might have answered.
		{"a clause", "p500([]).", "p500([a]).", 3},
	} {
		found, checked := y.edit("main.pl", strings.Replace(y.File.Text, step.old, step.new, 1))
		if want := Text(y.Program, y.File); checked != step.checked || len(found) < 3 || !cmp.Equal(found, want) {
			t.Errorf("%s: %d clauses are checked, not %d; found %v, want %v", step.what, checked, step.checked, found, want)
		}
		if runs := y.memory.last.runsChecked; (runs == 0) != (step.checked == 0) {
			t.Errorf("%s: %d runs of clauses are checked", step.what, runs)
		}
	}
}

func TestSummariesOutliveEditsToComments(t *testing.T) {
	y := &typist{Fixture: projecttest.New(t, "p(a)."), t: t}
	var counted summary[int]
	computed := 0
	for _, step := range []struct {
		text string
		want int
	}{{"p(a).", 1}, {"% note\np(a).", 1}, {"p(b).", 2}} {
		y.edit("main.pl", step.text)
		if got := counted.Get(y.File, func(*project.File) int { computed++; return computed }); got != step.want {
			t.Errorf("%q has summary %d, not %d", step.text, got, step.want)
		}
	}
}
