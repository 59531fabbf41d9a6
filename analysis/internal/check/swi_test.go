package check

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"shlin/prolog/project"
	"shlin/prolog/project/projecttest"
	"shlin/prolog/source"
)

var swiWarning = regexp.MustCompile(`main\.pl:(\d+):\s+Warning:\s+Singleton`)

// compareSingletons requires warnings on the same lines from both, in a program with one clause a line.
func compareSingletons(t *testing.T, program string) {
	x := projecttest.New(t, program)
	ours, theirs := map[int]bool{}, map[int]bool{}
	for _, d := range withCode(x, singleton.Code) {
		line, _ := x.File.Lines.Position(d.Place.Start)
		ours[line] = true
	}
	for _, match := range swiWarning.FindAllStringSubmatch(x.Run(t, "consult(main)"), -1) {
		line, _ := strconv.Atoi(match[1])
		theirs[line] = true
	}
	if len(theirs) == 0 || len(theirs) == len(x.File.Clauses) {
		t.Fatalf("SWI-Prolog warns of %d clauses in %d, which shows nothing", len(theirs), len(x.File.Clauses))
	}
	for i, line := range strings.Split(x.File.Text, "\n") {
		if ours[i+1] != theirs[i+1] {
			t.Errorf("we warn: %t, SWI-Prolog warns: %t, of %s", ours[i+1], theirs[i+1], line)
		}
	}
}

func TestSingletonsAgreeWithSWI(t *testing.T) { compareSingletons(t, singletons) }

// A clause has negations or disjunctions, not both: SWI-Prolog 9.0 miscounts a \+ in one of several branches.
func TestRandomSingletonsAgreeWithSWI(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var names, forms []string
	var goal func(depth int) string
	goal = func(depth int) string {
		if depth == 0 || random.IntN(5) == 0 {
			return "p(" + names[random.IntN(len(names))] + ")"
		}
		return strings.NewReplacer("A", goal(depth-1), "B", goal(depth-1)).Replace(forms[random.IntN(len(forms))])
	}
	var program strings.Builder
	for i := range 1200 {
		names = [][]string{{"X", "1"}, {"X", "Y"}, {"_X", "1", "2"}}[i%3]
		forms = [][]string{{"(A, B)", "(A ; B)", "(A -> B ; true)"}, {"(A, B)", "(A -> B)", `\+ A`}}[i%2]
		program.WriteString("q :- " + goal(3) + ".\n")
	}
	compareSingletons(t, program.String())
}

// The warning is right just where the two ways to run a lambda give different answers.
func TestLambdaCaptureAgreesWithSWI(t *testing.T) {
	for _, body := range []string{
		"T = t, maplist([X, Y]>>(Y = T-X), [1], R)",
		"T = t, maplist({T}/[X, Y]>>(Y = T-X), [1], R)",
		"maplist([X, Y]>>(Y = T-X), [1], R), T = t",
		"X = 2, maplist([X, Y]>>(Y = X), [1], R)",
		"forall(X = 2, atomic(X)), maplist([X, Y]>>(Y = X), [1], R)",
		"maplist([X, Y]>>maplist([Z]>>(Z = X), Y), [1], [[R]])",
	} {
		x := projecttest.New(t, "p(R) :- "+body+".\n")
		const run = "consult(main), forall(p(R), (numbervars(R, 0, _), print(R)))"
		interpreted := x.Run(t, run)
		compiled := x.Run(t, "use_module(library(yall)), use_module(library(apply)), "+run)
		if warned := len(withCode(x, lambdaCapture.Code)) > 0; warned != (interpreted != compiled) {
			t.Errorf("%s: warned %t, but interpreted it gives %q and compiled %q", body, warned, interpreted, compiled)
		}
	}
}

// isLoadWarning reports whether SWI-Prolog would say the same as it loads. The other checks find real mistakes in its library.
func isLoadWarning(d source.Diagnostic) bool {
	return d.Severity != source.Hint && !slices.ContainsFunc([]*check{load, syntax, constantTest, shadowed, leftRecursion, noBaseClause},
		func(k *check) bool { return k.Code == d.Code })
}

// SWI-Prolog loads its own library without a warning, so any of ours is a false alarm.
func TestLibraryHasNoFalseAlarms(t *testing.T) {
	folder := projecttest.New(t, "").Run(t, "absolute_file_name(swi(library), D), write(D)")
	paths, err := project.Scan(t.Context(), folder)
	if err != nil || len(paths) < 200 {
		t.Fatalf("%d files in %s: %v", len(paths), folder, err)
	}
	snapshot := project.NewWorkspace(project.Options{Dialect: "auto", Roots: []string{folder}}).Snapshot()
	for _, path := range paths {
		program, err := snapshot.Load(t.Context(), path)
		if err != nil {
			t.Fatal(err)
		}
		f := program.File(path)
		if slices.ContainsFunc(f.Clauses, func(c *project.Clause) bool { return c.Err != nil }) {
			continue // it does not load on its own
		}
		for _, d := range Text(program, f) {
			if line, _ := f.Lines.Position(d.Place.Start); isLoadWarning(d) {
				t.Errorf("%s:%d: %s", path, line, d.Message)
			}
		}
	}
}
