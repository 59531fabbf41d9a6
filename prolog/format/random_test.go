package format_test

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"shlin/prolog"
	"shlin/prolog/prologtest"
)

// scribe writes random clauses, with random white space and comments between their tokens.
type scribe struct {
	*rand.Rand
	strings.Builder
	// messiness is the share of the gaps that are odd.
	messiness float64
}

func (s *scribe) pick(choices ...string) string { return choices[s.IntN(len(choices))] }

// write takes tokens with spaces between them.
func (s *scribe) write(tokens string) {
	for token := range strings.FieldsSeq(tokens) {
		s.WriteString(token)
		if s.Float64() > s.messiness {
			s.WriteString(" ")
			continue
		}
		for range 1 + s.IntN(2) {
			s.WriteString(s.pick("\n", "\n    ", "\n\t", "\n  ", "\n\n      ", "\t", "   ", " % a\n", "\t\t\t\t% b\n", " /* c */", " /* d\n e */ "))
		}
	}
}

func (s *scribe) term(depth int) {
	if depth == 0 || s.IntN(3) == 0 {
		s.write(s.pick("a", "X", "1", "-1", "0'a", `"s"`, "'é漢'", "[]", "!", "fail", "(+)", "X = #", "_{k:1}", "{|q||\n|}"))
		return
	}
	brackets := strings.Fields(s.pick("f( , )", "[ , ]", "[ | ]", "( ; )", ";( , )", "( - )"))
	s.write(brackets[0])
	s.term(depth - 1)
	s.write(brackets[1])
	s.term(depth - 1)
	s.write(brackets[2])
}

func (s *scribe) body(depth int) {
	for i := range 1 + s.IntN(5) {
		if i > 0 {
			s.write(s.pick(",", ",", ",", ",", ";", "->", "*->", "|"))
		}
		if depth == 0 || s.IntN(4) > 0 {
			s.term(2)
			continue
		}
		opener, closer, _ := strings.Cut(s.pick("(…)", "(…)", "{…}", `\+ (…)`, "findall( (…) )"), "…")
		s.write(opener)
		s.body(depth - 1)
		s.write(closer)
	}
}

func (s *scribe) program(broken bool) string {
	for range 3 {
		s.write(s.pick("p :-", "#( a ) :-", "p( X ) -->", "p , q =>", ":-", ":- dynamic", "p( [ a , b ] ) :-", ""))
		s.body(2)
		if broken && s.IntN(3) == 0 {
			s.write(s.pick("", ") .", "( .", "' .", "/*", "a b ."))
		} else {
			s.write(".")
		}
		s.WriteString(s.pick("\n", "\n", "", "\n  "))
	}
	return strings.ReplaceAll(s.String(), "\n", s.pick("\n", "\n", "\r\n"))
}

func TestRandomLayouts(t *testing.T) {
	runs := 1500
	if prologtest.Long() {
		runs *= 30
	}
	for seed := range uint64(runs) {
		s := &scribe{Rand: rand.New(rand.NewPCG(seed, 0)), messiness: 0.05 * float64(1+seed%8)}
		expectStable(t, s.program(seed%5 == 0))
	}
}

func FuzzFormat(f *testing.F) {
	f.Add("p(X):-(a->b;c), % d\n\t{e,\nf}.\n:-dynamic a/1,\nb/2.")
	f.Fuzz(func(t *testing.T, text string) {
		if utf8.ValidString(text) && !prolog.LooksLikePerl(text) {
			expectStable(t, text)
		}
	})
}

// expectStable checks that a text is accepted, that only its white space changes, and only once.
func expectStable(t *testing.T, text string) {
	t.Helper()
	once := formatted(t, text)
	if printed(once) != printed(text) {
		t.Fatalf("more than white space changed:\n%s\nbecame\n%s", text, once)
	}
	if twice := formatted(t, once); twice != once {
		t.Fatalf("the text\n%s\nbecame\n%s\nand then\n%s", text, once, twice)
	}
}

func printed(text string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(text, "\ufeff", "")), "")
}
