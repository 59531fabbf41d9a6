package prolog

import (
	"errors"
	"slices"
	"strings"
	"testing"
)

func readAll(r *Reader) (clauses []Placed) {
	for c, ok := r.Next(); ok; c, ok = r.Next() {
		clauses = append(clauses, c)
	}
	return clauses
}

func readSWI(text string) []Placed { return readAll(NewReader(text, NewSyntax(SWI))) }

func spanText(text string, s Span) string { return text[s.Start:s.End] }

// canonical writes a term without operators or list syntax, and a Hole as ?.
func canonical(t *Term) string {
	switch t.Kind {
	case Hole:
		return "?"
	case Compound, Dict:
		args := make([]string, len(t.Args))
		for i, arg := range t.Args {
			args[i] = canonical(arg)
		}
		return t.Name + "(" + strings.Join(args, ",") + ")"
	}
	return t.String()
}

func TestErrorsSayWhereAndWhy(t *testing.T) {
	for _, test := range []struct{ text, at, message string }{
		{"p :- a, .", ",", "a goal is missing"},
		{"p(a, ).", ")", "a term is missing between `,` and `)`"},
		{"p :- X = .", ".", "a term is missing between `=` and the full stop"},
		{"p :- a,", ",", "unfinished"},
		{"p(a)", ")", "a full stop is missing"},
		{", p.", ",", "cannot begin with `,`"},
		{"p(a b).", "b", "a comma or an operator is missing between `a` and `b`"},
		{"p :- a\n  b.", "a", "a comma or a full stop is missing after `a`"},
		{"p(X)\n  q(X).", ")", "`:-` or a full stop is missing"},
		{"p :- write (a).", "write (", "no space is allowed"},
		{"p(a.", "(", "never closed: `)` is missing"},
		{"p([a).", ")", "`]` is expected here to close `[`"},
		{"p(a)).", ")", "closes no bracket"},
		{"p([a|b, c]).", ",", "only one term can follow the `|`"},
		{"p :- a = b = c.", "=", "priorities of `=` and `=` clash"},
		{"p :- a = \\+ b.", `\+`, "clash: add brackets"},
		{"p :- a, q :- b.", ":-", "is a full stop missing"},
		{"p :- X <= 1.", "<=", "Prolog writes `=<`"},
		{"p :- X != 1.", "!=", "not an operator"},
		{"p :- X #= 1.", "#=", "not an infix operator"},
		{"p :- X in 1.", "in", "missing between `X` and `in`"},
		{":- record r(a).", "record", "not a prefix operator"},
		{"p :- G(1).", "G", "use call/N"},
		{"p('abc).", "'abc", "the closing ' is missing"},
		{"p /* a", "/*", "never closed"},
		{"p /* a/*.pl */.", "/*", "comments nest"},
		{`p("C:\dir").`, `\d`, "unknown escape sequence"},
		{`p('\u12').`, `\u12`, "needs 4 hexadecimal digits"},
		{`p('\x110000\').`, `\x110000`, "beyond Unicode"},
		{"p(1r0).", "1r0", "denominator 0"},
		{"p(1.0e999).", "1.0e999", "too large"},
		{"p(\x01).", "\x01", "U+0001"},
		{"p(\xff).", "\xff", "not valid UTF-8"},
		{"p(_{a:1, a:2}).", "a", "occurs twice"},
		{"p(_{f(x):1}).", "f(x)", "key must be"},
		{"p(q{a}).", "a", "begins a dict"},
		{"p({|a||b).", "||", "`|}` is missing"},
	} {
		clauses := readSWI(test.text)
		if len(clauses) != 1 || clauses[0].Err == nil {
			t.Errorf("%q: got %v, want one broken clause", test.text, clauses)
			continue
		}
		c := clauses[0]
		if at := spanText(c.Text, c.Err.Span); at != test.at || !strings.Contains(c.Err.Message, test.message) {
			t.Errorf("%q: got %q at %q, want %q at %q", test.text, c.Err.Message, at, test.message, test.at)
		}
	}
}

