package check

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"shlin/prolog/project/projecttest"
	"shlin/prolog/source"
)

func TestRedefined(t *testing.T) {
	expect(t, redefined.Code, map[string]string{
		"standard": "«length(a, 1)».\nlength(a, b, c).\nappend(a, b, c).\n«write(X)» :- print(X).\n«atom_length» --> [].",
		"control":  "«a ; b» :- c.\n«a -> b».\n«\\+ a».",
		"declared": ":- redefine_system_predicate(write(_)).\nwrite(_).",
		"expanded": "term_expansion(length(A, B), size(A, B)).\nlength(a, 1).",
		"branch":   ":- if(\\+ current_predicate(foo/1)).\nground(_).\n:- endif.",
		"Ciao":     ":- module(_, [write/1], [assertions]).\nwrite(_).",
	})
}

func TestMissingNeck(t *testing.T) {
	expect(t, missingNeck.Code, map[string]string{
		"refused":  "«dynamic(p/1)».\n«initialization(q)».\n«op(700, xfx, is_a)».\nq.",
		"accepted": "«module(m, [p/1])».\n«use_module(library(lists))».\n«table(p/1)».\np(_).",
		"facts":    "module(maths, [algebra]).\nmodule(art, []).\ntable(kitchen).\ntable(a/2).\ninclude(x).\nop(plus, 1, 2).",
	})
}

func TestNotCallable(t *testing.T) {
	expect(t, notCallable.Code, map[string]string{
		"body":     "p :- «10».\np :- nl, ( «\"bye\"» ; \\+ m:«1.5» ).\np :- «[]».\np :- «_».\np(G) :- G, [file].",
		"grammar":  "p --> \"a\", [1], [], «1», {«2»}, «[a|b]».",
		"argument": "p :- findall(_, «1», _), catch(1, _, true), call(1 + 2).\n:- «3».",
	})
}

func TestMixedRules(t *testing.T) {
	expect(t, mixedRules.Code, map[string]string{"both": "p(a) => true.\n«p(b)».\nq :- true.\n«q» => true.\nr(a) => true.\nr(b) => true."})
}

func TestModuleHeader(t *testing.T) {
	expect(t, moduleHeader.Code, map[string]string{
		"late":           ":- use_module(library(lists)).\n:- «module(m, [])».",
		"after a clause": "p.\n:- «module(m, [])».",
		"second":         ":- module(m, []).\n:- «module(n, [])».",
		"encoding":       ":- encoding(utf8).\n:- module(m, []).",
		"conditional":    ":- if(flag(a, 1, 1)).\n:- module(m, []).\n:- else.\n:- module(n, []).\n:- endif.",
	})
}

func TestDeclaration(t *testing.T) {
	expect(t, declaration.Code, map[string]string{
		"exports":     ":- module(m, [p/0, «p», «q(X)», «p/a», r//0, op(700, xfx, is_a)]).\n:- export(«p»).",
		"no list":     ":- module(m, «p/0»).",
		"dynamic":     ":- dynamic a/1, «b», [c/1, m:d/2], e/1 as incremental, «length/2».\n:- dynamic(f/1, «g/1»).\n:- dynamic([h/1], [incremental(true)]).",
		"computed":    ":- forall(member(I, [a/1]), dynamic(I)).",
		"other arity": ":- table «fib»/3, path/2.\n:- meta_predicate «fib»(0).\nfib(0, 1).\npath(a, b).",
	})
}

func TestImports(t *testing.T) {
	const a, b = "\n-- a.pl --\n:- module(a, [p/1]).\np(1).\nq(1).", "\n-- b.pl --\n:- module(b, [p/1]).\np(2)."
	expect(t, imports.Code, map[string]string{
		"not exported":     ":- use_module(a, [p/1, «q/1», «p/2» as r])." + a,
		"passed on":        ":- use_module(b, [p/1]).\n:- use_module(a)." + a + "\n-- b.pl --\n:- module(b, []).\n:- reexport(a).",
		"exported again":   ":- use_module(b).\n:- use_module(a)." + a + "\n-- b.pl --\n:- module(b, [p/1]).\n:- use_module(a).",
		"other library":    ":- use_module(library(lists), [append/3, «maplist/3», newer/1]).",
		"clash":            ":- use_module(a).\n:- use_module(«b»)." + a + b,
		"listed clash":     ":- use_module(a, [p/1]).\n:- use_module(b, [«p/1»])." + a + b,
		"renamed":          ":- use_module(a).\n:- use_module(b, [p/1 as q]).\n:- use_module(b, except([p/1])).\n:- use_module(a)." + a + b,
		"libraries":        ":- use_module(library(http/http_server)).\n:- use_module(library(http/html_write)).",
		"library and file": ":- use_module(library(lists)).\n:- use_module(«a»).\n-- a.pl --\n:- module(a, [last/2]).\nlast(_, _).",
		"defined before":   "p(3).\n:- use_module(a, [«p/1»])." + a,
		"excepted":         ":- use_module(a, except([p/1, «z/1»]))." + a,
		"near a library's": ":- use_module(library(lists), [«apend/3», «last/3», subseq/3, blast/2]).",
		"one module twice": ":- use_module(a).\n:- use_module(«b»).\n:- use_module(a).\n-- b.pl --\n:- module(a, [])." + a,
		"defined too":      ":- use_module(a, [p/1]).\n«p(3)»." + a,
		"overridden":       ":- use_module(a).\np(3)." + a,
		"plain file":       ":- use_module(«a»).\n:- ensure_loaded(b).\n-- a.pl --\np.\n-- b.pl --\nq.",
	})
}

var swiError = regexp.MustCompile(`ERROR: .*main\.pl:(\d+):`)

// With one term a line, we report an error on just the lines that SWI-Prolog refuses.
func TestRefusalsAgreeWithSWI(t *testing.T) {
	x := projecttest.New(t, `length(a, 1).
append(a, b, c).
succ(a, b).
dynamic(p/1).
a ; b :- true.
c :- 1.
d :- "text".
e :- [].
f --> "text", [].
g --> 1.
h --> [a|b].
i(a) => true.
i(b).
:- dynamic j.
:- dynamic length/2.
:- dynamic k/1, l//1.
:- export(m).
:- use_module(library(lists), [last/2]). last(a, b).
:- module(late, []).
n(1).
:- assertz(n(2)).
:- assertz(k(2)).
:- 1 < foo + 1.
:- 1 < "a" + [0] + pi.
:- format("~w ~w", [a]).
:- format(atom(_), "~*c~t~a~20|", [1, 0'a, b]).
`)
	ours, theirs := map[int]bool{}, map[int]bool{}
	for _, d := range Text(x.Program, x.File) {
		line, _ := x.File.Lines.Position(d.Place.Start)
		ours[line] = ours[line] || d.Severity == source.Error
	}
	for _, match := range swiError.FindAllStringSubmatch(x.Run(t, "consult(main)"), -1) {
		line, _ := strconv.Atoi(match[1])
		theirs[line] = true
	}
	for i, line := range strings.Split(x.File.Text, "\n") {
		if ours[i+1] != theirs[i+1] {
			t.Errorf("we report: %t, SWI-Prolog does: %t, of %s", ours[i+1], theirs[i+1], line)
		}
	}
}
