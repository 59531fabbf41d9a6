package prolog

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"
)

// FuzzReader checks what callers rely on, for any text and for an edit to it.
func FuzzReader(f *testing.F) {
	for i, line := range strings.Split(readFile(f, "testdata/corners.pl"), "\n") {
		f.Add(line+"\nq(X) :- X = 'a'.\n", uint8(0), uint16(i), "(")
	}
	for i := range uint8(12) {
		f.Add(":- op(200, xf, !).\n:- pred p(X) : a => b.\np(X) :-\n    q([X|T], \"s\", `b`), /* c */ 3 ! .\n", i, uint16(i)*7, "'")
	}
	f.Fuzz(checkText)
}

// Fragments of Prolog reach deeper into the parser than the fuzzer's bytes do in a short run.
func TestRandomFragments(t *testing.T) {
	fragments := append(strings.Fields(`a b X _ 1 -1 2.0 0' "s" ' " '|' '.' '[|]' '$dot' ',' - + * ^ = \+ \ :- --> dynamic mod pred : , , ; | $ #
		f( f( ( ( ) ) ) [ ] { } [] {} _{a: . . {| || |} /* */ % é ∀ !`), " ", " ", " ", "\n", "\n", ".\n", ".\n", "\n    ", "`")
	random := rand.New(rand.NewPCG(5, 6))
	for range 20_000 {
		var text strings.Builder
		for range 1 + random.IntN(12) {
			text.WriteString(fragments[random.IntN(len(fragments))])
		}
		text.WriteString(" .")
		checkText(t, text.String(), uint8(random.IntN(2)*random.IntN(12)), uint16(random.Uint32()), fragments[random.IntN(len(fragments))])
	}
}

func checkText(t *testing.T, text string, choice uint8, at uint16, insert string) {
	syntax := NewSyntax([]Dialect{SWI, ISO, GNU, SICStus, Scryer, Ciao}[choice%6])
	if choice%12 >= 6 {
		syntax = syntax.WithFlag("back_quotes", "symbol_char").WithFlag("allow_dot_in_atom", "true").
			WithFlag("allow_variable_name_as_functor", "true").WithFlag("rational_syntax", "natural")
	}
	DetectDialect(text)
	LooksLikePerl(text)
	if decoded, err := Decode([]byte(text)); err == nil && !utf8.ValidString(decoded) {
		t.Fatalf("Decode returns %q", decoded)
	}
	var spans []Span
	for token := range Tokens(text, syntax) {
		spans = append(spans, token.Span)
	}
	checkInOrder(t, "tokens", spans, len(text))

	r, clauses := load(text, syntax, nil)
	checkInOrder(t, "comments", r.Comments(), len(text))
	spans = nil
	for _, c := range clauses {
		checkClause(t, c, text)
		spans = append(spans, span(c.Offset, c.Offset+len(c.Text)))
	}
	checkInOrder(t, "clauses", spans, len(text))

	cut := int(at) % (len(text) + 1)
	checkReuse(t, text[:cut]+insert+text[min(len(text), cut+int(at>>14)):], syntax, r)
}

func checkInOrder(t *testing.T, what string, spans []Span, size int) {
	var end int32
	for _, s := range spans {
		if s.Start < end || s.End < s.Start || int(s.End) > size {
			t.Fatalf("the %s overlap or leave the text: %v", what, spans)
		}
		end = s.End
	}
}

func checkClause(t *testing.T, c Placed, text string) {
	within := func(inner, outer Span) bool {
		return outer.Start <= inner.Start && inner.Start <= inner.End && inner.End <= outer.End
	}
	whole := span(0, len(c.Text))
	if !strings.HasPrefix(text[c.Offset:], c.Text) || !within(c.Term.Span, whole) {
		t.Fatalf("%q is not where it says", c.Text)
	}
	if c.Err != nil && (!within(c.Err.Span, whole) || !utf8.ValidString(c.Err.Message)) {
		t.Fatalf("%q has the error %q at %v", c.Text, c.Err.Message, c.Err.Span)
	}
	c.Term.Walk(func(term *Term) bool {
		if term.Kind == Hole && c.Err == nil || term.NameSpan != (Span{}) && !within(term.NameSpan, term.Span) {
			t.Fatalf("%q has the term %+v", c.Text, *term)
		}
		for _, arg := range term.Args {
			if !within(arg.Span, term.Span) {
				t.Fatalf("in %q, %s at %v is outside its parent at %v", c.Text, arg, arg.Span, term.Span)
			}
		}
		return true
	})
	if written := c.Term.String(); c.Err == nil && utf8.ValidString(c.Text) {
		if again, err := ParseTerm(written, NewSyntax(SWI)); err != nil || canonical(again) != canonical(c.Term) {
			t.Fatalf("%q is written as %q, which reads as %v (%v)", c.Text, written, again, err)
		}
	}
}
