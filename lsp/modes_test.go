package lsp

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"

	"shlin/lsp/lsptest"
)

const twoWays = `:- initialization(main).
main :- wrap(a, P), wrap(Q, R), print(P-Q-R).
wrap(Item, Box) :- Box = box(Item), true.
`

type command struct {
	Title     string `json:"title"`
	Command   string `json:"command"`
	Arguments []any  `json:"arguments"`
}

type workspaceEdit struct{ Changes map[string][]lsptest.TextEdit }

type action struct {
	Title, Kind string
	Diagnostics []lsptest.Diagnostic
	Edit        workspaceEdit
	Command     *command
}

func (b buffer) actions(marked string, only ...string) (actions []action) {
	b.e.t.Helper()
	at := b.find(marked)
	b.e.call("textDocument/codeAction", b.Params(object{"range": b.Range(at, at), "context": object{"only": only}}), &actions)
	return actions
}

// do carries out the first action at a place whose title holds a text.
func (b buffer) do(marked, title string) {
	b.e.t.Helper()
	actions := b.actions(marked)
	i := slices.IndexFunc(actions, func(a action) bool { return strings.Contains(a.Title, title) })
	switch {
	case i < 0:
		b.e.t.Fatalf("no action %q in %+v", title, actions)
	case actions[i].Command != nil:
		b.e.call("workspace/executeCommand", actions[i].Command, nil)
	default:
		b.e.must(b.Apply(actions[i].Edit.Changes[b.URI]))
	}
}

func (b buffer) lenses() map[int]command {
	b.e.t.Helper()
	var lenses []struct {
		Range   lsptest.Range
		Command command
	}
	b.e.call("textDocument/codeLens", b.Params(nil), &lenses)
	byLine := map[int]command{}
	for _, l := range lenses {
		byLine[l.Range.Start.Line] = l.Command
	}
	return byLine
}

func TestLensStepsThroughThePatterns(t *testing.T) {
	e := start(t, files{"a.pl": twoWays + "wrap(_, none).\n"}, options{})
	b := e.open("a.pl")
	lenses, all := b.lenses(), b.screen()
	if _, repeated := lenses[3]; repeated {
		t.Errorf("a second clause has a lens: %v", lenses)
	}
	contains(t, lenses[2].Title, "wrap(+", " | wrap(-", "-callable)")
	var screens []string
	for i := range 2 {
		e.call("workspace/executeCommand", b.lenses()[2], nil)
		e.next("workspace/inlayHint/refresh", nil)
		contains(t, b.lenses()[2].Title, fmt.Sprintf("pattern %d of 2", i+1))
		contains(t, b.screen(), "[one pattern]")
		screens = append(screens, b.screen())
	}
	differ(t, screens[0], screens[1])
	e.call("workspace/executeCommand", b.lenses()[2], nil)
	b.wantScreen(all)
}

func TestTheLensCanBeTurnedOff(t *testing.T) {
	b := start(t, files{"a.pl": twoWays, ".shlin.toml": "modeLens = false"}, options{}).open("a.pl")
	if got := b.lenses(); len(got) > 0 {
		t.Errorf("got %v", got)
	}
}

func TestPatternCommands(t *testing.T) {
	e := start(t, files{"a.pl": twoWays}, options{})
	b := e.open("a.pl")
	request := func(name, id string) command {
		return command{Command: name, Arguments: []any{object{"uri": b.URI, "position": b.Position(b.find("box(")), "id": id}}}
	}
	list := func() (choices []patternChoice) {
		e.call("workspace/executeCommand", request("shlin.listPatterns", ""), &choices)
		return choices
	}
	choices := list()
	ground := slices.IndexFunc(choices, func(c patternChoice) bool { return strings.HasPrefix(c.Label, "wrap(ground, free)") })
	if len(choices) != 2 || ground < 0 || choices[0].Selected || choices[1].Selected {
		t.Fatalf("got %+v", choices)
	}
	e.call("workspace/executeCommand", request("shlin.showPattern", choices[ground].ID), nil)
	b.replace("main :-", "% moved\nmain :-")
	if !list()[ground].Selected {
		t.Errorf("after an edit: %+v", list())
	}
	contains(t, b.screen(), "ground Box")

	b.replace("wrap(a, P), ", "")
	b.wantScreen(alone(t, b.Text, ""))
	e.refused(e.Call(e.ctx, "workspace/executeCommand", request("shlin.showPattern", choices[ground].ID), nil), jsonrpc2.InvalidParams)
	e.refused(e.Call(e.ctx, "workspace/executeCommand", request("shlin.other", ""), nil), jsonrpc2.InvalidParams)
	e.refused(e.Call(e.ctx, "workspace/executeCommand", command{Command: "shlin.showPattern"}, nil), jsonrpc2.InvalidParams)
}

