package check

import (
	"path/filepath"
	"slices"
	"testing"

	"shlin/prolog/project"
	"shlin/prolog/project/projecttest"
	"shlin/prolog/source"
)

func TestSilencingComments(t *testing.T) {
	for name, program := range map[string]string{
		"same line":      "a(X). % shlin: ignore singleton\nb(«X»).",
		"next line":      "a(«X»).\n% shlin: ignore singleton\n% More.\n\nb(X) :-\n  a(«Y»).",
		"with a reason":  "a(X). % shlin: ignore singleton because undefined\n",
		"several codes":  "a(X) :- nope. %% shlin: ignore later-code, undefined,singleton\n",
		"other code":     "a(«X»). % shlin: ignore undefined\n",
		"longer code":    "a(«X»). «% shlin: ignore singletons»\n",
		"no code":        "a(«X»). % «shlin: ignore»\n",
		"unknown scope":  "a(«X»). % «shlin: ignore-all singleton»\n",
		"in prose":       "a(«X»). % write shlin: ignore singleton\n",
		"in quotes":      "a(«X», '% shlin: ignore singleton').\n",
		"block comment":  "a(X). /* shlin: ignore singleton */\n",
		"clause below":   "% shlin: ignore-clause singleton\na(X) :-\n  a(Y).\na(«X»).",
		"clause around":  "a(X) :-\n  % shlin: ignore-clause singleton\n  a(Y).\na(«X»).",
		"clause before":  "a(X) :-\n  a(Y). % shlin: ignore-clause singleton\na(«X»).",
		"file":           "a(X).\na(X) :- «nope».\n% shlin: ignore-file singleton",
		"CRLF":           "% shlin: ignore singleton\r\na(X).\r\na(«X»).\r\n",
		"nothing to see": "a(«X»).\n% shlin: ignore-clause singleton\n% shlin: ignore singleton\n",
	} {
		t.Run(name, func(t *testing.T) {
			x := projecttest.New(t, program)
			x.Expect(t, placesOf(Filter(x.File, Text(x.Program, x.File), nil)))
		})
	}
}

func TestSilencingFix(t *testing.T) {
	for program, want := range map[string]string{
		"a :-\n\tnope.\n":             "a :-\n\t% shlin: ignore undefined\n\tnope.\n",
		"a.\r\nb :- nope.":            "a.\r\n% shlin: ignore undefined\r\nb :- nope.",
		"a :- write('x\\\ny'), nope.": "% shlin: ignore-clause undefined\na :- write('x\\\ny'), nope.",
		"a :- write(`x\\\ny`), nope.": "% shlin: ignore-clause undefined\na :- write(`x\\\ny`), nope.",
		"a :- /* x\ny */ nope.":       "% shlin: ignore-clause undefined\na :- /* x\ny */ nope.",
		"/* x\ny */ a :- nope.":       "/* x\ny */ a :- nope.\n% shlin: ignore-file undefined\n",
	} {
		x := projecttest.New(t, program)
		found := Filter(x.File, Text(x.Program, x.File), nil)
		if len(found) != 1 {
			t.Fatalf("%q: got %v", program, found)
		}
		got := x.Edited(found[0].Fixes[len(found[0].Fixes)-1].Edits)[x.File.Path]
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		x = projecttest.New(t, got)
		if left := Filter(x.File, Text(x.Program, x.File), nil); len(left) > 0 {
			t.Errorf("%q still has %v", got, left)
		}
	}
}

func TestSeverities(t *testing.T) {
	x := projecttest.New(t, "a(X) :- nope.\n")
	severities := map[string]string{singleton.Code: Off, undefined.Code: "error"}
	all := Text(x.Program, x.File)
	if got := Filter(x.File, all, severities); len(got) != 1 || got[0].Code != undefined.Code || got[0].Severity != source.Error {
		t.Errorf("got %+v", got)
	}
	if len(all) != 2 || all[1].Severity != source.Warning {
		t.Errorf("the argument became %+v", all)
	}
}

func TestAwkwardInputs(t *testing.T) {
	want := map[string][]string{
		"08-half-typed.pl": {project.CodeSyntax}, "13-yall-capture.pl": {lambdaCapture.Code}, "17-perl-not-prolog.pl": {project.CodeLoad},
	}
	folder, _ := filepath.Abs("../../../testdata/inputs")
	paths, _ := filepath.Glob(filepath.Join(folder, "*.pl"))
	if len(paths) < len(want) {
		t.Fatalf("only %d inputs", len(paths))
	}
	for _, path := range paths {
		program, err := project.NewWorkspace(project.Options{Dialect: "auto", Roots: []string{folder}}).Snapshot().Load(t.Context(), path)
		if err != nil {
			t.Fatal(err)
		}
		var codes []string
		for _, d := range Text(program, program.File(path)) {
			codes = append(codes, d.Code)
		}
		if !slices.Equal(codes, want[filepath.Base(path)]) {
			t.Errorf("%s: got %v", filepath.Base(path), codes)
		}
	}
}
