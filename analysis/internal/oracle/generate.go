package oracle

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// Random programs are expanded from templates. In one, <kind> stands for a
// random template of that kind, <var> for a variable of the clause, and <new>
// for one that has not occurred yet, which makes a goal more likely to succeed.

// leaves are the templates that end the expansion.
var leaves = map[string][]string{
	"term":     {"<var>", "<var>", "<var>", "<new>", "a"},
	"list":     {"[<var>, <var>]", "[<var>]", "[]", "[a, b]", "[<new>, <var>, <new>]"},
	"goal":     {"<var> = <term>", "<new> = <term>", "<call>", "<call>"},
	"grammar":  {"[<term>]", "[]", "n1(<term>)"},
	"closure1": {"p1", "p2(<term>)", "=(<term>)", "var", "nonvar"},
	"closure2": {"p2", "p3(<term>)", "=", "twice"},
	"closure3": {"p3", "pair"},
	"shaped":   {"a", "1", "2.5", `"s"`, "[]", "[a, 1]", "g(<var>)", "[<var>|<new>]", "f(b, <var>)"},
}

var branches = map[string][]string{
	"term": {"f(<term>, <term>)", "f(<var>, <var>)", "g(<term>)", "[<term>|<var>]", "<list>"},
	"list": {"[<term>, <term>]", "[<term>|<list>]", "[<term>|<var>]", "<var>"},
	"grammar": {
		"<grammar>, <grammar>", "( <grammar> ; <grammar> )", "( <grammar> -> <grammar> ; <grammar> )", `\+ (<grammar>)`,
		"{ <goal> }", "[<term>, <term>]", "call(<closure3>, <term>)", "!", `"ab"`, "p3(<term>)", "n2(<term>)",
	},
}

