package solve

import (
	"context"
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/domains"
	"shlin/prolog/project"
)

// A run over a large program takes longer than a keystroke may. A sketch stands in until it is done:
// it goes through the clauses of one file that an earlier solution has not seen, and borrows the answers
// to their calls from that solution. It is no fixpoint, as nothing is told of the clauses' new answers.

// Sketch says what to add to an earlier solution.
type Sketch struct {
	// Base is that solution, or nil.
	Base *Solution
	// Problem has the roots of Base and then the new ones. Of those the ones with these indices are solved.
	Problem  Problem
	NewRoots []int
	// Own holds the file's predicates, in its order.
	Own []*link.Predicate
	// Outside is the root that stands for the callers in other files, if there is no Base.
	Outside int
}

// sketchVisits is how many visits a sketch spends on answers that it cannot borrow.
const sketchVisits = 300

// borrowing is the state of a run that makes a sketch.
type borrowing struct {
	base *Solution
	// unlimited holds the predicates that are solved whatever it takes, and until is the count of visits at which the others no longer are.
	unlimited map[*link.Predicate]bool
	until     int
}

// Sketch returns a stand-in for a solution. It must run inside the domain's Interruptible.
func (s *Solver) Sketch(ctx context.Context, k Sketch) *Solution {
	r := s.newRun(ctx)
	r.borrowing = &borrowing{base: k.Base, unlimited: map[*link.Predicate]bool{}, until: s.Visited + sketchVisits}
	if k.Base == nil {
		return r.sketchAlone(k)
	}
	r.assigning = k.Base.assigning
	for _, n := range k.Base.cells {
		r.cellNode(n.pattern).Answer = n.Answer
	}
	var revisited []*Node
	for _, pred := range k.Own {
		for _, n := range k.Base.nodesOf(pred) {
			if n.version != pred.Version() {
				revisited = append(revisited, r.revisit(n))
			}
		}
	}
	sketch := r.collectAll(k.Problem, func(c *collector) {
		for _, n := range revisited {
			c.keepFrom(n, n.Origin)
		}
		c.addSome(k.NewRoots)
	})
	sketch.under, sketch.Unneeded, sketch.untraced, sketch.unreached = k.Base, k.Base.Unneeded, k.Base.untraced, k.Base.unreached
	return sketch.withoutBorrowed()
}

// sketchAlone takes the rest of the program for a goal that cannot be followed.
func (r *run) sketchAlone(k Sketch) *Solution {
	for _, pred := range k.Own {
		r.borrowing.unlimited[pred] = true
	}
	r.openStore()
	r.addHazards(ir.Suspensions)
	sketch := r.collectAll(k.Problem, func(c *collector) {
		c.addSome(k.NewRoots)
		c.solution.unreached, c.suspects = map[project.Key]*Origin{}, k.Own
		for _, pred := range k.Own {
			c.mark(pred, &Origin{Root: k.Outside})
		}
		for c.speculating = true; c.speculating; {
			c.speculating = c.speculate()
		}
	})
	return sketch.withoutBorrowed()
}

func (c *collector) addSome(roots []int) {
	for _, i := range roots {
		c.add(c.Roots[i].Goal, c.Roots[i].Call, Origin{Root: i})
	}
}

// revisit returns a node with the passages of an old one through the clauses that are new to it.
func (r *run) revisit(old *Node) *Node {
	seen := make(map[*link.Link]*Outcome, len(old.Visits))
	for _, v := range old.Visits {
		seen[v.Link] = v.Outcome
	}
	for _, callee := range old.callees {
		if p := callee.asked; p.run != r.number {
			p.run, p.callee = r.number, Callee{Node: standIn(callee.Node), Joined: callee.Joined}
		}
	}
	n := standIn(old)
	n.borrowed, n.Origin, n.CoarseCall = false, old.Origin, old.CoarseCall
	targets, p := r.Linker.Targets(n.Goal), old.evaluated
	entries := r.entries(p, targets)
	for i := range entries {
		e, first := &entries[i], len(n.callees)
		outcome := seen[e.link]
		if outcome == nil {
			for outcome = r.outcome(n, p.mode, e).outcome; len(r.waiting)+len(r.deferred) > 0; outcome = r.outcome(n, p.mode, e).outcome {
				r.solveRoot(n)
				n.callees = n.callees[:first]
			}
			n.Visits = append(n.Visits, n.visitOf(e, outcome, first))
		}
		if r.commits(targets, e.link, outcome) {
			break
		}
	}
	return n
}

// standIn returns a node with the call and the answer of another, which is never solved.
func standIn(old *Node) *Node {
	return &Node{
		Goal: old.Goal, Call: old.Call, Answer: old.Answer, pattern: old.pattern, evaluated: old.evaluated,
		predicate: old.predicate, widened: old.CoarseAnswer, stable: true, fixed: true, borrowed: true,
	}
}

// borrow returns a node that answers a call without being solved, or nil if the call is worth solving.
func (r *run) borrow(p *pattern) *Node {
	b, pred := r.borrowing, r.Linker.Predicate(p.goal)
	// What a model or a closure's taker calls may be the file's own.
	if pred.Source == nil || r.Linker.CalledArguments(p.goal) != 0 || b.unlimited[pred] {
		return nil
	}
	var closest *Node
	for _, n := range b.base.nodesOf(pred) {
		if n.Goal == p.goal && r.p.Covers(n.Call, p.call) && (closest == nil || r.p.Covers(closest.Call, n.Call)) {
			closest = n
		}
	}
	switch spent := r.Visited >= b.until; {
	case closest != nil && (spent || closest.Call.State == p.call.State):
		return standIn(closest)
	case spent:
		anything := Answer{State: r.p.Unknown(p.call), Mutated: domains.NoVars}
		return standIn(&Node{Goal: p.goal, Call: p.call, Answer: anything, pattern: p, evaluated: p, predicate: pred})
	}
	return nil
}

// nodesOf returns a predicate's nodes. The solution may be nil.
func (s *Solution) nodesOf(pred *link.Predicate) []*Node {
	if s == nil {
		return nil
	}
	key, _ := link.Declared(pred.Key)
	return slices.DeleteFunc(slices.Clone(s.Named(key.Name)), func(n *Node) bool { return n.predicate != pred })
}

func (s *Solution) withoutBorrowed() *Solution {
	s.Nodes = slices.DeleteFunc(s.Nodes, func(n *Node) bool { return n.borrowed })
	return s
}