func TestPatternActions(t *testing.T) {
	b := start(t, files{"a.pl": twoWays}, options{}).open("a.pl")
	all := b.screen()
	b.do("box(", "only for wrap(ground")
	contains(t, b.screen(), "ground Box")
	b.do("box(", "all call patterns")
	b.wantScreen(all)
	if got := b.actions("box(", "refactor"); len(got) != 2 {
		t.Errorf("the refactorings are %+v", got)
	}
}

func TestInsertModes(t *testing.T) {
	e := start(t, nil, options{})
	for i, c := range []struct{ text, at, title, want string }{
		{twoWays, "box(", "PlDoc", "%!  wrap(+Item, -Box:compound)\n"},
		{twoWays, "box(", "PlDoc", "%!  wrap(-Item, -Box:compound)\n"},
		{twoWays, "box(", "entry", "\n% shlin: entry wrap(?,-)\nwrap(Item"},
		{":- p(X, X).\r\n  p(1, _).\r\n", "p(1", "PlDoc", ".\r\n%!  p(?Arg1:integer, ?Arg2:integer)\r\n  p(1"},
		{":- 'a b'(1). 'a b'(N) :- print(N).\n", "print", "entry", "(1). \n% shlin: entry 'a b'(+)\n'a b'(N)"},
		{":- phrase(word(_), [a]).\nword(W) --> [W].\n", "[W]", "PlDoc", "%!  word(-W:atom)//\n"},
	} {
		b := e.openText(e.uri(fmt.Sprint(i, ".pl")), c.text)
		b.do(c.at, c.title)
		contains(t, b.Text, c.want)
		// The server reads its own comment back, and so does not offer it again.
		if again := fmt.Sprint(b.actions(c.at)); strings.Contains(again, c.title) {
			t.Errorf("%s\nstill has the actions %s", b.Text, again)
		}
		if got := b.settle(); len(got) > 0 {
			t.Errorf("%s\nhas the diagnostics %+v", b.Text, got)
		}
	}
}

// tokens returns each semantic token as its text, its type and its modifiers.
func (b buffer) tokens(method string, params object) (tokens []string) {
	b.e.t.Helper()
	var answer struct{ Data []int }
	b.e.call("textDocument/semanticTokens/"+method, b.Params(params), &answer)
	legend := b.e.capabilities["semanticTokensProvider"].(object)["legend"].(object)
	var at lsptest.Position
	for t := range slices.Chunk(answer.Data, 5) {
		if t[0] > 0 {
			at = lsptest.Position{Line: at.Line + t[0]}
		}
		at.Character += t[1]
		text := b.Slice(lsptest.Range{Start: at, End: lsptest.Position{Line: at.Line, Character: at.Character + t[2]}})
		text += ":" + legend["tokenTypes"].([]any)[t[3]].(string)[:1]
		for bit, modifier := range legend["tokenModifiers"].([]any) {
			if t[4]&(1<<bit) != 0 {
				text += "." + modifier.(string)
			}
		}
		tokens = append(tokens, text)
	}
	return tokens
}

func TestSemanticTokens(t *testing.T) {
	const text = "% shlin: entry p(+,-)\np(G, É) :-\n  É = '😀'(A, A), !,\n  findall(A, (A = G, q(A)), _), print(É).\nq(_).\n"
	b := start(t, files{"a.pl": text}, options{}).open("a.pl")
	const second = "É:v.free A:v.free A:v.free"
	const want = "p:f.definition G:v.ground É:v.free " + second +
		" findall:f.defaultLibrary A:v.free A:v.free G:v.ground q:f A:v.ground print:f.defaultLibrary É:v.nonlinear q:f.definition"
	if got := strings.Join(b.tokens("full", nil), " "); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	if got := strings.Join(b.tokens("range", object{"range": b.Range(b.find("  É ="), b.find("  findall"))}), " "); got != second {
		t.Errorf("in a range: got %s, want %s", got, second)
	}
}