// features are the kinds of goal. A program uses only a few, since one that
// suspends a goal or calls an unknown one makes the hints on all the others weaker.
var features = [][]string{
	{ // control
		"( <body> ; <body> )", "( <body> -> <body> ; <body> )", "( <body> *-> <body> ; <body> )", "( <goal> -> <goal> )",
		`\+ \+ (<body>)`, `( \+ <test> -> <body> ; <body> )`, "!", "once((<body>))", "ignore((<body>))", "call((<body>))",
		"( <test> -> <body> ; <body> )", "( <test>, ! ; <goal> )", "forall(<goal>, ignore(<goal>))", "( <goal>, fail ; true )",
	},
	{ // tests
		"<test>", "( <test> -> <goal> ; <goal> )", "( <test>, <goal> ; <goal> )", "<test>, !", "compare(<new>, <term>, <term>)",
	},
	{ // all solutions
		"findall(<term>, (<body>), <result>)", "findall(<term>, <goal>, <result>, <var>)", "bagof(<term>, (<body>), <result>)",
		"setof(<term>, <var>^(<body>), <result>)", "aggregate_all(count, <goal>, <new>)", "aggregate_all(bag(<term>), <goal>, <result>)",
		"bagof(<var>, member(<var>, <list>), <result>)", "limit(2, <goal>)", "foreach(member(<var>, <list>), <goal>)",
		"aggregate(count, <goal>, <new>)", "distinct(<var>, <goal>)",
	},
	{ // terms
		"functor(<var>, f, 2)", "functor(g(<term>), <new>, <new>)", "arg(<new>, f(<term>, <term>), <var>)", "g(<term>) =.. <result>",
		"<result> =.. [f, <term>, <term>]", "copy_term(<term>, <result>)", "term_variables(<term>, <result>)",
		"catch(arg(1, <var>, <result>), _, true)", "numbervars(<var>, 0, <new>)", "unifiable(<term>, <term>, <result>)",
	},
	{ // lists
		"member(<term>, <list>)", "append(<list>, <term>, <result>)", "append(<new>, <new>, <list>)", "reverse(<list>, <result>)",
		"select(<var>, <list>, <result>)", "length(<list>, <new>)", "msort([<term>, <term>], <result>)", "nth1(<new>, <list>, <var>)",
		"sort([<term>, <term>, <var>], <result>)", "subtract(<list>, <list>, <result>)", "pairs_keys_values(<result>, <list>, <new>)",
	},
	{ // closures
		"call(<closure1>, <term>)", "call(<closure2>, <term>, <result>)", "maplist(<closure1>, <list>)",
		"maplist(<closure2>, <list>, <result>)", "foldl(<closure3>, <list>, <term>, <result>)", "include(<closure1>, <list>, <result>)",
		"each(<closure2>, <list>, <result>)", "both(<closure2>, both(<closure2>, <closure2>), <term>, <result>)",
		"Goal = (<call>), <goal>, call(Goal)", "convlist(<closure2>, <list>, <result>)",
	},
	{ // lambdas
		"maplist([<var>]>>(<call>), <list>)", "maplist({<var>}/[<var>, <var>]>>(<var> = <term>), <list>, <result>)",
		"call([<term>]>>(<var> = <term>), <term>)", "call({<var>}/p2(<var>), <term>)", "foldl([In, S0, S]>>(S = f(In, S0)), <list>, <term>, <result>)",
	},
	{ // goals that are made at run time
		"same(Made, <call>), call(Made)", "Univ =.. [p2, <term>, <term>], Univ", "atom_concat(p, 1, Name), call(Name, <term>)",
		"forall(member(Each, [p1(<term>), p2(<term>, <term>)]), ignore(Each))", "same(Closure, <closure2>), maplist(Closure, <list>, <result>)",
	},
	{ // grammar rules
		"phrase(n1(<term>), <result>)", "phrase(n2(<term>), <list>, <result>)", "phrase((<grammar>), <result>, <var>)", "n2(<term>, <var>, <var>)",
	},
	{ // the database
		"assertz(fact(<term>, <term>))", "fact(<term>, <result>)", "retract(fact(<var>, <result>))", "retractall(fact(<term>, b))",
		"assertz((fact(<var>, <var>) :- <call>))", "clause(fact(<var>, <var>), <new>)", "nb_setval(key, g(<term>))",
	},
	{ // records, and goals that are kept in a table or in the database
		"recorda(key, <term>), recorded(key, <result>)", "ignore(recorded(<new>, g(<result>)))", "assertz(fact(go, <call>)), fact(go, Kept), call(Kept)",
		"same(Stored, fact(a, <term>)), assertz(Stored)", "same(Sought, fact(<var>, <result>)), retract(Sought)", "fact(<var>, [<result>|<new>])",
	},
	{ // assignment, to terms that are never ground: see docs/limits.md
		"same(Cell, c(<term>, _)), same(Cell, Alias), setarg(1, Cell, <term>), Alias = c(<result>, _)",
		"Count = n(a, _), same([Count], Counts), ( nb_setarg(1, Count, b), fail ; Counts = [n(<result>, _)] )",
	},
	{ // global variables, whose values are never unbound: see docs/models.md
		"b_setval(key, g(<term>))", "b_setval(key, g(<term>)), <goal>, b_getval(key, <result>)", "ignore(nb_current(key, <result>))",
		"nb_setval(key, g(<term>)), nb_getval(key, <result>)",
	},
	{ // coroutines
		"freeze(<var>, <goal>)", "freeze(<var>, <var> = <term>)", "when(ground(<term>), <goal>)", "when(?=(<var>, <var>), <call>)",
		"<var> = a", "( var(<var>) -> <goal> ; true )", "term_variables(<term>, <result>)", "copy_term(<term>, <result>)",
	},
	{"dif(<term>, <term>)", "dif(<var>, <new>)"},
	{ // exceptions
		"catch((<body>, throw(g(<term>))), g(<result>), <goal>)", "catch((<body>), <var>, true)", "( <test> -> throw(g(<term>)) ; true )",
		"setup_call_cleanup(<goal>, (<body>), <goal>)", "once(call_cleanup(<goal>, <goal>))", "catch(atom_length(<var>, <new>), <new>, true)",
	},
	{ // tabling
		"tabled(<term>, <result>)", "tabled(<var>, <var>)", "first(<term>, <new>)", "joined(<term>, <new>)",
	},
	{ // single-sided unification
		"matched(<term>, <result>)",
	},
}

