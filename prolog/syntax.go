package prolog

import (
	"errors"
	"fmt"
	"hash/maphash"
	"slices"
	"strings"
	"sync"
)

// Syntax is all that decides how a text is read: a dialect, operators and flags. It is immutable.
type Syntax struct {
	dialect Dialect
	rules
	builtIn  map[string]operators // shared by all Syntaxes of the dialect
	declared *opTable             // overrides builtIn
	// fingerprint sums up how declared differs from builtIn, whatever the order of declaration.
	fingerprint uint64
}

type fixity uint8

const (
	prefix fixity = iota
	infix
	postfix
)

// operator is one definition: its priority, 0 if there is none, and the highest its operands may have.
type operator struct{ priority, left, right int16 }

// operators holds a name's definitions by fixity.
type operators [3]operator

func (o operators) any() bool { return o != operators{} }

// follows reports whether the name can come after an operand.
func (o operators) follows() bool { return o[infix].priority > 0 || o[postfix].priority > 0 }

func newOperator(priority int, kind string) (fixity, operator, bool) {
	y := int16(priority)
	x := y - 1
	switch kind {
	case "fx":
		return prefix, operator{y, 0, x}, true
	case "fy":
		return prefix, operator{y, 0, y}, true
	case "xfx":
		return infix, operator{y, x, x}, true
	case "xfy":
		return infix, operator{y, x, y}, true
	case "yfx":
		return infix, operator{y, y, x}, true
	case "xf":
		return postfix, operator{y, x, 0}, true
	case "yf":
		return postfix, operator{y, y, 0}, true
	}
	return 0, operator{}, false
}

var (
	defaultSyntaxes = map[Dialect]func() *Syntax{
		SWI: lazySyntax(SWI), ISO: lazySyntax(ISO), GNU: lazySyntax(GNU),
		SICStus: lazySyntax(SICStus), Scryer: lazySyntax(Scryer), Ciao: lazySyntax(Ciao),
		XSB: lazySyntax(XSB), YAP: lazySyntax(YAP), ECLiPSe: lazySyntax(ECLiPSe), Trealla: lazySyntax(Trealla), Quintus: lazySyntax(Quintus),
	}
	fingerprintSeed = maphash.MakeSeed()
)

func lazySyntax(d Dialect) func() *Syntax {
	return sync.OnceValue(func() *Syntax {
		rules, extra := d.definition()
		s := &Syntax{dialect: d, rules: rules, builtIn: map[string]operators{}}
		eachOperator(slices.Concat(isoOperators, extra), func(name string, f fixity, op operator) {
			defs := s.builtIn[name]
			defs[f] = op
			s.builtIn[name] = defs
		})
		return s
	})
}

func eachOperator(rows []opRow, visit func(string, fixity, operator)) {
	for _, row := range rows {
		f, op, _ := newOperator(row.priority, row.kind)
		for name := range strings.FieldsSeq(row.names) {
			visit(name, f, op)
		}
	}
}

// NewSyntax returns the syntax that a file of the dialect starts with. An unknown dialect counts as SWI.
func NewSyntax(d Dialect) *Syntax {
	if syntax, ok := defaultSyntaxes[d]; ok {
		return syntax()
	}
	return defaultSyntaxes[SWI]()
}

// Dialect returns the dialect that s derives from.
func (s *Syntax) Dialect() Dialect { return s.dialect }

// Equal reports in constant time whether s and t read every text alike.
func (s *Syntax) Equal(t *Syntax) bool {
	return s == t || s != nil && t != nil &&
		s.fingerprint == t.fingerprint && s.rules == t.rules && s.dialect == t.dialect
}

// IsOperator reports whether name is an operator of any kind.
func (s *Syntax) IsOperator(name string) bool { return s.lookup(name).any() }

func (s *Syntax) lookup(name string) operators {
	if defs, ok := s.declared.find(name); ok {
		return defs
	}
	return s.builtIn[name]
}

// WithOp returns the syntax after op(priority, kind, name). Priority 0 removes the operator.
func (s *Syntax) WithOp(priority int, kind, name string) (*Syntax, error) {
	f, op, ok := newOperator(priority, kind)
	switch {
	case priority < 0 || priority > 1200:
		return nil, fmt.Errorf("an operator's priority must be from 0 to 1200, not %d", priority)
	case !ok:
		return nil, fmt.Errorf("an operator's type must be xfx, xfy, yfx, fy, fx, xf or yf, not %s", quoteAtom(kind))
	case name == ",":
		return nil, errors.New("the comma operator cannot be changed")
	case name == "|" && (f != infix || priority > 0 && priority <= 1000):
		return nil, errors.New("`|` can only be an infix operator with a priority above 1000")
	case s.strict && (name == Nil || name == Braces):
		return nil, fmt.Errorf("in ISO Prolog %s cannot be an operator", name)
	case s.strict && priority > 0 && f != prefix && s.lookup(name)[infix+postfix-f].priority > 0:
		return nil, fmt.Errorf("in ISO Prolog %s cannot be both an infix and a postfix operator", quoteAtom(name))
	case priority == 0:
		op = operator{}
	}
	if s.lookup(name)[f] == op {
		return s, nil
	}
	t := s.clone()
	t.define(strings.Clone(name), f, op) // the name may be part of a whole file's text
	return t, nil
}

func (s *Syntax) clone() *Syntax {
	t := *s
	return &t
}

func (s *Syntax) define(name string, f fixity, op operator) {
	type definition struct {
		name string
		defs operators
	}
	defs := s.lookup(name)
	s.fingerprint ^= maphash.Comparable(fingerprintSeed, definition{name, defs})
	defs[f] = op
	s.fingerprint ^= maphash.Comparable(fingerprintSeed, definition{name, defs})
	s.declared = s.declared.with(name, defs)
}

// withAssertions adds the operators that Ciao's assertions and mode declarations need.
func (s *Syntax) withAssertions() *Syntax {
	t := s.clone()
	eachOperator(assertionOperators, t.define)
	eachOperator([]opRow{{1150, "fx", "mode"}}, t.define)
	return t
}

var textForms = map[string]textForm{
	"codes": asCodes, "chars": asChars, "atom": asAtom, "atom_no_escape": asRawAtom,
	"string": asString, "symbol_char": asSymbol,
}

// WithFlag returns the syntax after set_prolog_flag(name, value).
// That is s itself if the flag does not affect reading, or cannot have the value.
func (s *Syntax) WithFlag(name, value string) *Syntax {
	t := *s
	form, isForm := textForms[value]
	setBool := func(flag *bool, whenOn bool) {
		switch value {
		case "true", "on":
			*flag = whenOn
		case "false", "off":
			*flag = !whenOn
		}
	}
	switch {
	case name == "double_quotes" && isForm && form != asSymbol:
		t.doubleQuotes = form
	case name == "back_quotes" && isForm:
		t.backQuotes = form
	case name == "character_escapes":
		setBool(&t.rawQuotes, false)
	case !s.swi: // the other flags are SWI-Prolog's own
	case name == "var_prefix":
		setBool(&t.varPrefix, true)
	case name == "allow_variable_name_as_functor":
		setBool(&t.variableFunctors, true)
	case name == "allow_dot_in_atom":
		setBool(&t.dotInAtom, true)
	case name == "rational_syntax" && (value == "natural" || value == "compatibility"):
		t.naturalRationals = value == "natural"
	}
	if t.rules == s.rules {
		return s
	}
	changed := t
	return &changed
}
