package project_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"shlin/prolog/project"
)

// pragmasOf lists what a text's comments say, and then the complaints about them.
func pragmasOf(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a.pl")
	w := project.NewWorkspace(project.Options{})
	w.SetBuffer(path, text+"\n")
	p, err := w.Snapshot().Load(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	f := p.File(path)
	var said []string
	for _, p := range f.Pragmas {
		word := [...]string{"entry", "query", "line", "clause", "file"}[p.Kind]
		switch {
		case p.Err != nil:
			said = append(said, "unreadable")
		case p.Goal != nil:
			said = append(said, word+" "+f.Text[p.Offset+p.Goal.Span.Start:p.Offset+p.Goal.Span.End])
		default:
			said = append(said, fmt.Sprint(word, p.Codes))
		}
	}
	for _, d := range f.Diagnostics {
		said = append(said, d.Code+" at "+f.Text[d.Place.Start:d.Place.End])
	}
	return strings.Join(said, " | ")
}

func TestPragmas(t *testing.T) {
	for want, texts := range map[string][]string{
		"entry p(+)": {
			"% shlin: entry p(+)", "%%shlin:entry p(+).", "% Shlin: Entry p(+)", "% SHLIN : ENTRY: p(+)", "% shlin entry p(+)", "%! shlin-entry p(+)",
			"/* shlin: entry p(+) */", "/** A program.\n *\n * shlin: entry p(+)\n * More prose.\n **/", "/* shlin: entry\n   p(+) */",
			"% shlin: entry p(+) % a reason", "% shlin: entryp(+)", "% shlin: entry p(+)\r",
		},
		"entry p(+) | entry q/1": {
			"% shlin: entry p(+), q/1", "% shlin: entries p(+), q/1.", "% shlin: entry p(+) % shlin: entry q/1", "/* shlin: entry p(+)\n   shlin: entry q/1 */",
		},
		"entry main | entry top":                         {"% shlin: entry main, top"},
		"entry p(X) : ground(X), atom(X) | entry q(X):a": {"% shlin: entry p(X) : ground(X), atom(X), q(X):a"},
		"entry init(X), run(X)":                          {"% shlin: entry init(X), run(X)"},
		"unreadable":                                     {"% shlin: entry p(+", "% shlin: entry p(+) q(-)", "% shlin: entry"},
		"query p(X), q(X)":                               {"%?- p(X), q(X).", "% ?- p(X), q(X)"},
		"line[singleton never-succeeds]": {
			"% shlin: ignore singleton,never-succeeds it is meant", "/* shlin: ignore singleton , never-succeeds */", "% Shlin Ignore Singleton, NEVER_SUCCEEDS",
		},
		"clause[unused] | file[mode]":      {"% shlin: ignore-clause unused %% shlin: Ignore_File mode"},
		"comment at shlin: entyr p(+)":     {"% shlin: entyr p(+)", "/* shlin: entyr p(+) */"},
		"comment at shlin: ignore":         {"% shlin: ignore"},
		"comment at shlin: ignore(unused)": {"% shlin: ignore(unused)"},
		"comment at shlin:":                {"% shlin:"},
		"": {
			"% shlin is a language server", "% shlin", "% see shlin: entry p(+)", "%?- what now?", "/* % shlin: entry p(+) */",
			"/* Tools.\n shlin: a language server */", "a('% shlin: entyr').",
		},
	} {
		for _, text := range texts {
			if got := pragmasOf(t, text); got != want {
				t.Errorf("%q says %q, want %q", text, got, want)
			}
		}
	}
}
