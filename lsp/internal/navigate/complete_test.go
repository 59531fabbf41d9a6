package navigate

import (
	"cmp"
	"strings"
	"testing"

	"shlin/prolog/project/projecttest"
)

const gnuHeader = "% -*- prolog-system: gnu -*-\n"

func TestComplete(t *testing.T) {
	const defined = "%! zebra(+Owner, -Pet)\n% Solves it.\nzebra(_, _).\nzeal(Word) --> [Word].\n"
	for typed, want := range map[string][]string{
		"p :- ze‸":                     {"zeal(${1:Word}, ${2:Arg2}, ${3:Arg3})", "zebra(${1:Owner}, ${2:Pet})"},
		"p :- ze‸(1).":                 {"zeal", "zebra"},
		"p --> zea‸":                   {"zeal(${1:Word})"},
		"p --> {zeb‸":                  {"zebra(${1:Owner}, ${2:Pet})"},
		"p :- maplist(zeb‸, []).":      {"zebra(${1:Owner})"},
		"zeb‸":                         {"zebra(${1:Owner}, ${2:Pet})"},
		":- dynamic ze‸":               {"zeal//1", "zebra/2"},
		"p :- atom_len‸":               {"atom_length(${1:Atom}, ${2:Length})"},
		"p :- lists:nextt‸":            {"nextto(${1:X}, ${2:Y}, ${3:List})"},
		"p(Item, Other, It) :- q(It‸":  {"Item", "It"},
		":- use_module(library(dcg/b‸": {"dcg/basics"},
		"p(Item) :- q(Item, ‸).":       {"Item", "p(${1:Item})"},
		"p :- zebra(1, 2), ze‸":        {"zebra(${1:Owner}, ${2:Pet})", "zeal(${1:Word}, ${2:Arg2}, ${3:Arg3})"},
		"p :- mu‸":                     {"must_be(${1:Type}, ${2:Term})"},
		":- mu‸":                       {"multifile(${1:PredicateIndicator})"},
		"p :- max_list([], _), max_list([], _), max_list([], _), ma‸": {"max_list(${1:List}, ${2:Max})", "maplist(${1:Goal}, ${2:List1}, ${3:List2})"},
		":- use_module(library(lists)).\np :- ma‸":                    {"maplist(${1:Goal}, ${2:List1}, ${3:List2})"},
		"p :- retract‸":                      {"retract(${1:Term})", "retractall(${1:Head})"},
		"merge_up.\np :- member(_, []), me‸": {"merge_up"},
		"merge_up.\np :- member(_, []), member(_, []), member(_, []), me‸":                                      {"member(${1:Elem}, ${2:List})", "merge_up"},
		"q :- sumlist([], _), sumlist([], _).\n" + strings.Repeat("% far away\n", 200) + "p :- succ(1, _), su‸": {"succ(${1:Int1}, ${2:Int2})"},
		"q :- nb_getval(a, _).\n" + strings.Repeat("% far away\n", 1000) + "p :- nb_‸":                          {"nb_getval(${1:Name}, ${2:Value})"},
		"% ze‸":                  nil,
		"p :- write('ze‸":        nil,
		"p :- write(\"a ze‸\").": nil,
		"p(1‸":                   nil,
	} {
		t.Run(typed, func(t *testing.T) {
			var got []string
			for _, item := range Complete(cursorOf(projecttest.New(t, defined+typed)), max(len(want), 1)).Items {
				got = append(got, cmp.Or(item.Snippet, item.Insert))
			}
			equal(t, got, want...)
		})
	}
}

func TestCompletionKeepsToTheDialect(t *testing.T) {
	for word, want := range map[string][]string{"g_assignb": {"g_assignb(${1:GVarName}, ${2:Value})"}, "string_concat": nil} {
		var got []string
		for _, item := range Complete(cursorOf(projecttest.New(t, gnuHeader+"p :- "+word+"‸")), 1).Items {
			got = append(got, item.Snippet)
		}
		equal(t, got, want...)
	}
}

func TestCompletionAddsTheImport(t *testing.T) {
	x := projecttest.New(t, ":- module(m, []).\np --> «blanks_t»‸.\n")
	found := Complete(cursorOf(x), 10)
	if len(found.Items) == 0 || int(found.Replace.Start) != x.Marked[0].Start || found.Incomplete {
		t.Fatalf("got %+v", found)
	}
	if got := x.Edited(found.Items[0].Edits)[x.File.Path]; !strings.Contains(got, "[]).\n:- use_module(library(dcg/basics)).\np") {
		t.Errorf("got %q", got)
	}
	if short := Complete(cursorOf(projecttest.New(t, "p :- at‸")), 3); len(short.Items) != 3 || !short.Incomplete {
		t.Errorf("got %+v", short)
	}
}

func TestSignatures(t *testing.T) {
	const defined = "%! area(+Side:number, -Area) is det.\narea(_, _).\narea(W, H, A) :- A is W*H.\nword(Text) --> Text.\n"
	for typed, want := range map[string]string{
		"p :- area(‸":                                         "area(«+Side:number», -Area) is det",
		"p :- area(1, ‸":                                      "area(+Side:number, «-Area») is det",
		"p :- area(1, 2, ‸":                                   "area(W, H, «A»)",
		"p :- area(‸1, 2, 3).":                                "area(«W», H, A)",
		"p :- area([1, 2], box(3, ‸":                          "area(+Side:number, «-Area») is det",
		"p :- area(',', \"(\"‸).":                             "area(+Side:number, «-Area») is det",
		"p :- findall(X, area(X, 1), ‸":                       "findall(+Template, :Goal, «-Bag») is det",
		"p :- nth1(1, ‸":                                      "nth1(?Index, «?List», ?Elem) is nondet",
		"p :- zip_clone(‸":                                    "zip_clone(«+Zipper», -Clone) is det",
		gnuHeader + "p :- g_assign(a, ‸":                      "g_assign(+GVarName:callable_term, «?Value»)",
		"app([], L, L).\napp([X|Xs], L, [X|Ys]).\np :- app(‸": "app(«List», L, L3)",
		"p --> ( word(‸":                                      "word(«Text»)//",
		"p :- area(1, 2), ‸":                                  "",
		"fresh(‸":                                             "",
	} {
		t.Run(typed, func(t *testing.T) {
			got := ""
			if list, active, argument := Signatures(cursorOf(projecttest.New(t, defined+typed))); len(list) > 0 {
				label, at := list[active].Label, list[active].Parameters[argument]
				got = label[:at.Start] + "«" + label[at.Start:at.End] + "»" + label[at.End:]
			}
			if got != want {
				t.Errorf("got %q, want %q", got, want)
			}
		})
	}
}

func TestTheCommonestComesFirst(t *testing.T) {
	for name := range strings.FieldsSeq(`true format fail var option write member assert nonvar throw findall
		functor call maplist arg append ground close number statistics debug open length reverse`) {
		x := projecttest.New(t, "zz :- "+name[:3]+"‸")
		if got := Complete(cursorOf(x), 1).Items; len(got) == 0 || got[0].Insert != name {
			t.Errorf("%s gives %+v first, want %s", name[:3], got, name)
		}
	}
}
