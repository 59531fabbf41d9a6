package format

import (
	"strings"
	"testing"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

func TestVerifyRefuses(t *testing.T) {
	const text = "a.\nb :- \\+ (c, d), X = - 1. % e  f\ng(h i).\nj. \n"
	r := read(&project.File{Text: text, Lines: source.NewLines(text), Syntax: prolog.NewSyntax(prolog.SWI)})
	for _, c := range []struct{ old, new, want string }{
		{`\+ (`, `\+(`, "the clause at line 2"},
		{"- 1", "-1", "the clause at line 2"},
		{"a.\nb", "a.b", "the clause at line 1"},
		{"e  f", "e f", "the comment at line 2"},
		{"h i", "h  i", "the clause at line 3"},
		{"j. ", "j. k.", "the clause at line 5"},
		{"j. ", "j. %", "the comment at line 5"},
	} {
		at := strings.Index(text, c.old)
		err := r.verify([]source.Edit{{Place: source.Place{Start: at, End: at + len(c.old)}, Text: c.new}})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q for %q: got %v, want a refusal of %s", c.new, c.old, err, c.want)
		}
	}
}