// mixture has goals in which shapes meet assignment, cyclic terms, attributes, exceptions and the store.
var mixture = []string{
	"same(<shaped>, <result>)", "same(<var>, <shaped>)", "( <var> = <shaped> ; <var> = <shaped> )", "member(<new>, [<shaped>, <shaped>])",
	"( atom(<var>) -> <goal> ; true )", "( is_list(<var>) -> <goal> ; true )", "( integer(<var>) -> <goal> ; true )",
	"same(c(<shaped>, _), Box), <attempt>, setarg(1, Box, <shaped>), arg(1, Box, <result>)",
	"same([c(a, _)], Boxes), Boxes = [Inner], nb_setarg(1, Inner, g(1)), member(c(<result>, _), Boxes)",
	"same(c(1, _), Saved), assertz(fact(box, Saved)), fact(box, Got), Got = c(_, _), setarg(1, Got, <shaped>), Got = c(<result>, _)",
	"same(c(1, _), Held), b_setval(box, Held), setarg(1, Held, <shaped>), b_getval(box, c(<result>, _))",
	"same(c(1, _), Tried), catch((nb_setarg(1, Tried, b), throw(g(Tried))), g(c(<result>, _)), true), Tried = c(<result>, _)",
	"same(c(1, _), Watched), freeze(Bell, setarg(1, Watched, a)), <attempt>, Bell = 1, Watched = c(<result>, _)",
	"Ring = [<shaped>|Ring], same(Ring, [_, <result>|_])", "same(Knot, f(Knot, <shaped>)), arg(1, Knot, f(_, <result>))",
	"Loop = f(Loop, <shaped>), catch(throw(Loop), f(f(_, <result>), _), true)", "Turn = g(Turn), nb_setval(key, Turn), nb_getval(key, g(<result>))",
	"freeze(<var>, <var> = <shaped>)", "freeze(<var>, assertz(fact(<shaped>, <shaped>)))", "when(nonvar(<var>), nb_setval(key, g(<shaped>)))",
	"catch((freeze(Fuse, throw(g(<shaped>))), Fuse = 1), g(<result>), true)", "put_attr(Marked, mark, <shaped>), get_attr(Marked, mark, <result>)",
	"assertz(fact(<shaped>, <shaped>)), fact(<result>, <result>)", "ignore(retract(fact(<result>, <shaped>)))", "ignore(nb_current(key, g(<result>)))",
	"catch((assertz(fact(a, <shaped>)), atom_length(_, _)), error(<result>, _), fact(a, <result>))", "catch(throw(<shaped>), <new>, true)",
	"findall(<shaped>, <goal>, Found), msort(Found, <result>)", "list_to_assoc([k-(<shaped>)], Tree), get_assoc(k, Tree, <result>)",
	"option(o(<result>), [p(<shaped>), o = <shaped>], <shaped>)", "same(g(<shaped>), Whole), Whole =.. [_|<result>]",
}

var tests = []string{
	"var(<var>)", "nonvar(<var>)", "ground(<term>)", "atom(<var>)", "compound(<var>)",
	"<var> == <term>", `<var> \== <term>`, `<var> \= <term>`, "is_list(<var>)",
}

// definitions are the templates of clauses. A program has those that it calls.
var definitions = []struct{ name, text string }{
	{"matched", "matched(f(<var>, <var>), <var>) => <body>.\nmatched(<var>, <var>), <test> => <goal>.\nmatched(_, _) => true."},
	{"joined", ":- table joined(_, lattice(join/3)).\njoin(A, B, C) :- ( compound(A) -> C = A ; C = f(A, B) ).\njoined(<term>, <term>).\njoined(<var>, <term>) :- <goal>."},
	{"first", ":- table first(_, first).\nfirst(<var>, <term>) :- <goal>."},
	{"tabled", ":- table tabled/2.\ntabled(<var>, <var>) :- tabled(<var>, <var>), <goal>.\ntabled(<term>, <term>)."},
	{"n2", "n2(<term>), [<term>] --> <grammar>.\nn2(<var>) --> <grammar>, <grammar>."},
	{"n1", "n1(<var>) --> [<term>], <grammar>.\nn1(<term>) --> []."},
	{"p3", "p3(<var>, <term>, <new>) :- <body>.\np3(<term>, <new>, <term>)."},
	{"p2", "p2(<term>, <term>).\np2(<var>, <new>) :- <body>."},
	{"p1", "p1(<term>) :- <goal>.\np1(<var>)."},
}

