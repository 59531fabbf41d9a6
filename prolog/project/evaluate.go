package project

// A directive may compute a folder's name or a table of operators, also by calling the file's own predicates. Nothing is run:
// the evaluator knows a few pure built-ins, takes every other goal to succeed and bind nothing, and tries every branch.

import (
	"slices"

	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/stdlib"
)

// These bound the goals and unifications that are followed for one directive, and for one file.
const (
	stepsPerGoal = 4000
	stepsPerFile = 100_000
)

// evaluation is what the evaluator keeps from one directive to the next.
type evaluation struct {
	evaluated int
	// inRule counts the rules that are being followed.
	inRule    int
	asserted  []*prolog.Term
	pathRules []*Clause
	added     map[searchPath]bool
	// mentionsPaths says whether the file's text names a hook for search paths, once that has been asked.
	mentionsPaths truth
}

// frame holds the values of the variables of one use of a clause.
type frame struct{ values map[string]value }

// value is a term, with the frame of its variables.
type value struct {
	*prolog.Term
	frame *frame
}

func (v value) arg(i int) value { return value{v.Args[i], v.frame}.resolved() }

func (v value) resolved() value {
	for v.Kind == prolog.Variable {
		next, bound := v.frame.values[v.Name]
		if !bound {
			break
		}
		v = next
	}
	return v
}

func atomValue(text string) value { return value{Term: &prolog.Term{Kind: prolog.Atom, Name: text}} }

type evaluator struct {
	*fileReader
	steps int
	// trail lists the variables that are bound, in order.
	trail []value
	// top is the frame of the directive itself, whose literal declarations are read without the evaluator.
	top *frame
	// speculating is set for a rule that may never be called. Only its search paths count.
	speculating bool
}

func (r *fileReader) newEvaluator(speculating bool) *evaluator {
	return &evaluator{fileReader: r, top: &frame{}, speculating: speculating}
}

// run calls found for each way in which a goal may succeed.
func (e *evaluator) run(module string, goal *prolog.Term, found func()) {
	e.solve(module, value{goal, e.top}, found)
}

func (e *evaluator) runRule(c *Clause, found func()) {
	e.inRule++
	e.run(c.Module, c.Body, found)
	e.inRule--
}

func (e *evaluator) spend() bool {
	if e.steps == stepsPerGoal || e.evaluated == stepsPerFile {
		return false
	}
	e.steps++
	e.evaluated++
	return true
}

func (e *evaluator) solve(module string, goal value, next func()) {
	if goal = goal.resolved(); !e.spend() {
		return
	}
	switch construct := lang.Goal(goal.Term); {
	case construct == lang.Qualified:
		e.solve(goal.arg(0).Name, goal.arg(1), next)
	case construct == lang.Conjunction || construct == lang.Condition:
		e.solve(module, goal.arg(0), func() { e.solve(module, goal.arg(1), next) })
	case construct == lang.Disjunction:
		e.solve(module, goal.arg(0), next)
		e.solve(module, goal.arg(1), next)
	case construct != lang.Call:
		next()
	case goal.Is("forall", 2):
		e.solve(module, goal.arg(0), func() { e.solve(module, goal.arg(1), func() {}) })
		next()
	case hasTrait(goal.Term, stdlib.Runs) || goal.Name == "initialization" && len(goal.Args) > 0 && e.setsPaths():
		e.solve(module, goal.arg(0), next)
	case goal.Is("=", 2):
		e.unifying(goal.arg(0), goal.arg(1), next)
	case (goal.Is("member", 2) || goal.Is("memberchk", 2)) && goal.arg(1).Is(prolog.Cons, 2):
		for list := goal.arg(1); list.Is(prolog.Cons, 2) && e.spend(); list = list.arg(1) {
			e.unifying(goal.arg(0), list.arg(0), next)
		}
	case goal.Is("maplist", 2) && goal.arg(0).IsCallable():
		for list := goal.arg(1); list.Is(prolog.Cons, 2) && e.spend(); list = list.arg(1) {
			if closure, item := e.settled(goal.arg(0)), e.settled(list.arg(0)); closure != nil && item != nil {
				e.solve(module, value{compound(closure.Name, closure.Span, append(slices.Clip(closure.Args), item)...), &frame{}}, func() {})
			}
		}
		next()
	case e.computePath(goal, next):
	case e.perform(module, goal):
		next()
	default:
		e.call(module, goal, next)
	}
}

