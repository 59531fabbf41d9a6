package solve

import (
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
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

type bodyKey struct {
	code  *ir.Code
	entry domains.State
}

// whichHazards is a question that a body asks as it would make a call. So only the bodies
// that care are evaluated again when a run starts over to allow for more hazards.
var whichHazards = &pattern{}

// trace is a node of the tree. It has a call or an outcome, or neither if it is a new root.
type trace struct {
	call    *pattern
	outcome *Outcome
	// answer labels the edge from the parent. Children are a list, as most nodes have one or two.
	answer         Answer
	child, sibling *trace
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

// entry is a pattern's way into one clause, and back.
type entry struct {
	link         *link.Link
	state, joint domains.State
	// body is nil if the head does not unify.
	body    *trace
	widened int
	returns *returned
}

// returned is what an outcome means for the goal.
type returned struct {
	outcome *Outcome
	answer  Answer
	widened int
	next    *returned
}

// entries returns p's entry for each of its goal's links.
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
	entries := make([]entry, len(targets.Links))
	for i, l := range targets.Links {
		e, ok := old[l]
		if !ok {
			e = r.enter(p.call, l)
			if key := (bodyKey{l.Code, e.state}); !e.state.IsBottom() {
				if e.body = r.bodies[key]; e.body == nil {
					e.body = &trace{}
					r.bodies[key] = e.body
				}
			}
		}
		entries[i] = e
	}
	p.entries, p.version = entries, targets.Version
	return entries
}

func (r *run) enter(call domains.State, l *link.Link) entry {
	e := entry{link: l}
	for _, v := range l.Matched {
		if r.d.IsFree(call, r.d.Variable(v)) {
			return e
		}
	}
	before := r.d.Widenings()
	e.state, e.joint = r.d.Enter(call, &l.Passing)
	e.widened = r.d.Widenings() - before
	return e
}

// outcome returns the outcome of a clause's body under the current answers.
func (r *run) outcome(reader *Node, e *entry) *Outcome {
	var small [8]Answer
	answers := small[:0]
	t := e.body
	for ; t != nil && t.call != nil; t = t.after(answers[len(answers)-1]) {
		answers = append(answers, r.ask(reader, t.call))
	}
	if t != nil && t.outcome != nil {
		return t.outcome
	}
	return r.evaluateAndRemember(reader, e, append([]Answer(nil), answers...))
}

// evaluateAndRemember evaluates a body whose first calls have been answered already.
func (r *run) evaluateAndRemember(reader *Node, e *entry, answered []Answer) *Outcome {
	var path []exchange
	outcome := r.evaluate(e.link, e.state, func(p *pattern) Answer {
		var answer Answer
		if len(path) < len(answered) {
			answer = answered[len(path)]
		} else {
			answer = r.ask(reader, p)
		}
		path = append(path, exchange{p, answer})
		return answer
	})
	r.Evaluated++
	t := e.body
	for _, step := range path {
		next := t.after(step.answer)
		if next == nil {
			next = &trace{answer: step.answer, sibling: t.child}
			t.call, t.child = step.call, next
		}
		t = next
	}
	if t.outcome == nil { // a recursive call may have come this way first
		t.outcome = outcome
	}
	return t.outcome
}

// leave returns what an outcome means for the goal, and how often the budget was used for that.
func (r *run) leave(e *entry, o *Outcome) (Answer, int) {
	for known := e.returns; known != nil; known = known.next {
		if known.outcome == o {
			return known.answer, known.widened
		}
	}
	before := r.d.Widenings()
	answer := r.prime(e, o)
	e.returns = &returned{o, answer, r.d.Widenings() - before, e.returns}
	return answer, e.returns.widened
}

func (r *run) prime(e *entry, o *Outcome) Answer {
	d, passing := r.d, &e.link.Passing
	if len(o.Code.Body) == 0 {
		return Answer{State: d.Rename(e.joint, passing.ToGoal), Mutated: domains.NoVars}
	}
	answer, joint := Answer{Mutated: domains.NoVars, Global: o.global}, e.joint
	if o.mutated != domains.NoVars {
		// The exit is no instance of the entry, so the entry must allow for the assignment too.
		inClause := domains.NoVars
		for i, param := range o.Code.Params {
			if vars := param.VarSet(d); d.Without(vars, o.mutated) != vars {
				inClause, answer.Mutated = d.Either(inClause, vars), d.Either(answer.Mutated, e.link.Args[i].VarSet(d))
			}
		}
		joint = d.Clobber(joint, d.Either(d.RenameSet(inClause, passing.FromClause), d.RenameSet(answer.Mutated, passing.FromGoal)))
	}
	answer.State = d.Leave(o.Exit, joint, passing)
	return answer
}
