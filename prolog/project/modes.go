package project

import "shlin/prolog"

// modeIndicators are in the order in which they are tried on a text, the longest first.
var modeIndicators = []string{"++", "--", "+", "-", "?", "@", ":", "!"}

var modeWords = map[string]string{
	"++": "++", "--": "--", "+": "+", "-": "-", "?": "?", "@": "@", ":": ":", "!": "!",
	"in": "+", "out": "-", "ground": "++", "var": "-",
}

// declareModes handles :- mode and :- pred, and reports whether the goal is one of them.
func (r *fileReader) declareModes(module string, goal *prolog.Term) bool {
	// Ciao puts a status before an assertion, as in "trust pred".
	if !goal.Is("mode", 1) && !goal.Is("pred", 1) && !goal.Is("pred", 2) {
		return false
	}
	spec := goal.Args[len(goal.Args)-1]
	if goal.Name == "pred" {
		r.declareMode(module, goal.Name, spec)
		return true
	}
	for module, item := range items(module, spec) {
		r.declareMode(module, goal.Name, item)
	}
	return true
}

var assertionParts = map[string]bool{"::": true, ":": true, "=>": true, "+": true, "is": true, "#": true}

// declareMode reads Head :: Types : Precondition => Postcondition + Properties is Det # Comment.
func (r *fileReader) declareMode(module, kind string, t *prolog.Term) {
	mode := Mode{File: r.file, Span: r.place(t.Span)}
	var precondition *prolog.Term
	for ; t.Kind == prolog.Compound && len(t.Args) == 2 && assertionParts[t.Name]; t = t.Args[0] {
		if t.Name == "is" && t.Args[1].Kind == prolog.Atom {
			mode.Det = t.Args[1].Name
		} else if t.Name == ":" {
			precondition = t.Args[1]
		}
	}
	key, name, ok := parseIndicator(module, t)
	switch {
	case ok:
		mode.Args = make([]ModeArg, key.Arity)
	case t.IsCallable():
		key, name = Key{module, t.Name, len(t.Args)}, t
		for _, arg := range t.Args {
			mode.Args = append(mode.Args, modeArg(arg))
		}
	default:
		return
	}
	if precondition != nil {
		mode.applyPrecondition(precondition)
	}
	p := r.predicate(key)
	p.Modes = append(p.Modes, mode)
	r.mention(key, kind, name)
}

// modeArg reads +, +Name, +type, +Name:type, type::in and the like.
func modeArg(t *prolog.Term) (arg ModeArg) {
	if t.Is("::", 2) {
		return ModeArg{Indicator: modeWords[t.Args[1].Name], Type: t.Args[0].String()}
	}
	if t.Is(":", 2) {
		arg.Type, t = t.Args[1].String(), t.Args[0]
	}
	if t.IsCallable() && len(t.Args) <= 1 && modeWords[t.Name] != "" {
		if arg.Indicator = modeWords[t.Name]; len(t.Args) == 0 {
			return arg
		}
		t = t.Args[0]
	}
	if t.Is(":", 2) {
		arg.Type, t = t.Args[1].String(), t.Args[0]
	}
	if t.Kind == prolog.Variable {
		arg.Name = t.Name
	} else if arg.Type == "" {
		arg.Type = t.String()
	}
	return arg
}

// applyPrecondition reads (ground(X), var(Y)), or ground * var with one factor for each argument.
func (m *Mode) applyPrecondition(t *prolog.Term) {
	if t.Is("*", 2) || t.Kind == prolog.Atom {
		i := len(m.Args) - 1
		for ; i > 0 && t.Is("*", 2); i, t = i-1, t.Args[0] {
			m.Args[i].require(t.Args[1])
		}
		if i == 0 && !t.Is("*", 2) {
			m.Args[0].require(t)
		}
		return
	}
	for _, property := range items("", t) {
		if property.Kind != prolog.Compound || len(property.Args) == 0 || property.Args[0].Kind != prolog.Variable {
			continue
		}
		for i := range m.Args {
			if m.Args[i].Name == property.Args[0].Name {
				m.Args[i].require(property)
			}
		}
	}
}

// groundTypes are Ciao's properties that hold only of ground terms.
var groundTypes = map[string]bool{"ground": true, "gnd": true, "int": true, "nnegint": true, "num": true, "flt": true, "atm": true, "constant": true}

// require leaves the indicator alone for a property, such as list, that allows variables inside.
func (a *ModeArg) require(property *prolog.Term) {
	switch {
	case !property.IsCallable():
		return
	case property.Name == "var":
		a.Indicator = "-"
		return
	case groundTypes[property.Name]:
		a.Indicator = "++"
	}
	if a.Type == "" {
		a.Type = property.Name
	}
}
