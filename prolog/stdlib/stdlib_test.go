package stdlib

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"shlin/prolog/prologtest"
)

func TestFacts(t *testing.T) {
	for _, c := range []struct {
		library, name string
		arity         int
		origin, meta  string
		autoload, iso bool
	}{
		{"system", "setof", 3, "system", "?,^,-", false, true},
		{"system", "writeln", 1, "system", "", false, false},
		{"apply", "foldl", 4, "apply", "3,+,+,-", true, false},
		{"lists", "memberchk", 2, "system", "", false, false},
		{"pio", "phrase_from_file", 2, "pure_input", "//,+", true, false},
		{"dcg/basics", "blanks", 2, "dcg/basics", "", false, false},
		{"clpfd", "#=", 2, "clpfd", "", false, false},
	} {
		p := Find(c.library, c.name, c.arity)
		if p == nil || p.Library != c.origin || strings.Join(p.Meta, ",") != c.meta || p.Autoload != c.autoload || p.ISO != c.iso {
			t.Errorf("%s/%d of %s is %+v", c.name, c.arity, c.library, p)
		}
	}
	if Find("lists", "append", 4) != nil || Default("blanks", 2) != nil {
		t.Error("a wrong arity, or a library that is not autoloaded, is found")
	}
	if got := Providers("#=", 2)[0].Library; got != "clpfd" {
		t.Errorf("the likeliest provider of #=/2 is %s", got)
	}
	if !slices.Contains(FindLibrary("clp/clpfd").Operators, Operator{450, "xfx", ".."}) {
		t.Error("clpfd lacks its range operator")
	}
	if !IsHook("user", "portray", 1) || !IsHook("m", "attr_unify_hook", 2) || IsHook("m", "portray", 1) {
		t.Error("hooks are not told by their module")
	}
}

func TestEveryLineCanBeFound(t *testing.T) {
	for line := range strings.Lines(predicateText) {
		fields := strings.Split(line, "\t")
		arity, err := strconv.Atoi(fields[1])
		if r := lookup(fields[0], arity); err != nil || len(r.offers)+len(r.hookOf) == 0 {
			t.Errorf("the search misses %q", line)
		}
	}
}

func TestEveryLibraryCanBeFound(t *testing.T) {
	for _, l := range Libraries() {
		if owner := LibraryOfModule(l.Module); FindLibrary(l.Name) != l || owner == nil || owner.Module != l.Module {
			t.Errorf("the search misses %+v", l)
		}
	}
	if FindLibrary("list") != nil || FindLibrary("") != nil || FindLibrary("zzz") != nil || LibraryOfModule("dcg/basics") != nil {
		t.Error("a library that does not exist is found")
	}
}

func TestDialects(t *testing.T) {
	for _, c := range []struct {
		dialect, name    string
		arity            int
		found, protected bool
	}{
		{"swi", "length", 2, true, true}, {"scryer", "length", 2, true, false}, {"iso", "atom_length", 2, true, true},
		{"swi", "append", 3, true, false}, {"gnu", "append", 3, true, true},
		{"gnu", "fd_domain", 3, true, true}, {"swi", "fd_domain", 3, false, false}, {"sicstus", "if", 3, true, true},
	} {
		if p, protected := DefaultIn(c.dialect, c.name, c.arity); (p != nil) != c.found || protected != c.protected {
			t.Errorf("%+v: got %v, %v", c, p, protected)
		}
	}
	if l, complete := LibraryIn("scryer", "", "clpz"); l == nil || !complete || Find(l.Name, "#=", 2) == nil || FindIn("scryer", l.Name, "clpz_t", 2) == nil {
		t.Errorf("Scryer's clpz is %+v, complete %v", l, complete)
	}
}

// Only core libraries are compared, because installations differ in their optional packages.
func TestGeneratorAgreesWithTables(t *testing.T) {
	swipl := prologtest.Tool(t, "swipl")
	if version, err := exec.Command(swipl, "--version").Output(); err != nil || !strings.Contains(string(version), " 9.0.4 ") {
		t.Skipf("the tables begin with SWI-Prolog 9.0.4, not with %s", version)
	}
	script, _ := filepath.Abs("generate.pl")
	command := exec.Command(swipl, script)
	command.Dir = t.TempDir()
	if out, err := command.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	fresh, err := os.ReadFile(filepath.Join(command.Dir, "predicates.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, library := range []string{System, "lists", "apply", "clpfd"} {
		got, table := offersIn(string(fresh), library), offersIn(predicateText, library)
		if missing := slices.DeleteFunc(slices.Clone(got), func(offer string) bool { return slices.Contains(table, offer) }); len(got) == 0 || len(missing) > 0 {
			t.Errorf("%s has %d predicates, and the table lacks %v: run go generate", library, len(got), missing)
		}
	}
}

func offersIn(table, library string) (offers []string) {
	for line := range strings.Lines(table) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		for _, field := range fields[2:] {
			if name, _, _ := strings.Cut(field, " "); name == library {
				offers = append(offers, fields[0]+"/"+fields[1]+" "+field)
			}
		}
	}
	return offers
}

// BenchmarkTable compares what each process pays with what it would if every line were parsed at once.
func BenchmarkTable(b *testing.B) {
	b.Run("index", func(b *testing.B) {
		for b.Loop() {
			newTable()
		}
	})
	b.Run("parsed", func(b *testing.B) {
		for b.Loop() {
			lines := newTable().lines
			for i := range lines {
				lines[i].row()
			}
		}
	})
}

func TestLaterVersionsAddToTheTables(t *testing.T) {
	if Default("foldall", 4) == nil || Default("is_message_queue", 1) == nil || FindLibrary("macros") == nil {
		t.Error("what version 10 added is missing")
	}
	if moved := Default("profile", 1); moved.Library != "statistics" || Find("prolog_profile", "profile", 1) != moved {
		t.Errorf("a predicate that has moved is two: %+v", moved)
	}
}

func TestGNUPrologHasNoOtherBuiltIns(t *testing.T) {
	const list = "forall((current_atom(N), between(0, 12, A), functor(H, N, A), predicate_property(H, built_in)), (write(N), write(' '), write(A), nl)), halt"
	out, err := exec.Command(prologtest.Tool(t, "gprolog"), "--init-goal", list).Output()
	if count := strings.Count(string(out), "\n"); err != nil || count < 400 {
		t.Fatalf("%d built-ins: %v", count, err)
	}
	for line := range strings.Lines(string(out)) {
		name, digits, _ := strings.Cut(strings.TrimSpace(line), " ")
		arity, _ := strconv.Atoi(digits)
		if p, _ := DefaultIn("gnu", name, arity); p == nil && name != "." && name[0] != '$' {
			t.Errorf("%s/%d is missing", name, arity)
		}
	}
}
