package project

import (
	"path/filepath"
	"strings"

	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/stdlib"
)

// A module declaration is looked for this far into a file: it may follow a licence and a few directives.
const (
	headerBytes      = 256 << 10
	headerDirectives = 12
)

// header is what must be known of a file before it is read, or without reading it.
type header struct {
	// module is empty if the file declares none.
	module    string
	operators []operator
}

func readHeader(s *version) header {
	start := s.text[:min(len(s.text), headerBytes)]
	if strings.Count(start, "module") == strings.Count(start, "_module") {
		return header{}
	}
	reader := prolog.NewReader(s.text, prolog.NewSyntax(s.dialect()))
	for range headerDirectives {
		clause, ok := reader.Next()
		if !ok {
			break
		}
		goal := lang.DirectiveGoal(clause.Term)
		if goal == nil && clause.Err == nil {
			break
		}
		if goal == nil || goal.Name != "module" || len(goal.Args) < 2 {
			continue
		}
		h := header{module: stem(s.path)}
		if goal.Args[0].Kind == prolog.Atom {
			h.module = goal.Args[0].Name
		}
		for _, export := range lang.Items("", goal.Args[1]) {
			for _, op := range operatorsOf(export) {
				h.operators = append(h.operators, op.operator)
			}
		}
		return h
	}
	return header{}
}

// stem returns a file's name without its folder and its extension.
func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// declareModule handles module/2,3. The loader has already put the file into its module.
func (r *fileReader) declareModule(goal *prolog.Term) {
	if goal.Args[1].Kind == prolog.Variable && r.file.Dialect == prolog.Ciao {
		r.exportsAll = true
	}
	r.export(r.module, goal.Args[1])
	if len(goal.Args) == 3 {
		for _, item := range lang.Items("", goal.Args[2]) {
			if r.file.Dialect == prolog.Ciao {
				r.usePackage(item)
			} else if item.Kind == prolog.Atom {
				r.expectDialect(item)
			}
		}
	}
}

func (r *fileReader) export(module string, list *prolog.Term) {
	for module, item := range lang.Items(module, list) {
		if key, name, ok := parseIndicator(module, item); ok {
			r.exports = append(r.exports, key)
			r.mention(key, "export", name)
		} else if item.Is("op", 3) {
			r.declareOperators(module, item)
		} else if item.Kind == prolog.Compound && !item.Is("/", 2) {
			// An expansion may take such a head. If none does, the one report is on the header.
			r.exports = append(r.exports, Key{module, item.Name, len(item.Args)})
		}
	}
}

// declareOperators handles op/3, and reports whether the text settles its arguments.
func (r *fileReader) declareOperators(module string, t *prolog.Term) bool {
	ops := operatorsOf(t)
	for _, op := range ops {
		if op.module == "" {
			op.module = module
		}
		next, err := r.loader.syntaxes.withOp(r.syntax, op.operator)
		if err != nil {
			r.syntaxError(t.Span, err.Error())
			continue
		}
		r.declaresArrow = r.declaresArrow || op.Name == lang.GuardedGrammar.Neck()
		global := op.module == User || op.module == "system" || operatorsAreGlobal(r.file.Dialect)
		if global {
			r.ask(request{kind: shareOperator, operator: op.operator})
		}
		if global || op.module == r.module {
			r.setSyntax(next)
		}
	}
	return len(ops) > 0
}

// beginTests enters a plunit unit, which is a module that inherits from the one around it.
func (r *fileReader) beginTests(unit string) {
	u := testUnit{module: testModulePrefix + unit, parent: r.module}
	r.units = append(r.units, u)
	r.enclosing = append(r.enclosing, r.module)
	r.module = u.module
	r.predicate(Key{u.module, "test", 1}).Discontiguous = true
	r.predicate(Key{u.module, "test", 2}).Discontiguous = true
}

func (r *fileReader) endTests() {
	if n := len(r.enclosing); n > 0 {
		r.module, r.enclosing = r.enclosing[n-1], r.enclosing[:n-1]
	}
}

type testUnit struct{ module, parent string }

// beginClass brings in the operators that hold inside a class of XPCE.
func (r *fileReader) beginClass() {
	if r.outsideClass == nil {
		r.outsideClass = r.syntax
	}
	r.incomplete = append(r.incomplete, r.module)
	r.setSyntax(r.loader.syntaxes.withOps(r.syntax, stdlib.ClassOperators()))
}

func (r *fileReader) endClass() {
	if r.outsideClass != nil {
		r.setSyntax(r.outsideClass)
		r.outsideClass = nil
	}
}
