package describe

import (
	"slices"
	"strings"
	"unicode"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/product"
	"shlin/analysis/internal/solve"
	"shlin/domains/shape"
	"shlin/prolog"
	"shlin/prolog/xref"
)

// Shape copies one of the solver's shapes.
func (v View) Shape(s shape.Shape) shape.Shape { return v.S.Import(v.solved, s, v.copied) }

func (v View) shapeOfVariable(record solve.Record, variable ir.Var) shape.Shape {
	if int(variable) >= len(record.Shapes) {
		return shape.Any
	}
	return v.Shape(record.Shapes[variable])
}

// ShapeAt returns the shape of a term of a clause at one of its points.
func (v View) ShapeAt(record solve.Record, t *ir.Term) shape.Shape {
	if t.IsVar() && t.Name == "" {
		return v.shapeOfVariable(record, t.Var)
	}
	return v.shapeOf(t, record.Shapes)
}

// ShapeIn returns the shape of one of a goal's arguments in its call or in its answer.
func (v View) ShapeIn(state product.State, arg *ir.Term) shape.Shape {
	return v.shapeOf(arg, v.solved.Shapes(state.Shapes))
}

func (v View) shapeOf(t *ir.Term, solved []shape.Shape) shape.Shape {
	shapes := make([]shape.Shape, len(solved))
	for _, variable := range t.Occurrences(nil) {
		if int(variable) < len(solved) {
			shapes[variable] = v.Shape(solved[variable])
		}
	}
	return v.shapes.ShapeOf(t, shapes)
}

// maxShapeText is the length above which a shape is written with less depth.
const maxShapeText = 72

// ShapeText writes one of the view's shapes, or a shorter one that covers it, in the notation of docs/shapes.md.
func (v View) ShapeText(s shape.Shape) string {
	text, ok := v.texts[s]
	for depth := product.Depth; !ok; depth-- {
		text = strings.Join(v.alternatives(v.S.Cut(s, depth)), "|")
		v.texts[s], ok = text, len(text) <= maxShapeText || depth == 0
	}
	return text
}

// maxListedAtoms is the most atoms that a text names.
const maxListedAtoms = 6

// kindNames are in the order in which they are tried, the widest first.
var kindNames = []string{"ground", "atomic", "atom", "number", "integer", "float", "string", "compound"}

func (v View) alternatives(s shape.Shape) (texts []string) {
	if s == shape.Any || s == shape.None {
		return []string{map[shape.Shape]string{shape.Any: "any", shape.None: "none"}[s]}
	}
	parts := v.S.Parts(s)
	kinds, cases := parts.Kinds, parts.Cases
	if atoms := slices.IndexFunc(append(slices.Clip(cases), shape.Case{Args: []shape.Shape{s}}), func(c shape.Case) bool { return len(c.Args) > 0 }); atoms > maxListedAtoms {
		kinds, cases = kinds|shape.Atoms, cases[atoms:]
	}
	if kinds&shape.Blobs != 0 {
		kinds |= v.S.Parts(shape.Atomic).Kinds
	}
	for _, name := range kindNames {
		if named := v.S.Parts(product.Named[name]).Kinds; kinds&named == named {
			texts, kinds = append(texts, name), kinds&^named
		}
	}
	if parts.Container.Name != "" {
		texts = append(texts, v.applied(parts.Container.Name, parts.Container.Args))
	}
	if parts.List != shape.None {
		texts = append(texts, v.applied("list", []shape.Shape{parts.List}))
	}
	for _, c := range cases {
		texts = append(texts, v.caseText(c))
	}
	return texts
}

func (v View) applied(name string, args []shape.Shape) string {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = strings.Join(v.alternatives(arg), "|")
	}
	return name + "(" + strings.Join(texts, ", ") + ")"
}

// operand writes a shape that stands beside an operator or in a list.
func (v View) operand(s shape.Shape) string {
	texts, cases := v.alternatives(s), v.S.Parts(s).Cases
	if len(texts) > 1 || len(cases) == 1 && isInfix(cases[0]) {
		return "(" + strings.Join(texts, "|") + ")"
	}
	return texts[0]
}

func isInfix(c shape.Case) bool {
	return len(c.Args) == 2 && len(c.Name) == 1 && strings.ContainsAny(c.Name, "-+*/=:")
}

func (v View) caseText(c shape.Case) string {
	name := xref.Quote(c.Name)
	_, isNamed := product.Named[c.Name]
	switch {
	case isInfix(c):
		return v.operand(c.Args[0]) + c.Name + v.operand(c.Args[1])
	case c.Name == prolog.Cons && len(c.Args) == 2:
		return v.cellsText(c)
	case isNamed && len(c.Args) == 0, c.Name == "list" && len(c.Args) == 1, product.IsContainer(c.Name, len(c.Args)),
		name[0] != '\'' && c.Name != prolog.Nil && !unicode.IsLetter([]rune(name)[0]) && (len(c.Args) == 0 || strings.ContainsAny(name, "|,")):
		name = "'" + strings.ReplaceAll(c.Name, `\`, `\\`) + "'" // so that it is not taken for a part of the notation
	}
	if len(c.Args) == 0 {
		return name
	}
	return v.applied(name, c.Args)
}

func (v View) cellsText(c shape.Case) string {
	text := "[" + v.operand(c.Args[0])
	for {
		switch tail := v.S.Parts(c.Args[1]); {
		case c.Args[1] == shape.Nil:
			return text + "]"
		case tail.Kinds != 0 || tail.List != shape.None || len(tail.Cases) != 1 || tail.Cases[0].Name != prolog.Cons || len(tail.Cases[0].Args) != 2:
			return text + "|" + v.operand(c.Args[1]) + "]"
		default:
			c = tail.Cases[0]
			text += ", " + v.operand(c.Args[0])
		}
	}
}
