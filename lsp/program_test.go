package lsp

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"shlin/analysis"
	"shlin/analysis/settings"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// tally counts the sessions of a server, and the runs that they finish.
type tally struct{ sessions, analyses, checks atomic.Int32 }

type counted struct {
	*analysis.Session
	*tally
}

func (t *tally) session() session {
	t.sessions.Add(1)
	return counted{analysis.NewSession(), t}
}

func (c counted) Analyze(ctx context.Context, p *project.Program, s settings.Settings) (*analysis.Result, error) {
	result, err := c.Session.Analyze(ctx, p, s)
	if err == nil {
		c.analyses.Add(1)
	}
	return result, err
}

func (c counted) Check(ctx context.Context, p *project.Program, s settings.Settings) ([]source.Diagnostic, error) {
	found, err := c.Session.Check(ctx, p, s)
	if err == nil {
		c.checks.Add(1)
	}
	return found, err
}

// take checks the counts since it was last called.
func (t *tally) take(tb testing.TB, when string, sessions, analyses, checks int32) {
	tb.Helper()
	got := [...]int32{t.sessions.Swap(0), t.analyses.Swap(0), t.checks.Swap(0)}
	if want := [...]int32{sessions, analyses, checks}; got != want {
		tb.Errorf("%s: the sessions, analyses and checks are %v, want %v", when, got, want)
	}
}

// fan is a main file that loads some modules, each of which loads base.pl.
func fan(modules int, base string) (all files, names []string) {
	all = files{"base.pl": ":- module(base, [b/1]).\nb(X) :- X = a.\n" + base}
	for i := range modules {
		name := fmt.Sprintf("m%d.pl", i)
		all[name] = fmt.Sprintf(":- module(m%d, [p%d/1]).\n:- use_module(base).\np%d(X) :- b(X), true.\n", i, i, i)
		all["main.pl"] += fmt.Sprintf(":- use_module(m%d).\n:- p%d(_).\n", i, i)
		names = append(names, name)
	}
	return all, names
}

// openAll opens some files, and waits until the server rests.
func (e *editor) openAll(names ...string) (buffers []buffer) {
	e.t.Helper()
	for _, name := range names {
		buffers = append(buffers, e.open(name))
		buffers[len(buffers)-1].settle()
	}
	e.editAndSettle(buffers, func() { e.must(buffers[0].Replace(len(buffers[0].Text), len(buffers[0].Text), "\n")) })
	return buffers
}

// editAndSettle makes a change that restarts all the buffers.
func (e *editor) editAndSettle(buffers []buffer, change func()) {
	e.t.Helper()
	e.Drain()
	change()
	for _, b := range buffers {
		b.actions(b.Text[:1], "quickfix") // waits for its checks
	}
}

func TestDocumentsOfAProgramShareOneAnalysis(t *testing.T) {
	small, names := fan(4, "")
	large, _ := fan(4, ballast)
	for name, all := range map[string]files{"small": small, "large program": large, "large workspace": crowd(small)} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var count tally
			e := startInProcess(t, all, options{InitializationOptions: object{}}, count.session)
			buffers := e.openAll(append([]string{"main.pl", "base.pl"}, names...)...)
			count.take(t, "after opening", 1, count.analyses.Load(), count.checks.Load())

			e.editAndSettle(buffers, func() { buffers[1].replace("X = a", "X = f(_)") })
			count.take(t, "after an edit", 0, 1, 1)
			if screen := buffers[2].screen(); strings.Contains(screen, "ground X") || screen == buffers[2].Text {
				t.Errorf("after the edit of its callee a module shows\n%s", screen)
			}
		})
	}
}

