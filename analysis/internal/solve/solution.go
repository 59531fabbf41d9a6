package solve

import (
	"context"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/product"
	"shlin/domains"
	"shlin/prolog/project"
)

// Problem is how a program is assumed to be used.
type Problem struct {
	Roots []Root
	// Filled are the dynamic predicates to which others may add any clause.
	Filled []project.Key
	// OpenStore lets others write anything to the store.
	OpenStore    bool
	RuntimeGoals RuntimeGoals
	// RequestedOnly spares Traced the clauses of other files that nothing is seen to call.
	RequestedOnly bool
}

// RuntimeGoals is what a goal that cannot be followed is taken to call.
type RuntimeGoals uint8

// The assumptions.
const (
	// AnyPredicate is whatever it can name.
	AnyPredicate RuntimeGoals = iota
	// NamedOnly is the predicates that the program names as data.
	NamedOnly
	// Traced is only those that nothing else calls.
	Traced
)

// Root is a call that the program is assumed to get.
type Root struct {
	Goal *ir.Goal
	Call domains.State
	// Open is set if its arguments may hold any term, and so the name of any predicate.
	Open bool
}

// Solution is the fixpoint: the call patterns that the roots lead to.
type Solution struct {
	// Nodes are in breadth-first order from each root in turn.
	Nodes []*Node
	// Widened counts the times that the budget lost precision.
	Widened int
	// Untraced holds the predicates whose hints leave out the calls of some run-time goal, and where that goal is.
	Untraced map[project.Key]Origin

	assignments product.Assignments
	cells       []*Node
}

// Origin is the first way in which a node is reached.
type Origin struct {
	// Root is the index of the root that leads to it.
	Root int
	// Caller is nil for a root. Otherwise the call is made at Point of the caller's Visit.
	Caller *Node
	Visit  *Visit
	Point  int
	// RunTime is set if the goal there is only known at run time.
	RunTime bool
	// Speculative is set if only goals that Traced leaves out lead here.
	Speculative bool
}

// Solve returns the fixpoint for the linker's program. It must run inside the domain's Interruptible.
func (s *Solver) Solve(ctx context.Context, problem Problem) *Solution {
	for r := s.newRun(ctx, nil); ; r = s.newRun(ctx, r.met) {
		if solution := r.solveAll(problem); solution != nil {
			return solution
		}
	}
}

// collector gathers the nodes that the final answers reach, which leaves out
// the patterns that only arose on the way, and adds those that run-time goals need.
type collector struct {
	*run
	Problem
	solution *Solution
	// scanned counts the nodes whose calls have been followed.
	scanned int
	reached map[ir.Reach]bool
	// named are the reaches that wait for their turn, and unknown the run-time goals.
	named, unknown []pendingReach
	anyName        bool
	// next is how far those have been followed, and whether for any name.
	next struct {
		named, unknown int
		anyName        bool
	}
	// general holds the predicates that have been added for any arguments.
	general map[*project.Predicate]bool

	// suspects are what the goals that Traced leaves out may lead to, and blame is the first such goal.
	suspects                      []*link.Predicate
	suspectsWrite, suspectsAssign bool
	speculated                    int
	blame                         Origin
	entered                       struct {
		codes   map[*ir.Code]bool
		scanned int
	}
}

type pendingReach struct {
	ir.Reach
	origin Origin
}

// solveAll returns nil if the run is abandoned. A write to the store can
// unsettle what has been collected, and then the collection starts again.
func (r *run) solveAll(problem Problem) *Solution {
	if problem.OpenStore {
		r.openStore()
	}
	for _, key := range problem.Filled {
		r.open(cell{space: ir.Clauses, name: key.Name, arity: key.Arity})
	}
	for !r.abandoned() {
		r.collection, r.disturbed = r.collection+1, false
		c := &collector{
			run: r, Problem: problem, solution: &Solution{assignments: r.assignments, Untraced: map[project.Key]Origin{}},
			reached: map[ir.Reach]bool{}, general: map[*project.Predicate]bool{},
		}
		c.entered.codes = map[*ir.Code]bool{}
		if c.collect(); !r.disturbed && !r.abandoned() {
			c.solution.cells = r.cellNodes
			r.markCoarse(c.solution)
			return c.solution
		}
	}
	return nil
}

