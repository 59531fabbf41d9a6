package solve

import (
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/product"
	"shlin/domains"
)

// The memo. The outcome of a clause's body is a function of its entry state and
// of the answers to its calls, and each call is a function of the answers
// before it. So the evaluations of a body form a tree: a node holds the next
// call, and an edge an answer to it. A run walks down the tree, asking the
// solver for each call, and evaluates only where it gets an answer that is new.
//
// Nothing is ever invalidated: an edited clause has new code, and a changed
// answer takes another edge. Only whole evaluations are added, so a cancelled
// run leaves nothing half done.

func (s *Solver) pattern(key patternKey) *pattern {
	p := s.patterns[key]
	if p == nil {
		p = &pattern{patternKey: key}
		if s.patterns[key], p.base = p, p; key.call.Shapes != 0 || key.mode.p != nil {
			p.base = s.pattern(patternKey{key.goal, product.Of(key.call.State), mode{effort: key.mode.effort}})
		}
	}
	return p
}

type bodyKey struct {
	code  *ir.Code
	entry product.State
	mode  mode
}

// trace is a node of the tree. It has a call or an outcome, or neither if it is a new root.
type trace struct {
	call    *pattern
	outcome *Outcome
	// answer labels the edge from the parent. Children are a list, as most nodes have one or two.
	answer                 Answer
	parent, child, sibling *trace
	// charged is the last run that has paid for the outcome.
	charged int
}

func (t *trace) after(answer Answer) *trace {
	child := t.child
	for child != nil && child.answer != answer {
		child = child.sibling
	}
	return child
}

type exchange struct {
	call   *pattern
	answer Answer
}

// way is a sharing pattern's way into one clause.
type way struct {
	link *link.Link
	product.Entered
	widened int
}

// entry is a pattern's way into a clause whose head it unifies with, and back.
type entry struct {
	way
	body    *trace
	returns *returned
}

// returned is what an outcome means for the goal.
type returned struct {
	outcome *Outcome
	answer  Answer
	widened int
	next    *returned
	// into is the last node whose answer has taken it in.
	into        *Node
	speculative bool
}

// entries returns p's entry for each clause that it can enter.
func (r *run) entries(p *pattern, targets link.Targets) []entry {
	if p.version == targets.Version {
		return p.entries
	}
	var old map[*link.Link]entry
	if len(p.entries) > 0 {
		old = make(map[*link.Link]entry, len(p.entries))
		for _, e := range p.entries {
			old[e.link] = e
		}
	}
	domain := r.use(p.mode)
	ways := r.ways(p.base, targets)
	entries := make([]entry, 0, min(len(ways), 8))
	for _, w := range ways {
		e, ok := old[w.link]
		if !ok {
			if w.Entered = domain.Enter(p.call, w.Entered, &w.link.Passing); w.Entry.IsBottom() {
				continue
			}
			e = entry{way: w, body: r.body(bodyKey{w.link.Code, w.Entry, p.mode})}
		}
		entries = append(entries, e)
	}
	p.entries, p.version = entries, targets.Version
	return entries
}

func (r *run) body(key bodyKey) *trace {
	t := r.bodies[key]
	if t == nil {
		t = &trace{}
		r.bodies[key] = t
	}
	return t
}

// ways returns the sharing part of the entries of a base pattern's variants.
func (r *run) ways(base *pattern, targets link.Targets) []way {
	if base.waysVersion != targets.Version {
		ways, cost := make([]way, 0, len(targets.Links)), 0
		for _, l := range targets.Links {
			if w := r.enter(base.call.State, l); !w.Entry.IsBottom() {
				ways = append(ways, w)
				cost += r.cost(w.Joint, w.widened)
			}
		}
		base.ways, base.cost, base.waysVersion = ways, cost, targets.Version
	}
	return base.ways
}

func (r *run) enter(call domains.State, l *link.Link) way {
	e := way{link: l}
	for _, v := range l.Matched {
		if r.d.IsFree(call, r.d.Variable(v)) {
			return e
		}
	}
	before := r.d.Widenings()
	e.Entered = r.p.EnterSharing(call, &l.Passing)
	e.widened = r.d.Widenings() - before
	return e
}

// outcome returns the leaf with the outcome of a clause's body under the current answers.
func (r *run) outcome(reader *Node, m mode, e *entry) *trace {
	var small [8]Answer
	answers := small[:0]
	t := e.body
	for ; t != nil && t.call != nil; t = t.after(answers[len(answers)-1]) {
		answers = append(answers, r.ask(reader, t.call, site{e.link.Code, len(answers)}))
	}
	if t == nil || t.outcome == nil {
		t = r.evaluateAndRemember(reader, m, e, append([]Answer(nil), answers...))
	}
	if t.charged != r.number {
		t.charged = r.number
		r.charge(reader, weight(reader.Goal), t.outcome.cost)
	}
	return t
}

// evaluateAndRemember evaluates a body whose first calls have been answered already.
func (r *run) evaluateAndRemember(reader *Node, m mode, e *entry, answered []Answer) *trace {
	var path []exchange
	outcome := r.evaluate(e.link, e.Entry, m, func(p *pattern) Answer {
		var answer Answer
		if len(path) < len(answered) {
			answer = answered[len(path)]
		} else {
			answer = r.ask(reader, p, site{e.link.Code, len(path)})
		}
		path = append(path, exchange{p, answer})
		return answer
	})
	return e.body.remember(path, outcome)
}

// remember adds an evaluation to the tree, and returns its leaf.
func (t *trace) remember(path []exchange, outcome *Outcome) *trace {
	for _, step := range path {
		next := t.after(step.answer)
		if next == nil {
			next = &trace{answer: step.answer, parent: t, sibling: t.child}
			t.call, t.child = step.call, next
		}
		t = next
	}
	if t.outcome == nil { // a recursive call may have come this way first
		t.outcome = outcome
	}
	return t
}

// leave returns what an outcome means for the goal.
func (r *run) leave(p *pattern, e *entry, o *Outcome) *returned {
	for known := e.returns; known != nil; known = known.next {
		if known.outcome == o {
			return known
		}
	}
	before := r.d.Widenings()
	answer := r.prime(p.call, p.mode, &e.way, o)
	e.returns = &returned{outcome: o, answer: answer, widened: r.d.Widenings() - before, next: e.returns}
	return e.returns
}

func (r *run) prime(call product.State, m mode, w *way, o *Outcome) Answer {
	state, mutated := r.use(m).Leave(call, w.Entered, o.Exit, o.mutated, &w.link.Passing)
	return Answer{State: state, Mutated: mutated, Global: o.global}
}
