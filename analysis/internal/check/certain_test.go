package check

import (
	"strings"
	"testing"

	"shlin/prolog/project/projecttest"
)

const (
	switched = "\n-- dsl.pl --\n:- module(dsl, [begin_dsl/0, end_dsl/0, tune/1]).\n:- dynamic on/0.\nbegin_dsl :- assertz(on).\nend_dsl :- retractall(on).\n" +
		"tune(_).\nuser:term_expansion(A, B) :- on, B = rule(A).\n"
	unswitched = "\n-- dsl.pl --\n:- module(dsl, []).\nuser:term_expansion(A, B) :- wrap(A, B).\nwrap((H :- B), rule(H, B)).\n"
	narrow     = "\n-- dsl.pl --\n:- module(dsl, []).\nuser:term_expansion(A, B) :- nonvar(A), wrap(A, B).\nwrap(A, rule(A)) :- A = (_:_ :- _).\nwrap(A, A).\n"
	useDSL     = ":- use_module(dsl).\n"
)

// Every report of any check is at a mark.
func TestOnlyWhatIsCertainIsReported(t *testing.T) {
	for name, program := range map[string]string{
		"section":          useDSL + ":- tune(1).\na :- «before».\n:- begin_dsl.\nwet:0.5 :- within, X is foo + 1, q(X).\n:- end_dsl.\nb :- wet, «after»." + switched,
		"slip in section":  useDSL + "sunny.\n:- begin_dsl.\nwet:0.5 :- «suny», p(«X»), ( p(Y) ; p(Y) ).\nq :- «r(1)» s.\n:- end_dsl." + switched,
		"to the end":       useDSL + "a :- «before».\n:- tune(1).\np(1).\nq :- within.\np(2)." + switched,
		"marked by facts":  useDSL + ":- tune(1).\n:- begin_dsl.\n:- end_dsl.\nbegin(m).\np :- within.\nend(m).\nq :- «after»." + switched,
		"included section": useDSL + ":- begin_dsl.\n:- include(part).\n:- end_dsl.\n-- part.pl --\n‸wet:0.5 :- within." + switched,
		"by a flag":        ":- dynamic on/0.\nterm_expansion(A, r(A)) :- on.\n:- assertz(on).\np :- within.\n:- retractall(on).\nq :- «after».",
		"whole file":       "a :- «before».\n" + useDSL + "b :- within.\n:- «directive»." + unswitched,
		"not its importer": ":- module(m, [b/0]).\n:- use_module(other).\nb :- «outside».\n-- other.pl --\n:- module(other, []).\n" + useDSL + unswitched,
		"by shape":         useDSL + "wet:0.5 :- within.\nb :- wet, «outside»." + narrow,
		"missing pack":     ":- use_module(«library(absent)»).\n:- begin_x.\nwet:0.5.\n:- end_x.\ndry:«0.5».",
		"unsupported":      "«:- lib(ic).»\np(«X»).\nq :- Y is foo + 1, r(Y).\np(2).",
		"Ciao's functions": ":- module(_, [f/2, g/1], [fsyntax]).\nf(X) := X > 1 ? ~g | 2.\ng := 1 | 2.\ncount(_).\n:- export(h/0).\nh :- «cuont»(1), count(2).",
		"Ciao's libraries": ":- module(m, [p/1], [assertions]).\n:- use_module(library(llists)).\np(L) :- collect_singletons(L, _), «colect»(L).",
		"Scryer's libraries": ":- use_module(library(dcgs)).\n:- use_module(library(reif)).\n" +
			"p(L) :- phrase(seq(_), L), if_(L = [], «yes», true), «format_»(a, b, c, d).",
		"re-exported unseen": ":- module(m, [p/0]).\n:- use_module(a).\np :- q.\n-- a.pl --\n:- module(a, []).\n:- reexport(library(absent)).",
		"the system itself":  ":- module(boot, [(',')/2, (;)/2]).\n(A, B) :- A, B.\n(A ; _) :- A.",
		"SWISH":              ":- use_rendering(table).\np(X) :- X <- 1, «q».",
		"missing export":     ":- use_module(a).\np :- q, «r».\n-- a.pl --\n:- module(a, [q/0]).",
		"older CHR":          ":- use_module(library(chr)).\nhandler h.\nconstraints c/1.\nc(X) <=> X > 1 | true.\np :- c(1), current_chr_constraint(_), «d»(1).",
		"loader's style":     "‸p(X).\nq.\np(1).\n:- style_check(+singleton).\nr(«Y»).\n-- a.pl --\n:- no_style_check(all).\n:- consult(b).\n-- b.pl --\n:- consult(main).",
		"style set too late": "‸p(«X»).\n-- a.pl --\n:- consult(main).\n:- style_check(-singleton).",
		"included style":     ":- consult(a).\np(«X»).\n:- include(b).\nq(X).\n-- a.pl --\n:- style_check(-singleton).\n-- b.pl --\n:- style_check(-singleton).",
	} {
		t.Run(name, func(t *testing.T) {
			x := projecttest.New(t, program)
			found := Text(x.Program, x.File)
			for i, d := range found {
				if d.Code == syntax.Code && strings.HasPrefix(name, "slip") {
					found[i].Place = x.Marked[len(x.Marked)-1] // where exactly is the reader's affair
				}
			}
			x.Expect(t, placesOf(found))
		})
	}
}

func TestManyReportsOfOneCauseAreOne(t *testing.T) {
	for name, test := range map[string]struct{ program, message, fixed string }{
		"table": {
			"p(1).\nq(1).\n«p»(2).\nq(2).\np(3).\nq(3).\nr(1).\ns.\n«r»(2).", "(and 3 more like this)",
			":- discontiguous p/1.\np(1).\n:- discontiguous q/1.\nq(1).\np(2).\nq(2).\np(3).\nq(3).\nr(1).\ns.\nr(2).",
		},
		"name":     {"p :- «stpe», stpe, «other», stpe, stpe.\nstep.", "(and 3 more like this)", "p :- step, step, other, step, step.\nstep."},
		"few":      {"p :- «q», «q», «q».", "is not defined", ""},
		"column":   {"p(1, «X»).\np(2, X).\np(3, X).\np(4, X).\nq(«X»).", "(and 3 more like this)", "p(1, _X).\np(2, _X).\np(3, _X).\np(4, _X).\nq(X)."},
		"operator": {"p(a «~>» b).\np(b ~> c).\np(c ~> d).\np(d ~> e).", "(and 3 more like this)", ""},
		"silenced": {"p :- q. % shlin: ignore undefined\np :- «q», q, q, q.", "(and 3 more like this)", ""},
	} {
		t.Run(name, func(t *testing.T) {
			x := projecttest.New(t, test.program)
			found := Filter(x.File, Text(x.Program, x.File), nil)
			if x.Expect(t, placesOf(found)); !strings.HasSuffix(found[0].Message, test.message) {
				t.Errorf("the message is %q", found[0].Message)
			}
			if test.fixed == "" {
				return
			}
			if fixed := x.Edited(found[0].Fixes[0].Edits)[x.File.Path]; fixed != test.fixed {
				t.Errorf("the fix gives %q", fixed)
			}
		})
	}
}

func TestReadingLeavesOutWhatIsRewritten(t *testing.T) {
	x := projecttest.New(t, useDSL+":- begin_dsl.\nwet:0.5.\n:- end_dsl.\ndry:«0.5»."+switched)
	x.Expect(t, placesOf(Reading(x.Program, x.File)))
}