const commonText = `:- dynamic fact/2.
fact(X, g(X)).
same(X, X).
twice(X, f(X, X)).
pair(X, Y, f(X, Y)).
each(_, [], []).
each(G, [X|Xs], [Y|Ys]) :- call(G, X, Y), each(G, Xs, Ys).
both(F, G, X, Z) :- call(F, X, Y), call(G, Y, Z).
`

var placeholder = regexp.MustCompile(`<[a-z0-9]+>`)

type generator struct {
	*rand.Rand
	goals []string
	// variables counts those of the current clause.
	variables int
}

// Generate returns the random program of a seed.
func Generate(seed uint64) Program {
	const entries, mostFeatures = 6, 4
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 1))}
	for range 1 + g.IntN(mostFeatures) {
		g.goals = append(g.goals, pick(g.Rand, features)...)
	}
	if seed%4 == 1 {
		g.goals = slices.Concat(g.goals[:min(len(g.goals), mostFeatures)], mixture)
	}
	p := Program{Name: fmt.Sprint("seed ", seed), OccursCheck: seed%3 == 0}
	for i := range entries {
		p.Goals = append(p.Goals, fmt.Sprint("top", i))
		p.Text += g.clauses(p.Goals[i] + " :- <body>, <body>, <all>.")
	}
	for pending, added := definitions, true; added; {
		added = false
		for i, d := range pending {
			if regexp.MustCompile(`\b`+d.name+`\b`).MatchString(p.Text) || d.name == "p1" {
				p.Text += g.clauses(d.text)
				pending, added = append(pending[:i:i], pending[i+1:]...), true
				break
			}
		}
	}
	p.Text += commonText
	return p
}

func (g *generator) clauses(templates string) (text string) {
	const depth = 3
	for template := range strings.SplitSeq(templates, "\n") {
		g.variables = 0
		text += g.expand(template, depth) + "\n"
	}
	return text
}

func (g *generator) expand(template string, depth int) string {
	return placeholder.ReplaceAllStringFunc(template, func(kind string) string { return g.make(kind[1:len(kind)-1], depth) })
}

func (g *generator) make(kind string, depth int) string {
	const mostVariables = 9
	switch kind {
	case "var", "new":
		if g.variables == 0 || g.variables < mostVariables && (kind == "new" || g.IntN(g.variables+1) == 0) {
			g.variables++
			return string(rune('A' + g.variables - 1))
		}
		return string(rune('A' + g.IntN(g.variables)))
	case "all": // keeps the variables in the hints up to here
		return "[" + strings.Join(strings.Split("ABCDEFGHI"[:g.variables], ""), ", ") + `] \== a`
	case "result":
		return g.expand(pick(g.Rand, []string{"<new>", "<new>", "<new>", "<var>", "[<var>|<new>]"}), depth)
	case "test":
		return g.expand(pick(g.Rand, tests), depth-1)
	case "call":
		return g.expand(pick(g.Rand, []string{"p1(<term>)", "p2(<term>, <term>)", "p3(<term>, <term>, <term>)", "same(<var>, <term>)"}), depth-1)
	case "body":
		return g.expand(pick(g.Rand, []string{"<goal>", "<goal>, <goal>", "<goal>, <attempt>", "<attempt>, <goal>"}), depth)
	case "attempt":
		return g.expand("( <goal> ; true )", depth)
	case "goal":
		if depth > 1 && g.IntN(3) > 0 {
			return "(" + g.expand(pick(g.Rand, g.goals), depth-1) + ")"
		}
	}
	if depth > 0 && branches[kind] != nil && g.IntN(2) == 0 {
		return g.expand(pick(g.Rand, branches[kind]), depth-1)
	}
	return g.expand(pick(g.Rand, leaves[kind]), depth-1)
}
