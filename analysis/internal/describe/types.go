package describe

import (
	"slices"

	"shlin/analysis/internal/product"
	"shlin/analysis/internal/solve"
	"shlin/domains/shape"
)

// types names what each argument is in all of a predicate's calls, or in all of its answers.
func (v View) types(nodes []*solve.Node, state func(*solve.Node) product.State) []string {
	var joined []shape.Shape
	for _, n := range nodes {
		if state(n).IsBottom() {
			continue
		}
		for i, arg := range n.Goal.Args {
			if i == len(joined) {
				joined = append(joined, shape.None)
			}
			if joined[i] != shape.Any {
				joined[i] = v.S.Join(joined[i], v.ShapeIn(state(n), arg))
			}
		}
	}
	names := make([]string, len(joined))
	for i, s := range joined {
		names[i] = v.typeName(s, listsInType)
	}
	return names
}

// listsInType is how many nested lists a type spells out.
const listsInType = 2

// typeName returns the narrowest of PlDoc's usual types that covers a shape, or "" for any term and any ground term.
func (v View) typeName(s shape.Shape, depth int) string {
	if s == shape.Any || s == shape.Ground || s == shape.None {
		return ""
	}
	if element, ok := v.S.Proper(s); ok {
		if depth > 0 {
			if inner := v.typeName(element, depth-1); inner != "" {
				return "list(" + inner + ")"
			}
		}
		return "list"
	}
	parts := v.S.Parts(s)
	if parts.Container.Name != "" {
		return parts.Container.Name
	}
	kinds := parts.Kinds
	for _, c := range parts.Cases {
		if len(c.Args) == 0 {
			kinds |= shape.Atoms
		} else {
			kinds |= shape.Compounds
		}
	}
	only := func(is func(shape.Case) bool) bool {
		return parts.Kinds == 0 && !slices.ContainsFunc(parts.Cases, func(c shape.Case) bool { return !is(c) })
	}
	// The empty list is no atom in SWI-Prolog.
	hasNil := slices.ContainsFunc(parts.Cases, func(c shape.Case) bool { return c.Name == shape.NilName })
	switch {
	case parts.List != shape.None:
		return ""
	case len(parts.Cases) == 2 && only(func(c shape.Case) bool { return len(c.Args) == 0 && (c.Name == "true" || c.Name == "false") }):
		return "boolean"
	case only(func(c shape.Case) bool { return c.Name == "-" && len(c.Args) == 2 }):
		return "pair"
	case kinds == shape.Atoms && !hasNil:
		return "atom"
	case kinds == shape.Integers:
		return "integer"
	case kinds&^(shape.Integers|shape.Floats) == 0:
		return "number"
	case kinds == shape.Strings:
		return "string"
	case kinds == shape.Compounds:
		return "compound"
	case kinds&shape.Compounds == 0:
		return "atomic"
	case kinds == shape.Atoms|shape.Compounds && !hasNil:
		return "callable"
	}
	return ""
}
