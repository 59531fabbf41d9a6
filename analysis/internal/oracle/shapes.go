package oracle

import (
	"slices"

	"shlin/prolog"
)

// value is a term that a run has shown, in the form that probe.pl describes.
type value struct {
	Kind   string
	Ground bool
	Name   []rune
	Args   []value
}

func (v value) is(name string, arity int) bool {
	return (v.Kind == "atom" || v.Kind == "compound") && string(v.Name) == name && len(v.Args) == arity
}

// kindsNamed gives the kinds of value that each name in a shape stands for, if they are ground.
var kindsNamed = map[string][]string{
	"ground": {"atom", "integer", "float", "string", "blob", "compound", "dict"}, "atomic": {"atom", "integer", "float", "string", "blob"},
	"atom": {"atom"}, "number": {"integer", "float"}, "integer": {"integer"}, "float": {"float"}, "string": {"string"},
	"compound": {"compound", "dict"}, "none": {},
}

// shapeText is a shape as the user sees it. Reading it here, apart from the domain, tests its wording too.
type shapeText string

func (text shapeText) hasAll(values []value) bool {
	t, err := prolog.ParseTerm(string(text), shapeSyntax)
	return err == nil && text.holdsAll(t, values...)
}

var shapeSyntax = prolog.NewSyntax(prolog.SWI)

func (text shapeText) holds(t *prolog.Term, v value) bool {
	plain := t.NameSpan.Start < t.NameSpan.End && text[t.NameSpan.Start] != '\''
	kinds, isKind := kindsNamed[t.Name]
	switch {
	case plain && t.Is("any", 0):
		return true
	case plain && (t.Is("|", 2) || t.Is(";", 2)):
		return text.holds(t.Args[0], v) || text.holds(t.Args[1], v)
	case plain && isKind && len(t.Args) == 0:
		return v.Ground && (v.Kind == "deep" || slices.Contains(kinds, v.Kind))
	case v.Kind == "deep":
		return true
	case plain && v.Kind == "variable" && (t.Is("assoc", 2) || t.Is("heap", 2)):
		return text.holdsEntry(t, v, v) // a library may leave a part of its structure open
	case plain && t.Is("list", 1):
		return v.is(prolog.Nil, 0) || v.is(prolog.Cons, 2) && text.holds(t.Args[0], v.Args[0]) && text.holds(t, v.Args[1])
	case plain && t.Is("dict", 2):
		return v.Kind == "dict" && text.holds(t.Args[0], v.Args[0]) && text.holdsAll(t.Args[1], v.Args[1:]...)
	case plain && t.Is("options", 2) && v.Kind == "dict":
		return text.holds(t.Args[1], v.Args[0]) && text.holdsAll(t.Args[0], v.Args[1:]...)
	case plain && t.Is("options", 2):
		return text.holdsOptions(t.Args[0], v)
	case plain && t.Is("assoc", 2):
		return v.is("t", 0) || v.is("t", 5) && text.holdsEntry(t, v.Args[0], v.Args[1]) && text.holdsAll(t, v.Args[3:]...)
	case plain && t.Is("rbtree", 3):
		return v.is("t", 2) && text.holdsNodes(t, v.Args[1])
	case plain && t.Is("heap", 2):
		return v.is("heap", 2) && text.holdsHeap(t, v.Args[0])
	}
	return v.is(t.Name, len(t.Args)) && slices.EqualFunc(t.Args, v.Args, text.holds)
}

func (text shapeText) holdsAll(t *prolog.Term, values ...value) bool {
	return !slices.ContainsFunc(values, func(v value) bool { return !text.holds(t, v) })
}

func (text shapeText) holdsEntry(container *prolog.Term, key, v value) bool {
	return text.holds(container.Args[0], key) && text.holds(container.Args[1], v)
}

func (text shapeText) holdsNodes(t *prolog.Term, node value) bool {
	if len(node.Args) != 4 || node.Args[0].is("", 0) || node.Args[0].Kind == "deep" {
		return true
	}
	return text.holdsEntry(t, node.Args[1], node.Args[2]) && text.holdsNodes(t, node.Args[0]) && text.holdsNodes(t, node.Args[3])
}

func (text shapeText) holdsHeap(t *prolog.Term, node value) bool {
	if node.is("t", 3) {
		return text.holdsEntry(t, node.Args[1], node.Args[0]) && text.holdsHeap(t, node.Args[2])
	}
	return !node.is(prolog.Cons, 2) || text.holdsHeap(t, node.Args[0]) && text.holdsHeap(t, node.Args[1])
}

func (text shapeText) holdsOptions(values *prolog.Term, list value) bool {
	if !list.is(prolog.Cons, 2) {
		return true
	}
	option := list.Args[0].Args
	return (len(option) == 0 || text.holds(values, option[len(option)-1])) && text.holdsOptions(values, list.Args[1])
}