func (c *collector) collect() {
	for i, root := range c.Roots {
		c.anyName = c.anyName || root.Open
		c.add(root.Goal, root.Call, Origin{Root: i})
	}
	if c.addReached(); !c.disturbed {
		c.openUnwritten(c.blame.Caller != nil)
	}
	if c.blame.Caller == nil || c.disturbed || c.abandoned() {
		return
	}
	c.spreadSuspicion()
	c.speculating = true
	for c.speculate() {
		c.addReached()
	}
	c.openUnwritten(true)
	c.speculating = false
}

func (c *collector) add(goal *ir.Goal, call domains.State, origin Origin) {
	p := c.pattern(patternKey{goal: goal, call: product.Of(call)})
	if p.run != c.number || p.callee.pattern != p {
		p.run, p.callee = c.number, Callee{Node: c.newNode(p)} // a root is outside the budget: there are only so many
	}
	n := p.callee.Node
	if n.speculative && !origin.Speculative {
		n.speculative, n.stable = false, false
	}
	if c.solveRoot(n); c.abandoned() {
		return
	}
	c.keep(n, origin)
	for ; c.scanned < len(c.solution.Nodes); c.scanned++ {
		c.scan(c.solution.Nodes[c.scanned])
	}
}

func (c *collector) addForAnyArguments(p *project.Predicate, origin Origin) {
	if !c.general[p] && !c.abandoned() {
		c.general[p] = true
		goal, vars := c.Linker.MostGeneral(p.Key)
		c.add(goal, c.d.Anything(vars), origin)
	}
}

func (c *collector) keep(n *Node, origin Origin) {
	if n.collected != c.collection {
		n.collected, n.Origin = c.collection, origin
		c.solution.Nodes = append(c.solution.Nodes, n)
	}
}

func (c *collector) scan(n *Node) {
	for i := range n.Visits {
		v := &n.Visits[i]
		origin := Origin{Root: n.Origin.Root, Caller: n, Visit: v, Speculative: n.Origin.Speculative}
		for j, callee := range v.Callees {
			origin.Point = v.Outcome.Calls[j].Point
			c.keep(callee.Node, origin)
		}
		c.anyName = c.anyName || v.Outcome.makesNames
		for _, site := range v.Outcome.Reaches {
			if c.reached[site.Reach] {
				continue
			}
			c.reached[site.Reach] = true
			origin.Point, origin.RunTime = site.Point, true
			if site.Reach.Name == "" {
				c.unknown = append(c.unknown, pendingReach{site.Reach, origin})
			} else {
				c.named = append(c.named, pendingReach{site.Reach, origin})
			}
		}
	}
}

// addReached analyses, for any arguments, what the goals that are not fully known may call.
func (c *collector) addReached() {
	for next := &c.next; !c.abandoned(); {
		switch {
		case next.named < len(c.named):
			c.addNamed(c.named[next.named])
			next.named++
		case next.anyName != (c.anyName && c.RuntimeGoals != NamedOnly):
			next.anyName, next.unknown = true, 0
		case next.unknown < len(c.unknown):
			data := c.dataNames()
			if goal := c.unknown[next.unknown]; data.spell(goal.IfText) {
				c.addUnknown(goal, data, next.anyName || data.libraryGoal && c.RuntimeGoals != NamedOnly)
			}
			next.unknown++
		default:
			return
		}
	}
}

var namedMode = knob("NM", 1)

func (c *collector) addNamed(goal pendingReach) {
	reached := c.Linker.Names.Reached(goal.Reach)
	if c.RuntimeGoals == Traced && !goal.origin.Speculative && (namedMode == 2 || namedMode == 1 && !goal.Exact && goal.Name != ir.AnyHook) {
		c.suspect(reached, goal.origin)
		return
	}
	for _, p := range reached {
		c.addForAnyArguments(p, goal.origin)
	}
}

func (c *collector) addUnknown(goal pendingReach, data *dataNames, anyName bool) {
	c.addHazards(data.hazards)
	callable := data.callable(goal.Module, anyName)
	if c.RuntimeGoals == Traced {
		c.suspect(callable, goal.origin)
		c.suspectsWrite = c.suspectsWrite || anyName || data.writes
		if c.blame.Caller == nil {
			c.blame = goal.origin
		}
		return
	}
	if c.p.TracksShapes() {
		if c.openSpace(ir.Exceptions); anyName || data.writes {
			c.openStore()
		}
		if data.hazards&ir.Assignments != 0 {
			c.met = c.met.With(product.AnyAssignment)
		}
	}
	for _, p := range callable {
		c.addForAnyArguments(p, goal.origin)
	}
}
