package project

import (
	"cmp"

	"shlin/prolog"
	"shlin/prolog/lang"
)

// modeWords are the names that other systems have for mode indicators.
var modeWords = map[string]string{"in": "+", "out": "-", "ground": "++", "var": "-"}

func modeIndicator(name string) string {
	if lang.IsMode(name) {
		return name
	}
	return modeWords[name]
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
	for module, item := range lang.Items(module, spec) {
		r.declareMode(module, goal.Name, item)
	}
	return true
}

func (r *fileReader) declareMode(module, kind string, t *prolog.Term) {
	// A declaration may come before its predicate, so an atom before a colon is always taken for the head.
	assertion := lang.AsAssertion(module, t, func(_, _ string) bool { return true })
	mode, t := Mode{File: r.file, Span: r.place(t.Span), Det: assertion.Det}, assertion.Head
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
	for _, property := range assertion.Properties(key.Arity) {
		for i, arg := range mode.Args {
			if subjects := property.Subjects; subjects == nil && property.Arg == i ||
				len(subjects) > 0 && subjects[0].Kind == prolog.Variable && subjects[0].Name == arg.Name {
				mode.Args[i].require(property)
			}
		}
	}
	p := r.predicate(key)
	p.Modes = append(p.Modes, mode)
	r.mention(key, kind, name)
}

// modeArg reads +, +Name, +type, +Name:type, type::in and the like.
func modeArg(t *prolog.Term) (arg ModeArg) {
	if t.Is("::", 2) {
		return ModeArg{Indicator: modeIndicator(t.Args[1].Name), Type: t.Args[0].String()}
	}
	if t.Is(":", 2) {
		arg.Type, t = t.Args[1].String(), t.Args[0]
	}
	if t.IsCallable() && len(t.Args) <= 1 && modeIndicator(t.Name) != "" {
		if arg.Indicator = modeIndicator(t.Name); len(t.Args) == 0 {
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

// require leaves the indicator alone for a property, such as list, that allows variables inside.
func (a *ModeArg) require(property lang.Property) {
	switch property.Claim {
	case lang.Unbound, lang.Fresh:
		a.Indicator = "-"
		return
	case lang.Ground:
		a.Indicator = "++"
	}
	a.Type = cmp.Or(a.Type, property.Name)
}

// Entry reads an entry that stands in a module.
func (p *Program) Entry(module string, t *prolog.Term) lang.Assertion {
	return lang.AsAssertion(module, t, func(module, name string) bool { return p.Resolve(module, name, 0).Predicate != nil })
}
