package manual

import (
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"shlin/prolog"
	"shlin/prolog/prologtest"
	"shlin/prolog/stdlib"
)

func (k key) predicate() *stdlib.Predicate { return stdlib.Find(k.library, k.name, k.arity) }

func TestEntries(t *testing.T) {
	const site = "https://www.swi-prolog.org/pldoc/"
	for name, want := range map[string][2]string{
		"lists:nth1/3":                  {"nth1(?Index, ?List, ?Elem) is nondet", "man?predicate=nth1/3"},
		"lists:max_list/2":              {"max_list(+List:list(number), -Max:number) is semidet", "man?predicate=max_list/2"},
		"system:atom_length/2":          {"atom_length(+Atom, -Length) is det", "man?predicate=atom_length/2"},
		"system:=../2":                  {"?Term =.. ?List is semidet", "man?predicate=%3D../2"},
		"system:nl/0":                   {"nl is det", "man?predicate=nl/0"},
		"system:call/3":                 {"call(:Goal, +ExtraArg1, +ExtraArg2) is nondet", "man?predicate=call/2"},
		"dcg/basics:blanks/2":           {"blanks// is det", "man?predicate=blanks//0"},
		"dcg/basics:number/3":           {"number(+Number)// is det; number(-Number)// is semidet", "man?predicate=number//1"},
		"prolog_code:pi_head/2":         {"pi_head(?PredicateIndicator, ?Goal) is det", "doc_for?object=prolog_code%3A%28pi_head%29/2"},
		"filesex:directory_file_path/3": {"directory_file_path(+Directory, +File, -Path) is det; directory_file_path(?Directory, ?File, +Path) is det", "man?predicate=directory_file_path/3"},
	} {
		e := of(parseKey(name).predicate())
		if got := [2]string{strings.Join(e.Signatures(), "; "), strings.TrimPrefix(e.Link, site)}; got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestTablesNameRealPredicates(t *testing.T) {
	for _, table := range []table{signatures(), calls(), summaries(), determinism()} {
		for k := range table {
			if p := k.predicate(); p == nil || keyOf(p) != k {
				t.Errorf("%v is not a predicate of its library", k)
				continue
			}
			for _, mode := range of(k.predicate()).Modes {
				if len(mode.Args) != k.arity {
					t.Errorf("%v has the signature %v", k, mode.Args)
				}
			}
		}
	}
}

func TestEveryBuiltInHasASignature(t *testing.T) {
	for _, p := range stdlib.Exports(stdlib.System) {
		if p.Name[0] != '$' && len(of(p).Modes) == 0 {
			t.Errorf("%s/%d has none: add it to supplement.tsv", p.Name, p.Arity)
		}
	}
}

func TestOtherSystems(t *testing.T) {
	for _, c := range []struct {
		dialect    prolog.Dialect
		name, want string
	}{
		{prolog.GNU, "system:fd_cardinality/2", "fd_cardinality(+List:fd_bool_evaluable_list, ?Count:fd_variable) system http://www.gprolog.org/manual/gprolog.html#fd-cardinality%2F2"},
		{prolog.Scryer, "lists:list_max/2", "list_max(+Xs, -Max) lists https://www.scryer.pl/lists"},
		{prolog.Scryer, "apply:maplist/2", "maplist(:Goal, ?List1) is nondet lists https://www.scryer.pl/lists"},
		{prolog.Ciao, "system:stream_code/2", "stream_code(Stream, StreamCode) system "},
		{prolog.SICStus, "system:bb_put/2", "bb_put(:Key, +Term) is det system "},
	} {
		k := parseKey(c.name)
		e := In(c.dialect, &stdlib.Predicate{Library: k.library, Name: k.name, Arity: k.arity})
		if got := strings.Join(e.Signatures(), "; ") + " " + e.Library + " " + e.Link; got != c.want {
			t.Errorf("%s in %s: got %q, want %q", c.name, c.dialect, got, c.want)
		}
	}
	for dialect, s := range systems {
		for k, row := range s.rows() {
			for _, mode := range In(dialect, &stdlib.Predicate{Name: k.name, Arity: k.arity}).Modes {
				if len(mode.Args) != k.arity {
					t.Errorf("%s/%d of %s has the signatures %s", k.name, k.arity, dialect, row.fields)
				}
			}
		}
	}
}

func TestTheMostCalledAreDescribed(t *testing.T) {
	for _, line := range strings.Split(callText, "\n")[:300] {
		name, _, _ := strings.Cut(line, "\t")
		if e := of(parseKey(name).predicate()); e.Summary == "" || len(e.Modes) == 0 || e.Link == "" && name != "system:[|]/2" {
			t.Errorf("%s has only %+v", name, e)
		}
	}
}

func TestSummariesUseTheSignaturesNames(t *testing.T) {
	// Examples and pairs have variables of their own.
	examples, capitalised := regexp.MustCompile(`\w\([^)]*\)|\[[^]]*\]>>\w+|\w+[-=/:]\w+|\w+:|\$\w+`), regexp.MustCompile(` ([A-Z]\w*)`)
	for k, summary := range summaries() {
		signature := strings.Join(of(k.predicate()).Signatures(), " ")
		for _, word := range capitalised.FindAllStringSubmatch(examples.ReplaceAllString(summary, "x"), -1) {
			if !regexp.MustCompile(`\b`+word[1]+`\b`).MatchString(signature) && !slices.Contains([]string{"Prolog", "C", "URI", "HTML"}, word[1]) {
				t.Errorf("%q names %s, which %q lacks", summary, word[1], signature)
			}
		}
	}
}

// SWI-Prolog knows which of its predicates in C can leave a choice point.
func TestDeterminismAgreesWithSWIProlog(t *testing.T) {
	const goal = `forall((predicate_property(system:H, foreign), functor(H, N, A), with_output_to(string(Code), vm_list(system:H))),
		((sub_string(Code, _, _, _, ndet) -> D = many ; D = one), format("~w system:~w/~w~n", [D, N, A])))`
	out, err := exec.Command(prologtest.Tool(t, "swipl"), "-g", goal, "-t", "halt").Output()
	if err != nil {
		t.Fatal(err)
	}
	compared := 0
	for line := range strings.Lines(string(out)) {
		solutions, name, _ := strings.Cut(strings.TrimSpace(line), " ")
		if label := determinism()[parseKey(name)]; label != "" {
			if compared++; (label == "nondet" || label == "multi") != (solutions == "many") {
				t.Errorf("%s is labelled %s, but can have %s", name, label, solutions)
			}
		}
	}
	if compared < 200 {
		t.Errorf("only %d predicates were compared", compared)
	}
}

func TestSource(t *testing.T) {
	prologtest.Tool(t, "swipl")
	for name, file := range map[string]string{"lists:nth1/3": "/lists.pl", "clpfd:#=/2": "/clp/clpfd.pl", "system:findall/3": "/boot/bags.pl", "system:phrase/2": "/boot/dcg.pl", "system:once/1": "/boot/init.pl"} {
		if _, p := Source(t.Context(), parseKey(name).predicate()); p == nil || !strings.HasSuffix(p.Clauses[0].File.Path, file) || p.Doc == "" {
			t.Errorf("%s is %+v, want it documented in %s", name, p, file)
		}
	}
	if _, p := Source(t.Context(), stdlib.Default("atom_length", 2)); p != nil {
		t.Errorf("a predicate in C is %+v", p)
	}
}

// BenchmarkSource reads one of the largest libraries.
func BenchmarkSource(b *testing.B) {
	for b.Loop() {
		Source(b.Context(), stdlib.Find("clpfd", "#=", 2))
	}
}

func BenchmarkFirstUse(b *testing.B) {
	for b.Loop() {
		index(signatureText)
		index(callText)
		index(summaryText)
	}
}
