package wording

import (
	"strings"
	"testing"
	"unicode/utf8"

	"shlin/internal/report"
)

func list(s string) []string { return strings.Fields(s) }

var wide = &report.State{
	Variables: list("Ärger B C D E Far G"), Ground: list("G"), Free: list("E"), Linear: list("Ärger D E Far"),
	Groups: []report.Group{
		{Vars: list("Far")},
		{Vars: list("E D")},
		{Vars: list("B Ärger"), Optional: list("D C"), Nonlinear: list("B C")},
	},
}

func TestNotation(t *testing.T) {
	for focus, want := range map[string]string{
		"D G": "{Ärger B+ C* D?} {D E} linear Ärger D free E ground G",
		"C":   "{Ärger B+ C* D?} linear Ärger D",
		"Far": "{Far} linear Far",
		"":    "",
	} {
		if got := newView(wide, list(focus)).notation().String(); got != want {
			t.Errorf("about %q: got %q, want %q", focus, got, want)
		}
	}
}

func TestCut(t *testing.T) {
	n := newView(wide, list("D G")).notation()
	n.approximate = true
	whole := n.String()
	for width := 2; width < 70; width++ {
		got := n.cut(width)
		if utf8.RuneCountInString(got) > width || !strings.HasPrefix(got, coarse) || (got != whole) != strings.Contains(got, "…") {
			t.Errorf("at width %d: %q", width, got)
		}
	}
	for width, want := range map[int]string{
		8:  "≈ {Ärge…",
		24: "≈ {Ärger B+ C* D?} …",
		40: "≈ {Ärger B+ C* D?} {D E} … ground G",
	} {
		if got := n.cut(width); got != want {
			t.Errorf("at width %d: got %q, want %q", width, got, want)
		}
	}
}

func TestUserTextStaysText(t *testing.T) {
	p := page{markdown: true}
	for _, test := range []struct{ got, want markup }{
		{p.text("[x](command:run) <img> *a* _b_ &lt;"), `\[x\](command:run) \<img\> \*a\* \_b\_ \&lt;`},
		{p.text("# a - b. c"), `\# a - b. c`},
		{p.text("12. a\n# b"), `12\. a # b`},
		{p.code("X = `a``"), "``` X = `a`` ```"},
		{p.code("a\n\n# b"), "`a  # b`"},
		{p.link("a]b.pl:1", "file:///a b(1).pl"), `[a\]b.pl:1](file:///a%20b%281%29.pl)`},
	} {
		if test.got != test.want {
			t.Errorf("got %q, want %q", test.got, test.want)
		}
	}
}
