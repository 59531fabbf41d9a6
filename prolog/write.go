package prolog

import (
	"fmt"
	"strings"
	"unicode"
)

// String returns t as Prolog text with SWI-Prolog's standard operators. A Hole is written as _.
func (t *Term) String() string {
	w := writer{syntax: NewSyntax(SWI)}
	w.term(t, 1200)
	return w.String()
}

type writer struct {
	strings.Builder
	syntax *Syntax
}

// term writes t where a term of at most the given priority may stand.
func (w *writer) term(t *Term, priority int16) {
	switch t.Kind {
	case Atom:
		w.WriteString(quoteAtom(t.Name))
	case String:
		w.WriteString(quoteText(t.Name, '"'))
	case Hole:
		w.WriteString(Anonymous)
	case Dict:
		w.dict(t)
	case Compound:
		w.compound(t, priority)
	default:
		w.WriteString(t.Name)
	}
}

func (w *writer) compound(t *Term, priority int16) {
	op := w.operatorOf(t)
	switch {
	case t.Is(Cons, 2):
		items, tail := t.Elements()
		w.WriteByte('[')
		w.arguments(items)
		if tail.Kind != Atom || tail.Name != Nil {
			w.WriteByte('|')
			w.term(tail, 999)
		}
		w.WriteByte(']')
	case t.Is(Braces, 1):
		w.WriteString("{")
		w.term(t.Args[0], 1200)
		w.WriteByte('}')
	case t.Is(DictAccess, 2) && isDictAccess(t):
		w.term(t.Args[0], 100)
		w.WriteByte('.')
		w.term(t.Args[1], 99)
	case op.priority > priority:
		w.bracketed(t)
	case op.priority > 0:
		w.operation(t, op)
	default:
		w.WriteString(quoteAtom(t.Name))
		w.WriteByte('(')
		w.arguments(t.Args)
		w.WriteByte(')')
	}
}

// isDictAccess reports whether t's operands keep their meaning on both sides of a dot.
func isDictAccess(t *Term) bool {
	dict, key := t.Args[0], t.Args[1]
	first, _ := classAt(key.Name, 0)
	return (dict.Kind == Variable || dict.Kind == Dict || dict.Is(DictAccess, 2) && dict.Args[1].Kind != Integer) &&
		(key.Kind == Variable || key.IsCallable() && first == lower && !NewSyntax(SWI).IsOperator(key.Name))
}

// operatorOf returns the operator to write t with, if there is one.
func (w *writer) operatorOf(t *Term) operator {
	switch {
	case t.Kind != Compound || t.Name == ".":
	case len(t.Args) == 1:
		return w.syntax.lookup(t.Name)[prefix]
	case len(t.Args) == 2:
		return w.syntax.lookup(t.Name)[infix]
	}
	return operator{}
}

func (w *writer) bracketed(t *Term) {
	w.WriteByte('(')
	w.term(t, 1200)
	w.WriteByte(')')
}

func (w *writer) operand(t *Term, priority int16) {
	if t.Kind == Atom && w.syntax.IsOperator(t.Name) {
		w.bracketed(t)
	} else {
		w.term(t, priority)
	}
}

func (w *writer) operation(t *Term, op operator) {
	right := t.Args[len(t.Args)-1]
	if len(t.Args) == 2 {
		w.operand(t.Args[0], op.left)
	}
	first, _ := classAt(t.Name, 0)
	tight := first == symbol && op.priority < 700 && w.beginsWithWord(right, len(t.Args) == 2)
	if len(t.Args) == 2 && t.Name != "," && (!tight || w.endsWithSymbol()) {
		w.WriteByte(' ')
		tight = false
	}
	w.WriteString(t.Name)
	if !tight {
		w.WriteByte(' ')
	}
	w.operand(right, op.right)
}

func (w *writer) endsWithSymbol() bool {
	last, _ := classAt(w.String(), w.Len()-1)
	return last == symbol || last == illegal
}

// beginsWithWord reports whether t can follow a symbolic operator with no space between.
func (w *writer) beginsWithWord(t *Term, afterInfix bool) bool {
	for w.operatorOf(t).priority > 0 {
		if len(t.Args) == 1 || !afterInfix {
			return false
		}
		t = t.Args[0]
	}
	first, _ := classAt(t.Name, 0)
	switch t.Kind {
	case Variable, String, Hole:
		return true
	case Integer, Rational, Float:
		return afterInfix && first == digit
	case Atom:
		return t.Name == Nil || first >= lower && !w.syntax.IsOperator(t.Name)
	}
	return t.Is(Cons, 2) || first >= lower
}

func (w *writer) arguments(args []*Term) {
	for i, arg := range args {
		if i > 0 {
			w.WriteString(", ")
		}
		w.term(arg, 999)
	}
}

func (w *writer) dict(t *Term) {
	if first, _ := classAt(t.Args[0].Name, 0); t.Args[0].Kind == Atom && first != lower {
		w.WriteString(quoteText(t.Args[0].Name, '\''))
	} else {
		w.term(t.Args[0], 0)
	}
	w.WriteByte('{')
	for i := 1; i+1 < len(t.Args); i += 2 {
		if i > 1 {
			w.WriteString(", ")
		}
		w.term(t.Args[i], 0)
		if w.endsWithSymbol() {
			w.WriteByte(' ')
		}
		w.WriteString(": ")
		w.term(t.Args[i+1], 999)
	}
	w.WriteByte('}')
}

// quoteAtom spells an atom, in quotes if it needs them.
func quoteAtom(name string) string {
	first, width := classAt(name, 0)
	bare := name == Nil || name == Braces
	switch first {
	case lower:
		bare = skipName(name, 0) == len(name)
	case solo:
		bare = width == len(name)
	case symbol:
		bare = name != "." && !strings.HasPrefix(name, "/*")
		for i := 0; bare && i < len(name); i += width {
			first, width = classAt(name, i)
			bare = first == symbol
		}
	}
	if bare {
		return name
	}
	return quoteText(name, '\'')
}

func quoteText(text string, mark rune) string {
	var b strings.Builder
	b.WriteRune(mark)
	for text != "" {
		code, width := decodeCode(text)
		switch {
		case code == mark || code == '\\':
			b.WriteByte('\\')
			b.WriteRune(code)
		case code == '\n':
			b.WriteString(`\n`)
		case code == '\t':
			b.WriteString(`\t`)
		case unicode.IsPrint(code):
			b.WriteRune(code)
		default:
			fmt.Fprintf(&b, `\x%X\`, code)
		}
		text = text[width:]
	}
	b.WriteRune(mark)
	return b.String()
}