func TestBrokenClauseCostsOnlyItself(t *testing.T) {
	followers := [][]string{
		{"next(X) :- write('x'), Y = \"y\".", "last."},
		{"next(1).", "last."},
		{"next --> [a]."},
		{"'$next'(1).", "#(2)."},
		{"next(X),\n    X > 0 => true."},
		{"m:next(X) :-\n    a."},
		{":- dynamic next/1.", "last."},
	}
	for _, test := range []struct{ text, term string }{
		{"p(X) :- q(X)", "p(X) :- q(X)"},
		{"p(X) :- q(X, .", "p(X) :- q(X, _)"},
		{"p(X) :- q(X, ", "p(X) :- q(X, _)"},
		{"p(X) :- a, q(", "p(X) :- a, q(_)"},
		{"p(X) :- ( a -> q([X|", "p(X) :- a -> q([X|_])"},
		{"p(X, Y", "p(X, Y)"},
		{"p(X, Y :- q(X).", "p(X, Y) :- q(X)"},
		{"p([X, Y) :- q(X).", "p([X, Y|_]) :- q(X)"},
		{"p(X, Y)) :- q(X).", "p(X, Y) :- q(X)"},
		{"p(X Y, ) :- q(X).", "p(X, Y, _) :- q(X)"},
		{"p(X)\n    q(X).", "p(X) :- q(X)"},
		{"p(X) :-\n    a\n    b(X).", "p(X) :- a, b(X)"},
		{"p(X) :-\n    a(X,\n    b(X).", "p(X) :- a(X, _), b(X)"},
		{"p(X) :-\n    a(X\n    b(X).", "p(X) :- a(X), b(X)"},
		{"p(X) :-\na(X),\nb(X Y),\nc.", "p(X) :- a(X), b(X, Y), c"},
		{"p :- a(X. , b), c.", "p :- a(X)"},
		{"p :- write('abc).", "p :- write(abc)"},
		{"p :- write(\"abc", `p :- write("abc")`},
		{"p :-\n    write('abc),\n    write('x').", "p :- write(abc), write(x)"},
		{"p :- a, /* it's", "p :- a, _"},
		{"/* half a\n   comment.", "_"},
	} {
		for _, following := range followers {
			for _, newline := range []string{"\n", "\r\n", "\r", "\n\n% note\n"} {
				text := "first." + newline + test.text + newline + strings.Join(following, newline) + newline
				clauses := readSWI(text)
				if len(clauses) != 2+len(following) || clauses[0].Err != nil || clauses[1].Err == nil {
					t.Errorf("%q: got %d clauses, or the wrong one is broken", text, len(clauses))
					continue
				}
				if got := clauses[1].Term.String(); got != test.term {
					t.Errorf("%q: made out %s, want %s", text, got, test.term)
				}
				for i, c := range clauses[2:] {
					if c.Err != nil || c.Text != following[i] {
						t.Errorf("%q: got %q (%v), want %q", text, c.Text, c.Err, following[i])
					}
				}
			}
		}
	}
}

func TestColumnZeroMattersOnlyAfterAnError(t *testing.T) {
	clauses := readSWI("p(X)\n:- a(X),\n\nb('\nq(Y) :- c.\n').\n")
	if len(clauses) != 1 || clauses[0].Err != nil {
		t.Errorf("got %v, want one good clause", clauses)
	}
}

func TestDialectsDiffer(t *testing.T) {
	const rejected = ""
	for _, test := range []struct {
		dialect    Dialect
		text, want string
	}{
		{SWI, `"a"`, `"a"`},
		{ISO, `"a"`, "[|](97,[])"},
		{Scryer, `"a"`, "[|](a,[])"},
		{GNU, "`a\\n`", `'a\\n'`},
		{GNU, `a #\/ b #\/ c`, `#\/(#\/(a,b),c)`},
		{SWI, "'.'(a, b)", "$dot(a,b)"},
		{ISO, "'.'(a, [])", "[|](a,[])"},
		{SWI, "- 1", "-(1)"},
		{ISO, "- 1", "-1"},
		{ISO, "'-' a", "-(a)"},
		{ISO, "f(a :- b)", rejected},
		{ISO, "f()", rejected},
		{ISO, "'a\nb'", rejected},
		{ISO, "1 000", rejected},
		{ISO, "1r2", rejected},
		{ISO, "X.a", rejected},
		{ISO, "dynamic a", rejected},
		{ISO, "/* /* */ a", "a"},
		{Scryer, "1_000", "1000"},
		{GNU, "X #=# Y", "#=#(X,Y)"},
		{SICStus, "block p(-)", "block(p(-))"},
		{SICStus, "foreach(X, L) do a, b", "do(foreach(X,L),,(a,b))"},
		{SICStus, `'\d'`, `'\x7F\'`},
		{Ciao, "P(a)", "call(P,a)"},
		{Ciao, `"\^A"`, "[|](1,[])"},
		{Ciao, "trust pred p(X) : a => b + c # d", "pred(trust,=>(:(p(X),a),#(+(b,c),d)))"},
		{SWI, "'a\r\nb'", `'a\nb'`},
		{SWI, "a ==> b", "==>(a,b)"},
	} {
		got := rejected
		if term, err := ParseTerm(test.text, NewSyntax(test.dialect)); err == nil {
			got = canonical(term)
		}
		if got != test.want {
			t.Errorf("%s %q: got %q, want %q", test.dialect, test.text, got, test.want)
		}
	}
}

