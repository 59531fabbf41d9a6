package lsp

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
	"go.uber.org/goleak"

	"shlin/analysis"
	"shlin/analysis/settings"
	"shlin/lsp/lsptest"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// rigged is an analysis that panics at the word PANIC, and stalls at STALL until it is released.
type rigged struct {
	stalled, cancelled chan struct{}
	release            chan struct{}
	// stallsAt, if it is set, takes the place of STALL, and stalls only a program of several files.
	stallsAt string
}

func newRigged() *rigged {
	return &rigged{stalled: make(chan struct{}, 100), cancelled: make(chan struct{}, 100), release: make(chan struct{})}
}

func (r *rigged) session() session { return riggedSession{analysis.NewSession(), r} }

type riggedSession struct {
	*analysis.Session
	*rigged
}

func (s riggedSession) Analyze(ctx context.Context, p *project.Program, set settings.Settings) (*analysis.Result, error) {
	for _, f := range p.Files {
		if strings.Contains(f.Text, "PANIC") {
			panic("boom")
		}
		if strings.Contains(f.Text, "STALL") || s.stallsAt != "" && len(p.Files) > 1 && strings.Contains(f.Text, s.stallsAt) {
			s.stalled <- struct{}{}
			select {
			case <-s.release:
			case <-ctx.Done():
				s.cancelled <- struct{}{}
				return nil, ctx.Err()
			}
		}
	}
	return s.Session.Analyze(ctx, p, set)
}

func (b buffer) askForHints() *lsptest.Request {
	b.e.t.Helper()
	request, err := b.e.Send("textDocument/inlayHint", b.Params(object{"range": b.Range(0, len(b.Text))}))
	b.e.must(err)
	return request
}

func (e *editor) progress(kind string) (title string) {
	e.t.Helper()
	var params struct{ Value struct{ Kind, Title string } }
	for params.Value.Kind != kind {
		e.next("$/progress", &params)
	}
	return params.Value.Title
}

func TestSlowFileHoldsUpNothingElse(t *testing.T) {
	rig := newRigged()
	e := startInProcess(t, files{"slow.pl": dup + "oops(. % STALL\n", "quick.pl": dup}, options{InitializationOptions: object{}}, rig.session)
	slow := e.open("slow.pl")
	<-rig.stalled

	cancelled := slow.askForHints()
	e.must(e.Notify("$/cancelRequest", object{"id": cancelled.ID}))
	e.refused(cancelled.Wait(e.ctx, nil), protocol.CodeRequestCancelled)

	quick := e.open("quick.pl")
	quick.replace("A = 1", "A = B")
	quick.wantScreen(alone(t, quick.Text, ""))
	if cheap, err := slow.Diagnostics(e.ctx); !slices.Contains(codes(cheap), "syntax") {
		t.Errorf("during the analysis the diagnostics are %v, %v", cheap, err)
	}
	contains(t, e.progress("begin"), "slow.pl")
	if len(rig.cancelled) > 0 {
		t.Error("an edit of an unrelated file cancelled the analysis")
	}

	overtaken := slow.askForHints()
	slow.replace("STALL", "")
	<-rig.cancelled
	e.refused(overtaken.Wait(e.ctx, nil), protocol.CodeContentModified)
	slow.wantScreen(alone(t, slow.Text, ""))
	e.progress("end")
}

func TestLateHintsAreRefreshed(t *testing.T) {
	t.Parallel()
	rig := newRigged()
	e := startInProcess(t, files{"a.pl": dup + "% STALL\n"}, options{InitializationOptions: object{}}, rig.session)
	b := e.open("a.pl")
	b.wantScreen(b.Text) // once the server's patience ends
	close(rig.release)
	b.refreshesTo(alone(t, b.Text, ""))
}

