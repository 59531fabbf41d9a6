package lsp

import (
	"slices"
	"strings"
	"testing"

	"shlin/lsp/lsptest"
	"shlin/prolog"
	"shlin/prolog/source"
)

func codes(diagnostics []lsptest.Diagnostic) (codes []string) {
	for _, d := range diagnostics {
		codes = append(codes, d.Code)
	}
	return codes
}

func withCode(diagnostics []lsptest.Diagnostic, code string) []lsptest.Diagnostic {
	return slices.DeleteFunc(slices.Clone(diagnostics), func(d lsptest.Diagnostic) bool { return d.Code != code })
}

func TestHalfTypedClause(t *testing.T) {
	e := start(t, files{"a.pl": input(t, "08-half-typed.pl")}, options{})
	b := e.open("a.pl")
	all := b.settle()
	if errs := withCode(all, "syntax"); len(errs) != 1 || errs[0].Range.Start.Line != 5 || errs[0].Severity != 1 || len(withCode(all, "undefined")) > 0 {
		t.Errorf("got %+v, want one syntax error on the sixth line", all)
	}
	b.wantScreen(alone(t, b.Text, ""))
	differ(t, b.screen(), b.Text)
}

func TestDiagnosticsAsYouType(t *testing.T) {
	e := start(t, files{"a.pl": dup}, options{})
	b := e.open("a.pl")
	if got := b.settle(); len(got) > 0 {
		t.Errorf("a clean file has %+v", got)
	}
	b.replace("A = 1,", "A = ('é😀' 1),")
	if got := withCode(b.settle(), "syntax"); len(got) != 1 || got[0].Range.Start.Line != 4 {
		t.Errorf("got %+v, want a syntax error on the fifth line", got)
	}
	b.replace("' 1", "', 1")
	if got := b.settle(); len(got) > 0 {
		t.Errorf("the mended file has %+v", got)
	}
}

func TestClosingClearsDiagnostics(t *testing.T) {
	e := start(t, files{"a.pl": "p(."}, options{})
	b := e.open("a.pl")
	if len(b.settle()) == 0 {
		t.Fatal("no diagnostics")
	}
	e.must(b.Close())
	var params struct {
		URI         string
		Diagnostics []lsptest.Diagnostic
	}
	if e.next("textDocument/publishDiagnostics", &params); params.URI != b.URI || params.Diagnostics == nil || len(params.Diagnostics) > 0 {
		t.Errorf("got %+v, want an empty list", params)
	}
}

func TestOversizedBufferIsRefused(t *testing.T) {
	t.Parallel()
	e := start(t, nil, options{})
	half := strings.Repeat(" ", prolog.MaxFileSize/2) // all of it would not fit in one message
	b := e.openText(e.uri("a.pl"), half+dup)
	e.must(b.Replace(0, 0, half))
	if got := b.settle(); len(got) != 1 || !strings.Contains(got[0].Message, "MiB") {
		t.Errorf("got %+v, want the limit", got)
	}
	e.must(b.Replace(0, prolog.MaxFileSize, ""))
	b.wantScreen(alone(t, dup, ""))
}

func TestFindingsMoveWithTheText(t *testing.T) {
	at := func(start, end int) source.Diagnostic {
		return source.Diagnostic{Place: source.Place{Start: start, End: end}}
	}
	f := findings{text: "one two three", list: []source.Diagnostic{at(0, 3), at(4, 7), at(8, 13)}}
	for text, want := range map[string][]string{
		"one two three":     {"one", "two", "three"},
		"one tiptoe three":  {"one", "three"},
		"% \none two three": {"one", "two", "three"},
		"one three":         {"one"},
		"":                  nil,
	} {
		var got []string
		for _, d := range f.movedTo(text) {
			got = append(got, text[d.Place.Start:d.Place.End])
		}
		if !slices.Equal(got, want) {
			t.Errorf("in %q: got %q, want %q", text, got, want)
		}
	}
}

func TestQuickFix(t *testing.T) {
	e := start(t, files{"a.pl": ":- initialization(p(_)).\np(X) :- print('😀'), lengthh(X, 2).\n"}, options{})
	b := e.open("a.pl")
	if got := b.settle(); len(got) != 1 || got[0].Code != "undefined" || !strings.HasPrefix(b.Slice(got[0].Range), "lengthh") {
		t.Fatalf("got %+v", got)
	}
	fixes := b.actions("len‸gthh", "quickfix")
	if len(fixes) == 0 || !slices.Equal(codes(fixes[0].Diagnostics), []string{"undefined"}) {
		t.Fatalf("got %+v", fixes)
	}
	if elsewhere := b.actions("print", "quickfix"); len(elsewhere) > 0 {
		t.Errorf("away from the mistake: %+v", elsewhere)
	}
	b.do("lengthh", "length")
	contains(t, b.Text, "), length(X, 2)")
	if got := b.settle(); len(got) > 0 {
		t.Errorf("after the fix: %+v", got)
	}
}

func TestSeveritiesFollowTheSettings(t *testing.T) {
	e := start(t, files{"a.pl": ":- module(a, [p/1]).\np(Lonely).\nidle.\n"}, options{Settings: object{"severity": object{"singleton": "error"}}})
	b := e.open("a.pl")
	b.screen() // waits for the settings
	got := b.settle()
	if singleton := withCode(got, "singleton"); len(singleton) != 1 || singleton[0].Severity != 1 {
		t.Errorf("got %+v, want an error", got)
	}
	if unused := withCode(got, "unused"); len(unused) != 1 || !slices.Equal(unused[0].Tags, []int{1}) {
		t.Errorf("got %+v, want a faded predicate", got)
	}
	e.must(e.Configure(object{"severity": object{"singleton": "off"}}, true))
	if got := codes(b.settle()); !slices.Equal(got, []string{"unused"}) {
		t.Errorf("got %v", got)
	}
}

func TestFindingsOfTheAnalysis(t *testing.T) {
	e := start(t, files{
		"main.pl": ":- use_module(lib).\n:- initialization(main).\nmain :- double(_, Y), print(Y).\n",
		"lib.pl":  ":- module(lib, [double/2]).\ndouble(X, Y) :- Y is 2*X.\n",
	}, options{})
	main, lib := e.open("main.pl"), e.open("lib.pl")
	var b buffer
	var found []lsptest.Diagnostic
	for _, candidate := range []buffer{main, lib} {
		if got := withCode(candidate.settle(), "instantiation"); len(got) > 0 {
			b, found = candidate, got
		}
	}
	if len(found) != 1 {
		t.Fatalf("got %+v, want one instantiation error", found)
	}
	elsewhere := false
	for _, step := range found[0].RelatedInformation {
		elsewhere = elsewhere || step.Location.URI != b.URI && step.Location.Range.End.Line > 0
	}
	if !elsewhere {
		t.Errorf("the chain of calls does not reach the other file: %+v", found)
	}

	e.Drain()
	e.must(b.Replace(0, 0, "\n"))
	first, err := b.Diagnostics(e.ctx)
	if moved := withCode(first, "instantiation"); len(moved) != 1 || moved[0].Range.Start.Line != found[0].Range.Start.Line+1 {
		t.Errorf("right after an edit: %+v, %v", first, err)
	}
}