// perform carries out a goal that changes how the program is read, and reports whether it is one.
func (e *evaluator) perform(module string, goal value) bool {
	switch {
	case hasTrait(goal.Term, stdlib.Adds):
		if fact := e.settled(goal.arg(0)); fact != nil {
			// Both hooks are dynamic in user, so that a module's unqualified assert may mean them too.
			_, fact = lang.Unqualified(module, fact)
			if !e.noteSearchPath(User, fact) {
				e.asserted = append(e.asserted, fact)
			}
		}
	case e.speculating:
		return false
	case goal.Is("op", 3):
		if goal.frame == e.top && operatorsOf(goal.Term) != nil {
			break
		}
		if op := e.settled(goal); op == nil {
			e.doubtOperators(module)
		} else if ops := operatorsOf(op); len(ops) > 0 && 0 < ops[0].Priority && e.isValid(ops) {
			e.declareOperators(module, op)
		}
	case goal.Is("pack_attach", 2):
		if folder, ok := e.path(goal.arg(0)); ok {
			e.addSearchPath("library", splitAlias(folder+"/prolog"))
		}
	case goal.Is("attach_packs", 1) || goal.Is("attach_packs", 2):
		if folder, ok := e.path(goal.arg(0)); ok {
			e.addSearchPath(packAlias, splitAlias(folder))
		}
	case hasTrait(goal.Term, stdlib.Loads) && goal.frame != e.top:
		e.doubtOperators(module)
	default:
		return false
	}
	return true
}

func (e *evaluator) isValid(ops []declaredOperator) bool {
	return !slices.ContainsFunc(ops, func(op declaredOperator) bool {
		_, err := e.loader.syntaxes.withOp(e.syntax, op.operator)
		return err != nil
	})
}

// call tries the clauses that the file has so far, and the facts that it has asserted.
func (e *evaluator) call(module string, goal value, next func()) {
	known := false
	if p := e.byKey[Key{module, goal.Name, len(goal.Args)}]; p != nil {
		for _, c := range p.Clauses {
			if !e.spend() || c.Err != nil || c.Form.IsGrammar() {
				break
			}
			own := &frame{}
			known = true
			e.unifying(goal, value{c.Head, own}, func() {
				if c.Body == nil {
					next()
				} else {
					e.inRule++
					e.solve(c.Module, value{c.Body, own}, next)
					e.inRule--
				}
			})
		}
	}
	for _, fact := range e.asserted {
		if e.spend() && fact.Is(goal.Name, len(goal.Args)) {
			known = true
			e.unifying(goal, value{Term: fact}, next)
		}
	}
	if !known {
		next()
	}
}

// unifying calls next while two terms are unified, if they can be.
func (e *evaluator) unifying(a, b value, next func()) {
	mark := len(e.trail)
	if e.unify(a, b) {
		next()
	}
	for _, v := range e.trail[mark:] {
		delete(v.frame.values, v.Name)
	}
	e.trail = e.trail[:mark]
}

func (e *evaluator) unify(a, b value) bool {
	if a, b = a.resolved(), b.resolved(); b.Kind == prolog.Variable {
		a, b = b, a
	}
	switch {
	case a.Kind == prolog.Variable:
		isSame := b.Kind == prolog.Variable && (b.Name == prolog.Anonymous || a.Name == b.Name && a.frame == b.frame)
		if a.Name != prolog.Anonymous && !isSame {
			if a.frame.values == nil {
				a.frame.values = map[string]value{}
			}
			a.frame.values[a.Name], e.trail = b, append(e.trail, a)
		}
		return true
	case a.Name != b.Name || len(a.Args) != len(b.Args) || !e.spend():
		return false
	}
	for i := range a.Args {
		if !e.unify(a.arg(i), b.arg(i)) {
			return false
		}
	}
	return true
}

// settled returns a value as a term without variables, or nil.
func (e *evaluator) settled(v value) *prolog.Term {
	if v = v.resolved(); v.Kind == prolog.Variable || !e.spend() {
		return nil
	}
	t := *v.Term
	t.Args = make([]*prolog.Term, len(v.Args))
	for i := range t.Args {
		if t.Args[i] = e.settled(v.arg(i)); t.Args[i] == nil {
			return nil
		}
	}
	return &t
}
