package wording

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"shlin/analysis/report"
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
		"C":   "{Ärger B+ C* D?} {D} linear Ärger D",
		"Far": "linear Far",
		"":    "",
	} {
		if got := newView(wide, sharers(wide, list(focus))).notation().String(); got != want {
			t.Errorf("about %q: got %q, want %q", focus, got, want)
		}
	}
}

func TestGroupsAreWrittenShortly(t *testing.T) {
	for want, groups := range map[string][]report.Group{
		"{A B} {A B+ C}": {{Vars: list("A B C"), Nonlinear: list("B")}, {Vars: list("A B"), Optional: list("C")}},
		"{A* B* C*}": {
			{Vars: list("A"), Optional: list("B C"), Nonlinear: list("A B C")},
			{Vars: list("B"), Optional: list("C"), Nonlinear: list("B C")},
			{Vars: list("C"), Nonlinear: list("C")},
		},
		"{B} {B C} {A+}": {{Vars: list("A"), Nonlinear: list("A")}, {Vars: list("B")}, {Vars: list("B C")}},
	} {
		s := &report.State{Variables: list("A B C"), Groups: groups}
		if got := newView(s, setOf(s.Variables)).notation().String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAHugeStateIsCoveredByOneGroup(t *testing.T) {
	s := &report.State{Variables: list("G L"), Ground: list("G"), Linear: list("L")}
	for i := range maxMembers {
		name := fmt.Sprint("X", i)
		s.Variables = append(s.Variables, name)
		s.Groups = append(s.Groups, report.Group{Vars: []string{"L", name}, Nonlinear: []string{name}})
	}
	if got, want := newView(s, setOf(list("G L X1 X2"))).notation().String(), "≈ {L? X1* X2*} linear L ground G"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCut(t *testing.T) {
	n := newView(wide, sharers(wide, list("D G"))).notation()
	n.approximate = true
	whole := n.String()
	for width := 2; width < 70; width++ {
		got := n.cut(width)
		if utf8.RuneCountInString(got) > width || !strings.HasPrefix(got, coarse) || (got != whole) != strings.Contains(got, "…") {
			t.Errorf("at width %d: %q", width, got)
		}
	}
	for width, want := range map[int]string{
		8:  "≈ …",
		23: "≈ {Ärger? B* C* D? …",
		40: "≈ {Ärger B+ C* D?} {D E} … ground G",
		25: "≈ {Ärger? B* C* D? E?} …",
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

// TestViewsKeepTheirMeaning holds views of random states against the lists of groups that they stand for.
func TestViewsKeepTheirMeaning(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	all := list("A B C D E")
	some := func(from []string) []string { return filter(from, func(string) bool { return random.IntN(2) == 0 }) }
	for range 20000 {
		s := &report.State{Variables: all}
		for range random.IntN(5) {
			members := some(all)
			required := some(members)
			optional := filter(members, func(name string) bool { return !slices.Contains(required, name) })
			s.Groups = append(s.Groups, report.Group{Vars: required, Optional: optional, Nonlinear: some(members)})
		}
		shown, want, got := setOf(some(all)), names{}, names{}
		for _, g := range s.Groups {
			members := membersOf(g)
			slices.SortFunc(members, func(a, b member) int { return strings.Compare(a.name, b.name) })
			spell(want, members, shown, "")
		}
		v := newView(s, shown)
		for _, g := range v.groups {
			spell(got, g, shown, "")
		}
		if !maps.Equal(got, want) {
			t.Fatalf("%v on %v became %v", s.Groups, shown, v.groups)
		}
		coarser := names{}
		for _, g := range merged(v.groups, all) {
			spell(coarser, g, shown, "")
		}
		for plain := range want {
			if !coarser[plain] {
				t.Fatalf("merging %v lost %s", v.groups, plain)
			}
		}
		summary := string((&hover{}).summary(v, some(v.open)))
		shares := slices.ContainsFunc(v.groups, func(g group) bool { return len(g) > 1 })
		if strings.Contains(summary, "may share") != shares || shares && strings.Contains(summary, "nothing") {
			t.Fatalf("%v is summed up as %q", v.groups, summary)
		}
	}
}

// spell adds every non-empty plain group that g stands for, on the shown variables.
func spell(into names, g group, shown names, prefix string) {
	if len(g) == 0 {
		if prefix != "" {
			into[prefix] = true
		}
		return
	}
	if m := g[0]; m.optional || !shown[m.name] {
		spell(into, g[1:], shown, prefix)
	}
	if m := g[0]; shown[m.name] {
		spell(into, g[1:], shown, prefix+m.name)
		if m.repeats {
			spell(into, g[1:], shown, prefix+m.name+"+")
		}
	}
}
