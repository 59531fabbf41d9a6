package link

import (
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/models"
	"shlin/domains"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
)

// A clause is lowered once for each text. It is found by its source while the
// reader hands out the same one, and otherwise by its terms.

type source struct {
	term        *prolog.Clause
	module      string
	transparent bool
}

// lowered is the current code of every clause with one text.
type lowered struct {
	code *ir.Code
	// checked is the count of meanings at which the code was not stale.
	checked int
	key     string
}

func (l *Linker) clause(c *project.Clause, transparent bool) *ir.Code {
	return l.fromSource(source{c.Clause, c.Module, transparent}, func() *ir.Clause {
		clause := Convert(&l.converter, c)
		clause.Transparent = transparent
		return clause
	}).code
}

// generated returns the clauses that stand for a generated predicate, or nil if they are not known.
func (l *Linker) generated(p *project.Predicate) []*lowered {
	key := [2]string{p.Module, p.Equivalent}
	if clauses, ok := l.equivalents[key]; ok || p.Equivalent == "" {
		return clauses
	}
	var clauses []*lowered
	reader := prolog.NewReader(p.Equivalent, prolog.NewSyntax(prolog.SWI))
	for placed, ok := reader.Next(); ok; placed, ok = reader.Next() {
		c := &project.Clause{Placed: placed, Module: p.Module}
		if placed.Err != nil {
			clauses = nil
			break
		}
		c.Form, c.Head, c.Guard, c.Body = lang.SplitClause(placed.Term)
		clauses = append(clauses, l.intern(Convert(&l.converter, c)))
	}
	l.equivalents[key] = clauses
	return clauses
}

// Convert returns a clause over numbered variables.
func Convert(converter *ir.Converter, c *project.Clause) *ir.Clause {
	converter.Reset()
	clause := &ir.Clause{Form: c.Form, Module: c.Module, Broken: c.Err != nil}
	clause.Head, clause.Guard, clause.Body = converter.Convert(c.Head), converter.Convert(c.Guard), converter.Convert(c.Body)
	clause.Vars = len(converter.Names)
	return clause
}

func (l *Linker) directive(d *project.Directive) *lowered {
	if d.Declaration || d.Err != nil || IsEntryDeclaration(d.Goal) {
		return nil
	}
	return l.fromSource(source{term: d.Clause, module: d.Module}, func() *ir.Clause {
		l.converter.Reset()
		body := l.converter.Convert(d.Goal)
		return &ir.Clause{Body: body, Form: lang.Rule, Module: d.Module, Vars: len(l.converter.Names)}
	})
}

// IsEntryDeclaration reports whether a directive is :- entry, which is not a goal to run.
func IsEntryDeclaration(goal *prolog.Term) bool { return goal.Is("entry", 1) }

// Directive returns a goal that runs a directive, or nil if there is nothing to run.
func (l *Linker) Directive(d *project.Directive) *ir.Goal {
	if code := l.directive(d); code != nil {
		return l.root(code)
	}
	return nil
}

// Query returns a goal that runs a clause without a head.
func (l *Linker) Query(c *ir.Clause) *ir.Goal { return l.root(l.intern(c)) }

func (l *Linker) root(body *lowered) *ir.Goal {
	key := project.Key{Module: models.Module, Name: body.key}
	pred := l.predicateNamed(key)
	pred.next.clauses = append(pred.next.clauses[:0], body.code)
	pred.commit()

	goal, _ := l.Goal(key, nil, 0)
	return goal
}

// MostGeneral returns the goal of a predicate with a different variable for each argument, and those variables.
func (l *Linker) MostGeneral(key project.Key) (*ir.Goal, domains.Set) {
	goal, vars := l.Goal(key, variables(0, key.Arity), 0)
	return goal, l.Domain.Set(vars...)
}

func (l *Linker) fromSource(s source, convert func() *ir.Clause) *lowered {
	entry := l.bySource[s]
	if entry == nil {
		l.Domain.Poll()
		entry = l.intern(convert())
		l.bySource[s] = entry
	}
	return l.current(entry)
}

// intern returns the code of every clause with c's text.
func (l *Linker) intern(c *ir.Clause) *lowered {
	key := append(ir.AppendName(l.key[:0], c.Module), byte(c.Form), flag(c.Broken), flag(c.Transparent))
	for _, part := range []*ir.Term{c.Head, c.Guard, c.Body} {
		if key = append(key, flag(part != nil)); part != nil {
			key = part.AppendKey(key, ir.Same)
		}
	}
	l.key = key
	entry := l.byText[string(key)]
	if entry == nil {
		entry = &lowered{key: string(key), code: l.Lower(c), checked: l.meanings}
		l.Work.Lowered++
		l.byText[entry.key] = entry
	}
	return l.current(entry)
}

func (l *Linker) current(entry *lowered) *lowered {
	if entry.checked != l.meanings && entry.code.Stale() {
		entry.code = l.Lower(entry.code.Source)
		l.Work.Lowered++
	}
	entry.checked = l.meanings
	return entry
}

func flag(set bool) byte {
	if set {
		return 1
	}
	return 0
}
