package lsp

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"shlin/lsp/lsptest"
	"shlin/prolog/prologtest"
)

const libraryUser = `:- use_module(library(lists), [last/2]).
:- dynamic seen/1.
p(L, X) :- nth1(1, L, X), maplist(succ, L, _), findall(Y, seen(Y), _), atom_length(X, _).
broken :- msort([], _), (.
`

func (b buffer) hoverAt(marked string) string {
	b.e.t.Helper()
	var hover struct{ Contents struct{ Value string } }
	b.e.call("textDocument/hover", b.at(marked), &hover)
	return hover.Contents.Value
}

func (b buffer) definitionsAt(marked string) (found []lsptest.Location) {
	b.e.t.Helper()
	b.e.call("textDocument/definition", b.at(marked), &found)
	return found
}

// withSystem starts a server on a machine whose SWI-Prolog has only this library(lists).
func withSystem(t *testing.T, lists string) (b buffer, listsURI string) {
	home := newEditor(t, files{"library/lists.pl": lists})
	t.Setenv("SWI_HOME_DIR", home.root)
	return start(t, files{"main.pl": libraryUser}, options{}).open("main.pl"), home.uri("library/lists.pl")
}

func TestTheManualNeedsNoSources(t *testing.T) {
	b, _ := withSystem(t, "")
	for marked, want := range map[string][]string{
		"nt‸h1":    {"nth1(?Index, ?List, ?Elem) is nondet", "counting from 1", "library(lists)", "https://www.swi-prolog.org/pldoc/man?predicate=nth1/3"},
		"su‸cc":    {"succ(?Int1, ?Int2) is semidet", "Built in."},
		"fin‸dall": {"findall(+Template, :Goal, -Bag) is det"},
		"la‸st":    {"last(?List, ?Last)"},
		"dyn‸amic": {"dynamic(:PredicateIndicator)"},
		"ms‸ort":   {"keeps duplicates"},
	} {
		contains(t, b.hoverAt(marked), want...)
	}
	if got := b.definitionsAt("nt‸h1"); len(got) != 0 {
		t.Errorf("without its source, nth1/3 is defined at %v", got)
	}

	var list struct {
		Items []struct {
			Label         string
			Documentation struct{ Value string }
		}
	}
	b.e.call("textDocument/completion", b.at("ma‸plist"), &list)
	if len(list.Items) == 0 || list.Items[0].Label != "maplist/3" {
		t.Fatalf("got %+v", list)
	}
	contains(t, list.Items[0].Documentation.Value, "maplist(:Goal, ?List1, ?List2)", "Calls Goal", "man?predicate=maplist/3")

	var help struct{ Signatures []struct{ Label string } }
	b.e.call("textDocument/signatureHelp", b.at("atom_length(‸"), &help)
	if len(help.Signatures) != 1 || help.Signatures[0].Label != "atom_length(+Atom, -Length) is det" {
		t.Errorf("got %+v", help)
	}
}

func TestInstalledSourcesAreReadAndNotRun(t *testing.T) {
	trace := filepath.Join(t.TempDir(), "ran")
	b, lists := withSystem(t, ":- module(lists, [nth1/3]).\n:- tell('"+trace+"').\n%! nth1(?I, ?L, ?E)\n%  As this machine has it.\n/*😀*/ nth1(_, _, _).\n")
	contains(t, b.hoverAt("nt‸h1"), "nth1(?Index, ?List, ?Elem)", "As this machine has it.")
	if got := b.definitionsAt("nt‸h1"); len(got) != 1 || got[0].URI != lists || got[0].Range.Start != (lsptest.Position{Line: 4, Character: 7}) {
		t.Errorf("nth1/3 is defined at %+v", got)
	}
	if got := b.definitionsAt("library(li‸sts)"); len(got) != 1 || got[0].URI != lists {
		t.Errorf("library(lists) is at %+v", got)
	}
	if _, err := os.Stat(trace); err == nil {
		t.Error("a directive was run")
	}
}

func TestTheRealSystemIsFound(t *testing.T) {
	prologtest.Tool(t, "swipl")
	b := start(t, files{"main.pl": libraryUser}, options{}).open("main.pl")
	for marked, file := range map[string]string{"ma‸plist": "/library/apply.pl", "fin‸dall": "/boot/bags.pl", "la‸st": "/library/lists.pl"} {
		if got := b.definitionsAt(marked); len(got) != 1 || !strings.HasSuffix(got[0].URI, file) {
			t.Errorf("%s is defined at %+v, want %s", marked, got, file)
		}
	}
}

func TestInstalledPacksAreDocumented(t *testing.T) {
	store := newEditor(t, files{"greet/pack.pl": "", "greet/prolog/greet.pl": ":- module(greet, [hello/1]).\n%! hello(+Name) is det.\n%  Greets someone.\nhello(_).\n"})
	t.Setenv("SWIPL_PACK_PATH", store.root)
	b := start(t, files{"main.pl": ":- use_module(library(greet)).\nmain :- hello(you).\n"}, options{}).open("main.pl")
	contains(t, b.hoverAt("he‸llo"), "hello(+Name) is det", "Greets someone.")
	if got := b.definitionsAt("he‸llo"); len(got) != 1 || got[0].URI != store.uri("greet/prolog/greet.pl") {
		t.Errorf("hello/1 is defined at %+v", got)
	}
}
