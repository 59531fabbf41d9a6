package wording_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"shlin/analysis"
	"shlin/analysis/settings"
	"shlin/analysis/wording"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

var update = flag.Bool("update", false, "rewrite the expected text in testdata")

// TestGolden runs the archives in testdata. The first file of each is a program.
// The name of every other one is a request, and its content is the answer:
//
//	hints STYLE WIDTH    the program with its hints
//	modes                the code lens of each predicate
//	markdown TEXT        the hover where TEXT first occurs; a ^ in TEXT marks the cursor
//	plain TEXT           the same without Markdown
//
// A line of the archive's comment that starts with { holds settings.
func TestGolden(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no archives: %v", err)
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			f := analyze(t, archive.Files[0].Name, string(archive.Files[0].Data), settingsIn(t, string(archive.Comment)))
			for i := 1; i < len(archive.Files); i++ {
				section := &archive.Files[i]
				got := f.answer(t, section.Name)
				if diff := cmp.Diff(string(section.Data), got); diff != "" && !*update {
					t.Errorf("%s (-want +got):\n%s", section.Name, diff)
				}
				section.Data = []byte(got)
			}
			if *update {
				if err := os.WriteFile(path, txtar.Format(archive), 0o666); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}

// TestEveryOffset hovers everywhere in the programs that hold the most kinds of syntax.
func TestEveryOffset(t *testing.T) {
	for _, name := range []string{"cases/control.pl", "cases/extensions.pl", "inputs/08-half-typed.pl", "inputs/11-dicts.pl", "inputs/04-utf16-columns.pl"} {
		data, err := os.ReadFile("../../testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		f, hovers := analyze(t, filepath.Base(name), string(data), settings.Default()), 0
		for offset := -1; offset <= len(f.file.Text)+1; offset += 1 + len(data)/1500 {
			text, span, ok := wording.Hover(f.result, f.program, f.file, offset, wording.HoverOptions{Markdown: true})
			if !ok {
				continue
			}
			hovers++
			if first, _, _ := strings.Cut(text, "\n"); first == "" || offset < int(span.Start) || offset >= int(span.End) {
				t.Errorf("%s at %d: span %v, text %q", name, offset, span, text)
			}
		}
		if hovers == 0 {
			t.Errorf("%s has no hover", name)
		}
	}
}

func TestHoversFitAScreen(t *testing.T) {
	const columns, rows = 96, 12
	f := analyze(t, "wide.pl", `% shlin: entry first(?, ?, ?, ?), second(+, ?, -, -), third(-, +, -, ?), run(?)
first(Subject, Object, Modifiers, Meaning) :- sentence(Subject, Object, Modifiers, Meaning).
second(Subject, Object, Modifiers, Meaning) :- sentence(Subject, Object, Modifiers, Meaning).
third(Subject, Object, Modifiers, Meaning) :- sentence(Subject, Object, Modifiers, Meaning).
run(Goal) :- call(Goal).
sentence(Subject, Object, Modifiers, Meaning) :-
    Pair = Subject-Subject,
    elsewhere(Pair, Object, Modifiers, Quantifiers, Predicate, Arguments),
    member(Quantifier, Quantifiers),
    sentence(Quantifier, Predicate, Arguments, Meaning).
sentence(Subject, _, _, Subject).
`, settings.Default())
	vague := 0
	for offset := range len(f.file.Text) {
		text, _, _ := wording.Hover(f.result, f.program, f.file, offset, wording.HoverOptions{})
		used := 0
		for line := range strings.SplitSeq(text, "\n") {
			used += (utf8.RuneCountInString(line) + columns - 1) / columns
		}
		if used > rows {
			t.Fatalf("this takes %d rows:\n%s", used, text)
		}
		if strings.Contains(text, "Vague:") && strings.Contains(text, wording.Untraced) && strings.Contains(text, "Assumes the entr") {
			vague++
		}
	}
	if vague == 0 {
		t.Error("no hover has all the doubts")
	}
}

func settingsIn(t *testing.T, comment string) settings.Settings {
	for line := range strings.Lines(comment) {
		if strings.HasPrefix(line, "{") {
			layer, err := settings.FromJSON([]byte(line))
			if err != nil {
				t.Fatal(err)
			}
			return settings.Resolve(layer)
		}
	}
	return settings.Default()
}

type fixture struct {
	program *project.Program
	file    *project.File
	result  *analysis.Result
}

func analyze(t *testing.T, name, text string, s settings.Settings) fixture {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	workspace := project.NewWorkspace(project.Options{Dialect: s.Dialect})
	workspace.SetBuffer(path, text)
	program, err := workspace.Snapshot().Load(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	result, err := analysis.NewSession().Analyze(t.Context(), program, s)
	if err != nil {
		t.Fatal(err)
	}
	return fixture{program, program.File(path), result}
}

func (f fixture) answer(t *testing.T, request string) string {
	kind, argument, _ := strings.Cut(request, " ")
	switch kind {
	case "hints":
		var style string
		var width int
		if _, err := fmt.Sscan(argument, &style, &width); err != nil {
			t.Fatalf("%s: %v", request, err)
		}
		return f.hints(style, width)
	case "modes":
		var lines string
		for _, p := range f.program.Predicates() {
			if len(p.Clauses) > 0 {
				lines += wording.Lens(p.Clauses[0], f.result.Patterns(p.Key)) + "\n"
			}
		}
		return lines
	case "markdown", "plain":
		at := strings.Index(f.file.Text, strings.Replace(argument, "^", "", 1))
		if at < 0 {
			t.Fatalf("the program has no %q", argument)
		}
		return f.hover(at+max(strings.Index(argument, "^"), 0), kind == "markdown")
	}
	t.Fatalf("unknown request %q", request)
	return ""
}

func (f fixture) hints(style string, width int) string {
	var text strings.Builder
	done := 0
	for _, c := range f.file.Clauses {
		for _, hint := range wording.NewDraft(c, f.result.Clause(c), style, width).Hints(f.result, f.program, c) {
			text.WriteString(f.file.Text[done:hint.Offset] + " «" + hint.Text + "»")
			done = hint.Offset
		}
	}
	return text.String() + f.file.Text[done:]
}

func (f fixture) hover(offset int, markdown bool) string {
	link := func(p source.Place) string { return fmt.Sprintf("file:///%s#%d", filepath.Base(p.Path), p.Start) }
	text, span, ok := wording.Hover(f.result, f.program, f.file, offset, wording.HoverOptions{Markdown: markdown, Link: link})
	if !ok {
		return "(none)\n"
	}
	return fmt.Sprintf("%s\n(about %q)\n", text, f.file.Text[span.Start:span.End])
}
