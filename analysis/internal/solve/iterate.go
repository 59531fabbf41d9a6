package solve

// The order in which nodes are solved: depth first, and in rounds where a large cycle makes that slow.

// maxDepth bounds the recursion, which follows the program's calls.
const maxDepth = 5000

// eagerPasses is how often a node is solved as soon as it is asked for, unless MaxPatterns is less.
const eagerPasses = 6

// ask returns the current answer to a call, and makes sure that reader is solved again if it grows.
func (r *run) ask(reader *Node, p *pattern, from site) Answer {
	var callee Callee
	if p.cell != nil {
		callee.Node = r.cellNode(p)
		callee.wasRead = true
	} else {
		if callee = r.grant(p, from); callee.speculative && !reader.speculative {
			callee.speculative, callee.stable = false, false
			r.disturbed = r.disturbed || callee.collected == r.collection
		}
		r.solve(callee.Node)
		callee.asked = p
		reader.callees = append(reader.callees, callee)
	}
	if readers := callee.readers; len(readers) == 0 || readers[len(readers)-1] != reader {
		callee.readers = append(callee.readers, reader)
	}
	return callee.Answer
}

// solveRoot solves n and all that it depends on.
func (r *run) solveRoot(n *Node) {
	for r.solveDeep(n); len(r.waiting) > 0; r.solveDeep(n) {
		round := r.waiting
		r.waiting = nil
		for _, next := range round {
			if next.queued = false; !next.stable {
				r.pass(next)
				r.solveDeep(next) // which puts it off again if the pass has made its call more general
			}
		}
	}
}

// solveDeep solves n, and the nodes that are met too deep in the stack.
func (r *run) solveDeep(n *Node) {
	for stack := []*Node{n}; ; {
		if stack, r.deferred = append(stack, r.deferred...), r.deferred[:0]; len(stack) == 0 {
			return
		}
		if top := stack[len(stack)-1]; top.stable || top.queued {
			stack = stack[:len(stack)-1]
		} else {
			r.solve(top)
		}
	}
}

// solve iterates n until its answer stands, given the answers of the nodes that are being solved further up.
func (r *run) solve(n *Node) {
	for !n.stable && !n.solving && !r.putOff(n) {
		if r.depth >= maxDepth {
			r.deferred = append(r.deferred, n)
			return
		}
		r.pass(n)
	}
}

func (r *run) pass(n *Node) {
	outer := r.speculating
	r.depth, r.speculating = r.depth+1, n.speculative // a node that was put off has its pass at any time
	n.solving, n.stable, n.passes = true, true, n.passes+1
	r.grow(n, r.visit(n))
	n.solving = false
	r.depth, r.speculating = r.depth-1, outer
}

// putOff has a node wait for the next round if it has been through its clauses often, and reports whether it does.
// In a large cycle each growth unsettles all of it, and solving that at once, each time, takes quadratic time or worse.
func (r *run) putOff(n *Node) bool {
	if passes := int(n.passes); !n.queued && (passes >= eagerPasses || r.MaxPatterns > 0 && passes >= r.MaxPatterns) {
		n.queued, r.waiting = true, append(r.waiting, n)
	}
	return n.queued
}

// grow adds to n's answer.
func (r *run) grow(n *Node, more Answer) {
	r.use(n.evaluated.mode)
	if answer := r.join(n.Answer, more); answer != n.Answer {
		if answer = r.bounded(n, answer); answer != n.Answer {
			n.Answer = answer
			r.unsettleReaders(n)
		}
	}
}

func (r *run) join(a, b Answer) Answer {
	if a == b || b == noAnswer {
		return a
	}
	return Answer{State: r.p.Join(a.State, b.State), Mutated: r.d.Either(a.Mutated, b.Mutated), Global: a.Global || b.Global, hazards: a.hazards | b.hazards}
}

// unsettleReaders marks for solving again all that has used n's answer, directly or not.
func (r *run) unsettleReaders(n *Node) {
	for pending := []*Node{n}; len(pending) > 0; {
		n, pending = pending[len(pending)-1], pending[:len(pending)-1]
		for _, reader := range n.readers {
			if reader.stable && !reader.fixed {
				reader.stable, r.disturbed = false, r.disturbed || reader.collected == r.collection
				if !r.putOff(reader) {
					pending = append(pending, reader)
				}
			}
		}
		n.readers = n.readers[:0]
	}
}