func TestOpeningAFileThatWasAnalysedCostsNothing(t *testing.T) {
	all, _ := fan(2, "")
	var count tally
	e := startInProcess(t, all, options{InitializationOptions: object{}}, count.session)
	e.open("base.pl").actions("b(X)", "quickfix")
	count.take(t, "at first", 1, count.analyses.Load(), count.checks.Load())
	loader := e.open("m1.pl")
	loader.settle()
	contains(t, loader.screen(), "ground X")
	count.take(t, "for a file that loads it", 0, 0, 0)
}

func TestScriptsKeepTheirOwnAnalyses(t *testing.T) {
	all := files{"lib.pl": library + ballast, "one.pl": caller, "two.pl": strings.Replace(caller, "make(X)", "X = a", 1)}
	e := start(t, all, options{})
	e.open("lib.pl").settle()
	for _, name := range []string{"one.pl", "two.pl"} {
		e.open(name).wantScreen(fresh(t, all, "", name))
	}
}

func TestModuleJoinsAWiderLargeProgram(t *testing.T) {
	all, _ := fan(2, ballast)
	all["other.pl"] = ":- use_module(base).\n"
	var count tally
	e := startInProcess(t, all, options{InitializationOptions: object{}}, count.session)
	buffers := e.openAll("base.pl", "m0.pl", "m1.pl")
	if n := count.sessions.Load(); n != 1 {
		t.Errorf("there are %d sessions", n)
	}
	e.must(buffers[0].Close())
	all["m0.pl"] = strings.Replace(all["m0.pl"], "b(X), true", "true, b(X)", 1)
	buffers[1].replace("b(X), true", "true, b(X)")
	buffers[1].settle()
	buffers[1].wantScreen(fresh(t, all, "", "m0.pl", "main.pl"))
}

func TestSettingsKeepTheSession(t *testing.T) {
	var count tally
	e := startInProcess(t, files{"a.pl": dup}, options{InitializationOptions: object{}}, count.session)
	b := e.open("a.pl")
	b.screen()
	e.must(e.Configure(object{"hintWidth": 12}, true))
	b.wantScreen(alone(t, dup, `{"hintWidth": 12}`))
	if n := count.sessions.Load(); n != 1 {
		t.Errorf("there are %d sessions", n)
	}
}

func TestRandomOpeningAndEditingSettles(t *testing.T) {
	t.Parallel()
	const mid = ":- module(mid, [wrap/1]).\n:- use_module(lib).\nwrap(X) :- make(Y), same(Y, X).\n"
	toggles := map[string][2]string{
		"lib.pl": {"f(A, A)", "g(a, a)"}, "mid.pl": {"make(Y), ", "Y = [_], "}, "main.pl": {":- use_module(mid).", ":- dynamic(wrap/1)."},
	}
	names := slices.Sorted(maps.Keys(toggles))
	saved := files{"lib.pl": library, "mid.pl": mid, "main.pl": ":- use_module(mid).\n:- use_module(big).\n:- wrap(a).\n", "big.pl": ":- module(big, []).\n" + ballast}
	random := rand.New(rand.NewPCG(3, 9))
	e, open := start(t, crowd(saved), options{}), map[string]buffer{}
	for range 6 {
		for range 8 {
			name := names[random.IntN(len(names))]
			switch b, isOpen := open[name]; {
			case !isOpen:
				open[name] = e.open(name)
			case random.IntN(4) == 0:
				e.must(b.Close())
				delete(open, name)
			case strings.Contains(b.Text, toggles[name][0]):
				b.replace(toggles[name][0], toggles[name][1])
				b.askForHints()
			default:
				b.replace(toggles[name][1], toggles[name][0])
			}
		}
		now := maps.Clone(saved)
		for name, b := range open {
			now[name] = b.Text
		}
		for name, b := range open {
			loaders := map[string][]string{"lib.pl": {"lib.pl", "mid.pl", "main.pl"}, "mid.pl": {"mid.pl", "main.pl"}, "main.pl": {"main.pl"}}[name]
			if want := fresh(t, now, "", loaders...); b.screen() != want {
				b.refreshesTo(want)
			}
		}
	}
}
