package navigate

import (
	"slices"
	"strconv"
	"strings"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/stdlib/manual"
	"shlin/prolog/xref"
)

// Signature is one way to call a predicate.
type Signature struct {
	Label, Doc string
	// Parameters are spans of Label.
	Parameters []prolog.Span
}

// deepestData bounds the nested terms that are passed over in the search for a call.
const deepestData = 8

// Signatures returns the signatures of the innermost known predicate whose arguments
// the cursor is among, the likeliest of them, and the argument that the cursor is in.
func Signatures(c Cursor) (list []Signature, active, argument int) {
	u, ok := c.unit()
	if !ok {
		return nil, 0, 0
	}
	calls, _ := c.openCalls(u)
	calls = slices.DeleteFunc(calls, func(call openCall) bool { return call.name == "" })
	for _, call := range slices.Backward(calls[max(0, len(calls)-deepestData):]) {
		// A clause's only head makes a predicate that says nothing yet.
		at, _ := Cursor{c.Program, c.File, call.offset}.predicate()
		if p := at.Target.Predicate; at.Role == xref.Head && p != nil && len(p.Clauses) == 1 && len(p.Modes) == 0 {
			continue
		}
		if list, active = c.signaturesOf(call, at); list != nil {
			return list, active, call.commas
		}
	}
	return nil, 0, 0
}

func (c Cursor) signaturesOf(call openCall, at occurrence) (list []Signature, active int) {
	module, written := c.module(), 0
	if at.Term != nil {
		module, written = at.Key.Module, len(at.Term.Args)
	}
	active = -1
	for arity := 1; arity <= mostArguments; arity++ {
		target := c.Program.Resolve(module, call.name, arity)
		nonterminal := call.nonterminal || at.Nonterminal
		shown := arity
		if nonterminal {
			shown -= 2
		}
		if !xref.Exists(target) || shown < 1 {
			continue
		}
		if shown > call.commas && (active < 0 || shown == written) {
			active = len(list)
		}
		modes := c.modesOf(target)
		if len(modes) == 0 {
			list = append(list, c.newSignature(call.name, project.Mode{Args: c.parameters(target, arity)}, nonterminal, target))
			continue
		}
		for _, mode := range modes {
			mode.Args = NameArguments(slices.Clone(mode.Args), clausesOf(target))
			list = append(list, c.newSignature(call.name, mode, nonterminal, target))
		}
	}
	if active < 0 {
		active = max(0, len(list)-1)
	}
	return list, active
}

func (c Cursor) modesOf(t project.Target) []project.Mode {
	if t.Predicate != nil {
		return t.Predicate.Modes
	}
	return manual.In(c.File.Dialect, t.Library).Modes
}

func (c Cursor) newSignature(name string, mode project.Mode, nonterminal bool, target project.Target) Signature {
	s := Signature{Label: xref.Quote(name) + "("}
	if target.Predicate != nil {
		s.Doc = target.Predicate.Doc
	} else {
		entry := manual.In(c.File.Dialect, target.Library)
		s.Doc = paragraphs(entry.Summary, strings.TrimSuffix(originOf(entry.Library)+": "+entry.Link, ": "))
	}
	args, end := mode.Args, ")"
	if nonterminal {
		args, end = args[:max(0, len(args)-2)], ")//"
	}
	for i, arg := range args {
		if i > 0 {
			s.Label += ", "
		}
		start := len(s.Label)
		if s.Label += arg.Indicator + arg.Name; arg.Type != "" {
			s.Label += ":" + arg.Type
		}
		s.Parameters = append(s.Parameters, prolog.Span{Start: int32(start), End: int32(len(s.Label))})
	}
	if s.Label += end; mode.Det != "" {
		s.Label += " is " + mode.Det
	}
	return s
}

// parameters returns a name for each argument, and a mode where one is declared.
func (c Cursor) parameters(t project.Target, arity int) []project.ModeArg {
	args := make([]project.ModeArg, arity)
	var meta []string
	switch modes := c.modesOf(t); {
	case len(modes) > 0:
		copy(args, modes[0].Args)
	case t.Predicate != nil:
		meta = t.Predicate.Meta
	default:
		meta = t.Library.Meta
	}
	goals := 0
	for i, specifier := range meta[:min(len(meta), arity)] {
		switch specifier {
		case "+", "-", "?", ":", "++", "--":
			args[i].Indicator = specifier
		case "*":
		default:
			if args[i].Indicator = ":"; t.Predicate == nil {
				if args[i].Name = "Goal"; goals > 0 {
					args[i].Name += strconv.Itoa(i + 1)
				}
				goals++
			}
		}
	}
	return NameArguments(args, clausesOf(t))
}

func clausesOf(t project.Target) []*project.Clause {
	if t.Predicate == nil {
		return nil
	}
	return t.Predicate.Clauses
}

// openCall is a bracket that is open at the cursor. It has a name if it holds a compound's arguments.
type openCall struct {
	name           string
	offset, commas int
	// nonterminal is set if it is in a nonterminal's place, and groups if it only groups goals.
	nonterminal, groups bool
}

// openCalls returns the brackets around the cursor, the outermost first, and whether the cursor is in a
// nonterminal's place. It goes by tokens, because the clause is likely to be unfinished.
func (c Cursor) openCalls(u xref.Unit) (open []openCall, inGrammar bool) {
	grammarRule := u.Rule != nil && u.Rule.Form.IsGrammar()
	atGoal := func() bool { return grammarRule && (len(open) == 0 || open[len(open)-1].groups) }
	var previous prolog.Token
	for token := range prolog.Tokens(u.Text, c.File.Syntax) {
		if u.Offset+int(token.Span.Start) >= c.Offset {
			break
		}
		switch text := u.Text[token.Span.Start:token.Span.End]; {
		case token.Kind != prolog.TokenPunctuation:
		case text == "(" && previous.Kind == prolog.TokenAtom && previous.Span.End == token.Span.Start && token.Span.Start > 0:
			name := strings.Trim(u.Text[previous.Span.Start:previous.Span.End], "'")
			open = append(open, openCall{name: name, offset: u.Offset + int(previous.Span.Start), nonterminal: atGoal()})
		case text == "(" || text == "[" || text[0] == '{':
			open = append(open, openCall{groups: text == "(" && atGoal()})
		case len(open) == 0:
		case text == ",":
			open[len(open)-1].commas++
		case text == ")" || text == "]" || text == "}":
			open = open[:len(open)-1]
		}
		previous = token
	}
	return open, atGoal()
}
