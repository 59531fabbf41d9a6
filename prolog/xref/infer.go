package xref

import (
	"slices"
	"strconv"

	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/stdlib"
)

// Closures finds the arguments that predicates call, or hand to one that does,
// whether or not they declare so. It works on demand, and serves one goroutine.
type Closures struct {
	walker   Walker
	inferred map[project.Key]*inference
	// pending are the predicates to look at again, and current is the one being looked at.
	pending []*inference
	current *inference
	// goals are the variables of the current clause that stand where a goal may.
	goals []*prolog.Term
}

// inference is what is known so far of one predicate.
type inference struct {
	key project.Key
	// called has a bit for each argument in which some variable is called.
	called uint64
	// specifiers are those of the arguments that are a variable in every clause, and that one of them calls.
	specifiers []string
	// readers have used it.
	readers []*inference
	queued  bool
}

// NewClosures returns the closures of a program's predicates.
func NewClosures(p *project.Program) *Closures {
	c := &Closures{inferred: map[project.Key]*inference{}}
	c.walker = Walker{program: p, recent: new(resolutions), closures: c}
	return c
}

// Called returns a bit for each of the first 64 arguments that may hold a goal which p calls.
func (c *Closures) Called(p *project.Predicate) uint64 { return c.of(p).called }

// Reconsider goes over to a program that differs in the clauses of p, and in which all names mean what they did.
// It reports whether p calls none of its arguments, as before. If not, the Closures are of no further use.
func (c *Closures) Reconsider(program *project.Program, p *project.Predicate) bool {
	if known := c.inferred[p.Key]; known != nil && known.called != 0 {
		return false
	}
	c.walker = Walker{program: program, recent: new(resolutions), closures: c}
	delete(c.inferred, p.Key)
	return c.Called(p) == 0
}

// of returns the final inference, except during another's: that one is then looked at again if this one grows.
func (c *Closures) of(p *project.Predicate) *inference {
	known := c.inferred[p.Key]
	if known == nil {
		known = &inference{key: p.Key}
		c.inferred[p.Key] = known
		c.queue(known)
	}
	if c.current != nil {
		if n := len(known.readers); n == 0 || known.readers[n-1] != c.current {
			known.readers = append(known.readers, c.current)
		}
		return known
	}
	for len(c.pending) > 0 {
		last := len(c.pending) - 1
		c.current, c.pending = c.pending[last], c.pending[:last]
		if c.current.queued = false; c.grow(c.current) {
			c.queue(c.current.readers...)
		}
	}
	c.current = nil
	return known
}

func (c *Closures) queue(inferences ...*inference) {
	for _, i := range inferences {
		if !i.queued {
			i.queued, c.pending = true, append(c.pending, i)
		}
	}
}

// grow looks at a predicate's clauses, and reports whether it has found more.
func (c *Closures) grow(known *inference) (grown bool) {
	p := c.walker.program.Predicate(known.key)
	for _, clause := range p.Clauses {
		if clause.Body == nil || len(clause.Head.Args) == 0 {
			continue
		}
		c.goals = c.goals[:0]
		c.walker.Walk(OfClause(clause), func(r Ref) {
			if r.Role == Opaque && r.Key.Arity >= 0 && r.Term.Kind == prolog.Variable && !r.inspected {
				c.goals = append(c.goals, r.Term)
				grown = r.Key.Module == clause.Module && known.specify(p, clause, r) || grown
			}
		})
		if len(c.goals) > 0 {
			c.addOrigins(clause)
		}
		for i, arg := range clause.Head.Args[:min(len(clause.Head.Args), 64)] {
			if len(c.goals) > 0 && known.called&(1<<i) == 0 && c.holdsGoal(arg) {
				known.called, grown = known.called|1<<i, true
			}
		}
	}
	return grown
}

// addOrigins adds the variables that give a goal its name, as P does in G =.. [P|Args], call(G).
func (c *Closures) addOrigins(clause *project.Clause) {
	var links [][2]*prolog.Term
	lang.Literals(clause.Body, clause.Form.IsGrammar(), func(t *prolog.Term, _ bool) {
		switch {
		case t.Is("=..", 2) && t.Args[1].Is(prolog.Cons, 2):
			links = append(links, [2]*prolog.Term{t.Args[0], t.Args[1].Args[0]})
		case t.Is("=..", 2):
			links = append(links, [2]*prolog.Term{t.Args[0], t.Args[1]}, [2]*prolog.Term{t.Args[1], t.Args[0]})
		case t.Is("append", 3):
			links = append(links, [2]*prolog.Term{t.Args[2], t.Args[0]})
		}
	})
	const longestChain = 4
	for range longestChain {
		for _, link := range links {
			if link[0].Kind == prolog.Variable && link[1].Kind == prolog.Variable && c.holdsGoal(link[0]) && !c.holdsGoal(link[1]) {
				c.goals = append(c.goals, link[1])
			}
		}
	}
}

// specify records that a clause calls a variable, and reports whether that gives an argument a specifier.
func (known *inference) specify(p *project.Predicate, clause *project.Clause, call Ref) (added bool) {
	for i, arg := range clause.Head.Args {
		if arg.Kind != prolog.Variable || arg.Name != call.Term.Name || lang.PassingOf(known.specifiers, i).IsCalled() || call.Key.Arity > 9 ||
			slices.ContainsFunc(p.Clauses, func(c *project.Clause) bool { return i < len(c.Head.Args) && c.Head.Args[i].Kind != prolog.Variable }) {
			continue
		}
		if known.specifiers == nil {
			known.specifiers = make([]string, p.Arity)
		}
		known.specifiers[i], added = strconv.Itoa(call.Key.Arity), true
	}
	return added
}

func (c *Closures) holdsGoal(t *prolog.Term) (found bool) {
	t.Walk(func(t *prolog.Term) bool {
		found = found || t.Kind == prolog.Variable && t.Name != prolog.Anonymous &&
			slices.ContainsFunc(c.goals, func(goal *prolog.Term) bool { return goal.Name == t.Name })
		return !found
	})
	return found
}

// holds records that some part of t is called. That may be any variable that is inside nothing but lists and control.
func (c *Closures) holds(t *prolog.Term) {
	if c.current == nil {
		return
	}
	t.Walk(func(t *prolog.Term) bool {
		if t.Kind == prolog.Variable {
			c.goals = append(c.goals, t)
		}
		return lang.Grammar(t) != lang.Call || RunsGoals(t.Name)
	})
}

// RunsGoals reports whether a goal or a clause with this name could run goals that are its arguments.
func RunsGoals(name string) bool {
	if form := lang.FormNamed(name, 2); form == lang.Rule || form == lang.Guarded || lang.Named(name, 2) == lang.Qualified {
		return true
	}
	for arity := 1; arity <= 9; arity++ {
		if p := stdlib.Default(name, arity); p != nil && p.Meta != nil || lang.Named(name, arity).IsControl() {
			return true
		}
	}
	return false
}
