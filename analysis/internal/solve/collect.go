package solve

import (
	"sync"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/product"
	"shlin/domains"
	"shlin/prolog/stdlib"
)

// collector gathers the nodes that the final answers reach, which leaves out
// the patterns that only arose on the way, and adds those that run-time goals need.
type collector struct {
	*run
	Problem
	solution *Solution
	// kept holds the solution's nodes by predicate.
	kept map[*link.Predicate][]*Node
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
	general map[*link.Predicate]bool
	// data is nil until a run-time goal needs it, and traits are those of the built-ins that it names.
	data   *link.Data
	traits stdlib.Traits

	// suspects are what the goals that Traced leaves out may lead to, and blame is the first such goal.
	suspects                      []*link.Predicate
	suspectsWrite, suspectsAssign bool
	speculated                    int
	blame                         Origin
}

type pendingReach struct {
	ir.Reach
	origin Origin
}

func (r *run) solveAll(problem Problem) *Solution {
	if problem.OpenStore {
		r.openStore()
	}
	for _, key := range problem.Filled {
		r.open(cell{space: ir.Clauses, name: key.Name, arity: key.Arity})
	}
	return r.collectAll(problem, (*collector).collect)
}

// collectAll returns the solution. A write to the store can
// unsettle what has been collected, and then the collection starts again.
func (r *run) collectAll(problem Problem, collect func(*collector)) *Solution {
	for {
		r.collection, r.disturbed = r.collection+1, false
		c := &collector{
			run: r, Problem: problem, solution: &Solution{passages: r.passages},
			kept: map[*link.Predicate][]*Node{}, reached: map[ir.Reach]bool{}, general: map[*link.Predicate]bool{},
		}
		if collect(c); !r.disturbed {
			c.solution.cells, c.solution.byName = r.cellNodes, sync.OnceValue(c.solution.indexNames)
			c.solution.slack, c.solution.assigning = r.slack(), r.assigning
			r.markCoarse(c.solution)
			return c.solution
		}
	}
}

func (c *collector) collect() {
	c.addRoots()
	if c.addReached(); !c.disturbed {
		c.openUnwritten(c.blame.Caller != nil)
	}
	if c.blame.Caller == nil || c.disturbed {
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

// addRoots takes last the fallbacks that a goal made at run time could call.
func (c *collector) addRoots() {
	var waiting []int
	addRoot := func(i int) {
		c.anyName = c.anyName || c.Roots[i].Open
		c.add(c.Roots[i].Goal, c.Roots[i].Call, Origin{Root: i})
	}
	for i, root := range c.Roots {
		if root.Fallback != nil && c.findData().Has(root.Fallback.Key.Name) {
			waiting = append(waiting, i)
		} else {
			addRoot(i)
		}
	}
	for _, i := range waiting {
		if len(c.kept[c.Roots[i].Fallback]) > 0 {
			c.solution.Unneeded = append(c.solution.Unneeded, i)
		} else {
			addRoot(i)
		}
	}
}

func (c *collector) add(goal *ir.Goal, call domains.State, origin Origin) *Node {
	p := c.pattern(patternKey{goal: goal, call: product.Of(call)})
	if p.run != c.number || p.callee.pattern != p || p.callee.fixed {
		p.run, p.callee = c.number, Callee{Node: c.newNode(p)} // a root is outside the budget: there are only so many
	}
	n := p.callee.Node
	if n.speculative && !origin.Speculative {
		n.speculative, n.stable = false, false
	}
	c.solveRoot(n)
	c.keepFrom(n, origin)
	return n
}

// keepFrom keeps a node and all that it calls.
func (c *collector) keepFrom(n *Node, origin Origin) {
	for c.keep(n, origin); c.scanned < len(c.solution.Nodes); c.scanned++ {
		c.scan(c.solution.Nodes[c.scanned])
	}
}

func (c *collector) addForAnyArguments(p *link.Predicate, origin Origin) {
	if !c.general[p] {
		c.general[p] = true
		goal, vars := c.Linker.MostGeneral(p.Key)
		if n := c.add(goal, c.d.Anything(vars), origin); n.Answer.Mutated != domains.NoVars && !origin.Speculative {
			c.addHazards(ir.Assignments)
		}
	}
}

func (c *collector) keep(n *Node, origin Origin) {
	if n.collected != c.collection {
		n.collected, n.Origin, n.index = c.collection, origin, int32(len(c.solution.Nodes))
		c.kept[n.predicate] = append(c.kept[n.predicate], n)
		c.solution.Nodes = append(c.solution.Nodes, n)
	}
}

func (c *collector) scan(n *Node) {
	for i := range n.Visits {
		v := &n.Visits[i]
		origin := Origin{Root: n.Origin.Root, Caller: n, Visit: v, visit: i, Speculative: n.Origin.Speculative}
		for j, callee := range v.Callees {
			origin.Point, origin.Call = v.Outcome.Calls[j].Point, j
			c.keep(callee.Node, origin)
		}
		c.anyName = c.anyName || v.Outcome.makesNames
		if v.Outcome.Fault != "" || v.Link.Code.Fault != "" {
			c.solution.Faulty = append(c.solution.Faulty, origin)
		}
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