func TestAssertionsAreReadInAnyDialect(t *testing.T) {
	for text, want := range map[string]string{
		":- entry p(X) : (ground(X)).":    ":-(entry(:(p(X),ground(X))))",
		":- mode p(+,-), q(?).":           ":-(mode(,(p(+,-),q(?))))",
		":- pred p(?X) :: int => ground.": ":-(pred(::(p(?(X)),=>(int,ground))))",
		":- check calls p/1 : var.":       ":-(calls(check,:(/(p,1),var)))",
		":- mode - 1.":                    ":-(-(mode,1))", // valid without the operators
	} {
		for _, d := range []Dialect{SWI, GNU} {
			clauses := readAll(NewReader(text+"\nentry a.", NewSyntax(d)))
			if got := canonical(clauses[0].Term); clauses[0].Err != nil || got != want {
				t.Errorf("%s %q: got %s (%v), want %s", d, text, got, clauses[0].Err, want)
			}
			if clauses[1].Err == nil {
				t.Errorf("%s %q: the operators outlive the assertion", d, text)
			}
		}
	}
}

func TestSpansAndComments(t *testing.T) {
	text := "% é\n  p('a b', [X]) :- /* in */ (X) = -1. % after\n"
	r := NewReader(text, NewSyntax(SWI))
	c := readAll(r)[0]
	var got []string
	c.Term.Args[1].Walk(func(term *Term) bool {
		got = append(got, spanText(text[c.Offset:], term.Span), spanText(c.Text, term.NameSpan))
		return true
	})
	for _, comment := range r.Comments() {
		got = append(got, spanText(text, comment))
	}
	if want := []string{"(X) = -1", "=", "X", "X", "-1", "-1", "% é", "/* in */", "% after"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestParseTermTakesExactlyOneTerm(t *testing.T) {
	for text, ok := range map[string]bool{"a": true, " a. % c": true, "": false, "a. b": false, "f(": false} {
		_, err := ParseTerm(text, NewSyntax(SWI))
		var syntaxError *SyntaxError
		if (err == nil) != ok || !ok && !errors.As(err, &syntaxError) {
			t.Errorf("%q: got the error %v", text, err)
		}
	}
}

func TestTokens(t *testing.T) {
	text := "p(X, 1.5, \"s\") :- % c\n  w('ab).\nq('x', \x01)."
	letters := [...]string{"a", "V", "n", "s", "p", ".", "%", "!"}
	var got []string
	for token := range Tokens(text, NewSyntax(SWI)) {
		got = append(got, letters[token.Kind]+spanText(text, token.Span))
	}
	want := "ap p( VX p, n1.5 p, s\"s\" p) a:- %% c aw p( a'ab p) .. aq p( a'x' p, !\x01 p) .."
	if got := strings.Join(got, " "); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestStringIsReadable(t *testing.T) {
	for _, text := range []string{
		"p(X) :- a, (b ; c -> d), \\+ e", "lists:append/3", "X is A+B*(C-1)", "- 1", "-a", "a - -1", "1-(2-3)",
		"f('A b', 'it\\'s', \"s\\n\", [a, b|T], {x}, (a, b), -)", "(-) = a", "t{a: 1}.a", "f()",
	} {
		term, err := ParseTerm(text, NewSyntax(SWI))
		if err != nil {
			t.Fatal(err)
		}
		if got := term.String(); got != text {
			t.Errorf("got %s, want %s", got, text)
		}
	}
}
