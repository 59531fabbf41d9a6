package solve

import (
	"context"

	"shlin/analysis/internal/ir"
	"shlin/domains"
	"shlin/prolog/project"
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

	hazards ir.Hazards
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
}

// Solve returns the fixpoint for the linker's program. It must run inside the domain's Interruptible, on ctx.
func (s *Solver) Solve(ctx context.Context, roots []Root) *Solution {
	for r := s.newRun(ctx, 0); ; r = s.newRun(ctx, r.hazards|r.met) {
		if solution := r.solveAll(roots); solution != nil {
			return solution
		}
	}
}

func (s *Solver) newRun(ctx context.Context, h ir.Hazards) *run {
	s.runs++
	return &run{Solver: s, d: s.Linker.Domain, number: s.runs, hazards: h, cancelled: func() bool { return ctx.Err() != nil }}
}

// collector gathers the nodes that the final answers reach, which leaves out
// the patterns that only arose on the way, and adds those that run-time goals need.
type collector struct {
	*run
	solution *Solution
	// scanned counts the nodes whose calls have been followed.
	scanned int
	reached map[ir.Reach]bool
	// named are the reaches that wait for their turn, and unknown the run-time goals.
	named, unknown []pendingReach
	anyName        bool
}

type pendingReach struct {
	ir.Reach
	origin Origin
}

// solveAll returns nil if the run is abandoned.
func (r *run) solveAll(roots []Root) *Solution {
	c := &collector{run: r, solution: &Solution{hazards: r.hazards}, reached: map[ir.Reach]bool{}}
	for i, root := range roots {
		c.anyName = c.anyName || root.Open
		c.add(root.Goal, root.Call, Origin{Root: i})
	}
	c.addReached()
	if r.abandoned() {
		return nil
	}
	r.markCoarse(c.solution)
	return c.solution
}

func (c *collector) add(goal *ir.Goal, call domains.State, origin Origin) {
	p := c.pattern(patternKey{goal, call})
	if p.run != c.number || p.callee.Joined {
		c.newNode(p) // a root is outside the budget: there are only so many
	}
	n := p.callee.Node
	if c.solveRoot(n); c.abandoned() {
		return
	}
	c.keep(n, origin)
	for ; c.scanned < len(c.solution.Nodes); c.scanned++ {
		c.scan(c.solution.Nodes[c.scanned])
	}
}

func (c *collector) keep(n *Node, origin Origin) {
	if !n.live {
		n.live, n.Origin = true, origin
		c.solution.Nodes = append(c.solution.Nodes, n)
	}
}

func (c *collector) scan(n *Node) {
	for i := range n.Visits {
		v := &n.Visits[i]
		origin := Origin{Root: n.Origin.Root, Caller: n, Visit: v}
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
	var data *dataNames
	done := map[*project.Predicate]bool{}
	call := func(preds []*project.Predicate, origin Origin) {
		for _, p := range preds {
			if !done[p] && !c.abandoned() {
				done[p] = true
				goal, vars := c.Linker.MostGeneral(p.Key)
				c.add(goal, c.d.Anything(vars), origin)
			}
		}
	}
	for named, unknown, anyName := 0, 0, false; !c.abandoned(); {
		switch {
		case named < len(c.named):
			call(c.Linker.Names.Reached(c.named[named].Reach), c.named[named].origin)
			named++
		case anyName != (c.anyName && !c.NamedOnly):
			anyName, unknown = true, 0
		case unknown < len(c.unknown):
			if data == nil {
				data = newDataNames(c.Linker)
			}
			if goal := c.unknown[unknown]; data.spell(goal.IfText) {
				c.met |= data.hazards
				call(data.callable(goal.Module, anyName || data.libraryGoal && !c.NamedOnly), goal.origin)
			}
			unknown++
		default:
			return
		}
	}
}