func TestPanicCostsOneRun(t *testing.T) {
	e := startInProcess(t, files{"a.pl": dup + "% PANIC\n"}, options{}, newRigged().session)
	b := e.open("a.pl")
	b.wantScreen(b.Text)
	contains(t, fmt.Sprint(b.settle()), "internal error: boom")
	contains(t, e.takePanics(), "boom", "riggedSession.Analyze")
	b.replace("PANIC", "")
	b.wantScreen(alone(t, b.Text, ""))
	if got := b.settle(); len(got) > 0 {
		t.Errorf("afterwards the diagnostics are %+v", got)
	}
}

func TestPreviewStandsInForALargeProgram(t *testing.T) {
	all, names := files{"lib.pl": library, "main.pl": caller + "% STALL\n" + ballast}, []string{"lib.pl", "main.pl"}
	rig := newRigged()
	e := startInProcess(t, all, options{}, rig.session)
	lib := e.open("lib.pl")
	<-rig.stalled
	lib.wantScreen(alone(t, library, ""))
	for title := ""; !strings.Contains(title, "callers of lib.pl"); {
		title = e.progress("begin")
	}

	lib.replace("X = Y", "X = Y-Y")
	<-rig.cancelled
	lib.wantScreen(alone(t, lib.Text, ""))
	close(rig.release)
	all["lib.pl"] = lib.Text
	lib.refreshesTo(fresh(t, all, "", names...))
	differ(t, lib.screen(), alone(t, lib.Text, ""))
	e.progress("end")
}

func TestASketchStandsInForASlowRun(t *testing.T) {
	var chain strings.Builder
	for i := range 6000 {
		fmt.Fprintf(&chain, "link%d(X) :- link%d(X).\n", i, i+1)
	}
	all := files{"main.pl": ":- include(chain).\ntop :- link0(X), inner(X, Y), write(Y).\ninner(A, B) :- B = f(A).\n", "chain.pl": chain.String() + "link6000(a).\n"}
	rig := newRigged()
	rig.stallsAt = "f(A, _)"
	e := startInProcess(t, all, options{}, rig.session)
	main := e.open("main.pl")
	main.settle()
	before := strings.Split(main.screen(), "\n")

	main.replace("f(A)", "f(A, _)")
	<-rig.stalled
	all["main.pl"] = main.Text
	after := fresh(t, all, "", "main.pl")
	// The edited clause is up to date at once, and its caller only after the run.
	main.wantScreen(strings.Join(slices.Concat(before[:2], strings.Split(after, "\n")[2:]), "\n"))
	differ(t, main.screen(), after)
	close(rig.release)
	main.refreshesTo(after)
}

// forgetful keeps nothing between runs, so that all that stays in memory is the server's.
type forgetful struct{}

func (forgetful) Analyze(ctx context.Context, p *project.Program, s settings.Settings) (*analysis.Result, error) {
	return analysis.NewSession().Analyze(ctx, p, s)
}

func (forgetful) Sketch(context.Context, *project.Program, settings.Settings, *project.File) (*analysis.Result, error) {
	return nil, nil
}

func (forgetful) Check(ctx context.Context, p *project.Program, s settings.Settings) ([]source.Diagnostic, error) {
	return analysis.NewSession().Check(ctx, p, s)
}

func TestEditingLeaksNothing(t *testing.T) {
	e := startInProcess(t, files{"a.pl": dup}, options{}, func() session { return forgetful{} })
	first := e.open("a.pl")
	first.settle()
	e.must(first.Close())
	resting := goleak.IgnoreCurrent()

	b := e.open("a.pl")
	heapAfter := func(from, to int) uint64 {
		for i := from; i < to; i++ {
			b.replace(fmt.Sprintf("A = %d,", i), fmt.Sprintf("A = %d,", i+1))
			b.screen()
		}
		b.settle()
		e.Drain()
		var memory runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&memory)
		return memory.HeapAlloc
	}
	if early, late := heapAfter(1, 200), heapAfter(200, 1200); late > early+500_000 {
		t.Errorf("the heap grew from %d to %d bytes", early, late)
	}
	e.must(b.Close())
	// Each request hands the read loop to a new goroutine.
	goleak.VerifyNone(t, resting, goleak.IgnoreAnyFunction("go.lsp.dev/jsonrpc2.(*conn).readIncoming"))
}
