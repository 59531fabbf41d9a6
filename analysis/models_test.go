package analysis

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/lower"
	"shlin/analysis/internal/models"
	"shlin/analysis/internal/oracle"
	"shlin/analysis/settings"
	"shlin/domains"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/prologtest"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

func indicatorOf(name string, arity int) string { return fmt.Sprintf("%s/%d", name, arity) }

// modelled is a model with the predicate that it stands for. A helper has none.
type modelled struct {
	*models.Model
	predicate *stdlib.Predicate
	// inSWI is false for a built-in of other systems only.
	inSWI bool
}

func (m modelled) String() string { return indicatorOf(m.Key.Name, m.Key.Arity) }

func (m modelled) texts() []*ir.Clause { return slices.Concat(m.Macros, m.Clauses) }

func allModels(t *testing.T) (all []modelled) {
	t.Helper()
	err := models.Standard().All(func(libraries []string, m *models.Model) {
		entry := modelled{Model: m}
		for _, dialect := range []string{"gnu", "sicstus"} {
			if p, _ := stdlib.DefaultIn(dialect, m.Key.Name, m.Key.Arity); p != nil && slices.Contains(libraries, p.Library) {
				entry.predicate = p
			}
		}
		for _, library := range libraries {
			if p := stdlib.Find(library, m.Key.Name, m.Key.Arity); p != nil && p.Library == library {
				entry.predicate, entry.inSWI = p, true
			} else if p := stdlib.FindIn("scryer", library, m.Key.Name, m.Key.Arity); entry.predicate == nil && p != nil && p.Library == library {
				entry.predicate = p
			}
		}
		all = append(all, entry)
	})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestEachModelIsAPredicateOrAHelper(t *testing.T) {
	all := allModels(t)
	// Lowering calls dict_access/3.
	used := map[string]bool{"dict_access/3": true}
	for _, m := range all {
		for _, c := range m.texts() {
			if c.Body != nil {
				c.Body.Walk(func(t *ir.Term) bool {
					name := indicatorOf(t.Name, len(t.Args))
					used[name] = used[name] || name != m.String()
					return true
				})
			}
		}
	}
	for _, m := range all {
		switch p := m.predicate; {
		case p == nil && !used[m.String()]:
			t.Errorf("%v is not in a library that its file names, and no model uses it", m)
		case p != nil && models.Standard().Find(p.Library, p.Name, p.Arity).Key != m.Key:
			t.Errorf("%v has two models", m)
		}
	}
}

// A goal that is a macro's own head meets that macro, with any modules and closures that it asks for.
func TestEachModelLowers(t *testing.T) {
	d, err := domains.New(configOf(settings.Default()).domain)
	if err != nil {
		t.Fatal(err)
	}
	linker := link.New(&lower.Lowerer{Domain: d, Models: models.Standard()})
	s := newSandbox(t)
	s.write("main.pl", "")
	linker.Update(s.load())
	for _, m := range allModels(t) {
		for _, c := range m.texts() {
			if m.Macros != nil {
				if m.predicate == nil {
					continue // its arguments may be words, and its callers cover it
				}
				c = &ir.Clause{Body: c.Head, Form: lang.Rule, Module: c.Module, Vars: c.Vars}
			}
			if fault := linker.Lower(c).Fault; fault != "" {
				t.Errorf("%v: %s", m, fault)
			}
		}
	}
}

// readExamples returns the examples in testdata/calls. Each file may use the clauses of helpers.pl.
func readExamples(t *testing.T) (all []oracle.Example) {
	t.Helper()
	read := func(path string) string {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	wanted, err := regexp.Compile(*onlyCalls)
	if err != nil {
		t.Fatal(err)
	}
	paths, _ := filepath.Glob("testdata/calls/*.pl")
	for _, path := range paths {
		examples, err := oracle.ReadExamples(read("testdata/calls/helpers.pl") + read(path))
		if err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		for _, e := range examples {
			if wanted.MatchString(e.Call.String()) || wanted.MatchString(filepath.Base(path)) {
				all = append(all, e)
			}
		}
	}
	return all
}

const inContext = "needs a context, and has one in testdata/runs"

// notRun says why a predicate has no example.
var notRun = map[string]string{
	"halt/0":                "ends the process",
	"halt/1":                "ends the process",
	"abort/0":               "ends the run of the other goals",
	"trace/0":               "waits for a person",
	"tracing/0":             "succeeds only in the debugger",
	"get_single_char/1":     "needs a terminal",
	"tty_size/2":            "needs a terminal",
	"shell/1":               "starts other programs",
	"shell/2":               "starts other programs",
	"use_foreign_library/1": "needs a compiled library",
	"thread_exit/1":         "ends the thread that runs the other goals",
	"setting/4":             "is a declaration",
	"initialization/1":      inContext,
	"main/0":                inContext,
	"shift_for_copy/1":      inContext,
	"shift/1":               inContext,
	"engine_fetch/1":        inContext,
	"engine_yield/1":        inContext,
	"source_location/2":     inContext,
	"prolog_load_context/2": inContext,
	"compile_aux_clauses/1": inContext,
}

// neverSucceeds reports whether a model says so. Its examples check that.
func (m modelled) neverSucceeds() bool {
	return len(m.Macros) == 1 && strings.HasSuffix(strings.TrimRight(m.Macros[0].Body.String(), ")"), "fail")
}

func TestEachModelAgainstTheRealPredicate(t *testing.T) {
	t.Parallel()
	examples := readExamples(t)
	programs, planned := make([]oracle.Program, len(examples)), make([]int, len(examples))
	for i, e := range examples {
		programs[i], planned[i] = e.Program(*firstSeed<<32+uint64(i), *callCount)
	}
	// tried tells, for each predicate with an example, whether one has succeeded.
	tried := map[*models.Model]bool{}
	session, calls, points := NewSession(), 0, 0
	for i, run := range observe(t, programs) {
		call := examples[i].Call
		if p := run.Loaded.Resolve(project.User, call.Name, len(call.Args)).Library; p != nil {
			m := models.Standard().Find(p.Library, p.Name, p.Arity)
			tried[m] = tried[m] || run.Outcomes[0] == oracle.Succeeded
		}
		calls, points = calls+len(run.Goals), points+run.Points(0, len(run.Text))
		if found := contradictions(t, session, run, settings.Default()); found != nil {
			t.Error(found[0])
		}
		checkErrors(t, session, run, "instantiation", planned[i])
	}
	count := 0
	for _, m := range allModels(t) {
		succeeded, hasExample := tried[models.Standard().Resolve(m.Key.Module, m.Key.Name, m.Key.Arity)]
		switch _, excused := notRun[m.String()]; {
		case !m.inSWI || excused || !hasExample && *onlyCalls != "":
		case !hasExample:
			t.Errorf("%v has no example in testdata/calls", m)
		case !succeeded && !m.neverSucceeds():
			t.Errorf("no example of %v succeeds", m)
		default:
			count++
		}
	}
	t.Logf("%d predicates, in %d calls that reached %d points", count, calls, points)
}

// Text may be an atom, a string or a list, and a dict may be a list: a shape must allow for each that a predicate takes.
func TestEachModelWithArgumentsOfOtherTypes(t *testing.T) {
	t.Parallel()
	oneIn := byLength(40, 1)
	if *onlyCalls != "" {
		oneIn = 1
	}
	var programs []oracle.Program
	for i, e := range readExamples(t) {
		if p := e.Retyped(); p.Goals != nil && i%oneIn == 0 {
			programs = append(programs, p)
		}
	}
	session := NewSession()
	for _, run := range observe(t, programs) {
		if found := contradictions(t, session, run, settings.Default()); found != nil {
			t.Error(found[0])
		}
		checkErrors(t, session, run, "type-error", len(run.Goals))
	}
}

// checkErrors holds the modes in and bound, or the required shapes, against the run: where they predict an error,
// there is one. It looks at the first goals only, since a random call may fail for another reason.
func checkErrors(t *testing.T, session *Session, run *oracle.Run, code string, goals int) {
	t.Helper()
	found, err := session.Check(t.Context(), run.Loaded, settingsFor(run, settings.Default()))
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range found {
		// The first clauses are those of the goals.
		for i, c := range run.File.Clauses[:goals] {
			inside := c.Offset <= d.Place.Start && d.Place.Start < c.Offset+len(c.Text)
			if inside && d.Code == code && run.Points(d.Place.Start, d.Place.End) > 0 && run.Outcomes[i] != oracle.Raised {
				t.Errorf("%q, but this has %s:\n    %s", d.Message, run.Outcomes[i], c.Text)
				return
			}
		}
	}
}

func swiLibrary(t *testing.T) string {
	t.Helper()
	home, err := exec.Command(prologtest.Tool(t, "swipl"), "-f", "none", "-g", "current_prolog_flag(home, H), write(H)", "-t", "halt").Output()
	if err != nil {
		t.Fatal(err)
	}
	return filepath.Join(string(home), "library")
}

// libraryCalls returns the built-in and library predicates that a file calls, once for each call.
// It leaves out the cut and the other control constructs, which would flatter the figure, and the internals.
func libraryCalls(p *project.Program, f *project.File) (callees []*stdlib.Predicate) {
	walker := xref.NewWalker(p)
	for unit := range xref.Units(f) {
		walker.Walk(unit, func(ref xref.Ref) {
			callee := ref.Target.Library
			if ref.Role == xref.Call && callee != nil && ref.Target.Predicate == nil && !strings.HasPrefix(callee.Name, "$") &&
				!slices.Contains([]string{"!", ",", ";", "->", "*->", `\+`}, callee.Name) {
				callees = append(callees, callee)
			}
		})
	}
	return callees
}

func TestModelsCoverTheCallsInSWIPrologsLibrary(t *testing.T) {
	t.Parallel()
	paths, err := project.Scan(t.Context(), swiLibrary(t))
	if err != nil {
		t.Fatal(err)
	}
	snapshot := project.NewWorkspace(project.Options{Dialect: "swi"}).Snapshot()
	calls, missed, missing := 0, 0, map[string]int{}
	for _, path := range paths {
		p, err := snapshot.Load(t.Context(), path)
		if err != nil {
			t.Fatal(err)
		}
		for _, callee := range libraryCalls(p, p.File(path)) {
			calls++
			lowered := callee.Name == "call" || callee.Name == ">>"
			if !lowered && models.Standard().Find(callee.Library, callee.Name, callee.Arity) == nil {
				missed++
				missing[callee.Library+":"+indicatorOf(callee.Name, callee.Arity)]++
			}
		}
	}
	commonest := slices.SortedFunc(maps.Keys(missing), func(a, b string) int { return missing[b] - missing[a] })
	for i, name := range commonest {
		commonest[i] = fmt.Sprintf("%s (%d)", name, missing[name])
	}
	share := 100 * float64(calls-missed) / float64(calls)
	t.Logf("%.1f%% of %d calls in %d files have a model. The commonest without one: %s",
		share, calls, len(paths), strings.Join(commonest[:min(len(commonest), 200)], ", "))
	if !(share >= 90) {
		t.Errorf("only %.1f%% of the calls have a model", share)
	}
}
