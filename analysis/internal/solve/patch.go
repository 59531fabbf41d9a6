package solve

import (
	"bytes"
	"cmp"
	"context"
	"maps"
	"slices"
	"sync"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/prolog/project"
)

// Most edits change what a clause says about its own variables, and nothing that another clause
// can see. If the new clause makes the same calls and gives the same answers wherever the last
// run went through the old one, a new run would take the very same course. So none is made:
// the last solution gets the new clause's states in place of the old.

// passage is one way in which a run has gone through a rule.
type passage struct {
	pattern *pattern
	link    *link.Link
	leaf    *trace
	back    *returned
}

// patch is the replacements that turn one solution into the next.
type patch struct {
	*run
	links    map[*link.Link]*link.Link
	outcomes map[*Outcome]*Outcome
	slack    map[*link.Predicate]int
}

// Patch returns what Solve would for the same problem after some edits, or nil if that takes a new run.
func (s *Solver) Patch(ctx context.Context, old *Solution, edits []link.Edit) *Solution {
	p := patch{s.newRun(ctx), map[*link.Link]*link.Link{}, map[*Outcome]*Outcome{}, nil}
	p.passages, p.slack = maps.Clone(old.passages), maps.Clone(old.slack)
	for _, edit := range edits {
		codes, ok := pairCodes(edit.Old, edit.Clauses)
		if !ok || !edit.Requested {
			return nil
		}
		passages := slices.Clone(old.passages[edit.Predicate])
		for i, was := range passages {
			if code := codes[was.link.Code.Generic]; code != nil {
				if passages[i], ok = p.repeat(was, code); !ok {
					return nil
				}
				// Within a predicate's own share, what it costs decides nothing.
				if more := passages[i].leaf.outcome.cost - was.leaf.outcome.cost; more != 0 {
					if p.slack[edit.Predicate] -= max(more, 0); p.slack[edit.Predicate] < 0 {
						return nil
					}
				}
			}
		}
		p.passages[edit.Predicate] = passages
	}
	return p.apply(old)
}

// pairCodes maps each rule that has changed to its new code, if that has the same head, and no two clauses are or were alike.
func pairCodes(old, codes []*ir.Code) (pairs map[*ir.Code]*ir.Code, ok bool) {
	if len(old) != len(codes) {
		return nil, false
	}
	pairs = map[*ir.Code]*ir.Code{}
	isAlone := func(code *ir.Code, all []*ir.Code) bool {
		return !slices.Contains(all[slices.Index(all, code)+1:], code)
	}
	for i, was := range old {
		code := codes[i]
		if code == was {
			continue
		}
		if len(was.Points) == 0 || len(code.Points) == 0 || was.Source.Form != code.Source.Form || !isAlone(was, old) || !isAlone(code, codes) ||
			!bytes.Equal(was.Source.Head.AppendKey(nil, ir.Same), code.Source.Head.AppendKey(nil, ir.Same)) {
			return nil, false
		}
		pairs[was] = code
	}
	return pairs, true
}

// repeat takes a passage through a clause's new code, and reports whether nothing outside the clause could tell.
func (p *patch) repeat(was passage, code *ir.Code) (now passage, same bool) {
	entries := p.entries(was.pattern, p.Linker.Targets(was.pattern.goal))
	i := slices.IndexFunc(entries, func(e entry) bool { return e.link.Code.Generic == code })
	if i < 0 || len(entries[i].link.Args) != len(was.link.Args) || entries[i].link.Certain != was.link.Certain ||
		(entries[i].link.Code == code) != (was.link.Code == was.link.Code.Generic) {
		return now, false
	}
	var path []exchange
	for t := was.leaf; t.parent != nil; t = t.parent {
		path = append(path, exchange{t.parent.call, t.answer})
	}
	slices.Reverse(path)
	e := &entries[i]
	leaf := p.follow(e, was.pattern.mode, path)
	if leaf == nil || !leaf.outcome.actsLike(was.leaf.outcome) {
		return now, false
	}
	back := p.leave(was.pattern, e, leaf.outcome)
	p.links[was.link], p.outcomes[was.leaf.outcome] = e.link, leaf.outcome
	return passage{was.pattern, e.link, leaf, back}, back.answer == was.back.answer && back.widened == was.back.widened
}

// follow returns the leaf of a body that makes the calls of a path and no others, or nil if it does not.
func (p *patch) follow(e *entry, m mode, path []exchange) *trace {
	t, walked := e.body, 0
	for ; t != nil && walked < len(path) && t.call == path[walked].call; walked++ {
		t = t.after(path[walked].answer)
	}
	if t != nil && t.outcome != nil && walked == len(path) {
		return t
	}
	asked, same := 0, true
	outcome := p.evaluate(e.link, e.Entry, m, func(call *pattern) Answer {
		if same = same && asked < len(path) && path[asked].call == call; !same {
			return noAnswer
		}
		asked++
		return path[asked-1].answer
	})
	if !same || asked != len(path) {
		return nil
	}
	return e.body.remember(path, outcome)
}

// actsLike reports whether a run cannot tell two outcomes apart, but for their calls and answers.
func (o *Outcome) actsLike(other *Outcome) bool {
	points := map[int]int{}
	keepsTogether := func(old, point int) bool {
		known, ok := points[old]
		points[old] = point
		return !ok || known == point
	}
	return o.Commits == other.Commits && o.Fault == "" && other.Fault == "" && o.makesNames == other.makesNames &&
		o.hazards == other.hazards && o.widened == other.widened &&
		slices.Equal(o.assignments, other.assignments) && slices.Equal(o.writes, other.writes) &&
		slices.EqualFunc(other.Calls, o.Calls, func(a, b CallSite) bool { return keepsTogether(a.Point, b.Point) }) &&
		slices.EqualFunc(other.Reaches, o.Reaches, func(a, b ReachSite) bool { return a.Reach == b.Reach && keepsTogether(a.Point, b.Point) })
}

// apply returns a copy of a solution with the replacements. The old one stays as it is, for its readers.
func (p *patch) apply(old *Solution) *Solution {
	s := &Solution{Nodes: make([]*Node, len(old.Nodes)), Visited: old.Visited, Unneeded: old.Unneeded, cells: old.cells, assigning: old.assigning, passages: p.passages, slack: p.slack}
	visitCount, calleeCount := 0, 0
	for _, n := range old.Nodes {
		visitCount, calleeCount = visitCount+len(n.Visits), calleeCount+len(n.callees)
	}
	nodes, visits, callees := make([]Node, len(old.Nodes)), make([]Visit, 0, visitCount), make([]Callee, 0, calleeCount)
	for i, was := range old.Nodes {
		n, firstVisit, firstCallee := &nodes[i], len(visits), len(callees)
		for _, v := range was.Visits {
			for _, callee := range v.asked {
				if at := int(callee.index); at < len(nodes) && old.Nodes[at] == callee.Node {
					callee.Node = &nodes[at]
				}
				callees = append(callees, callee)
			}
			v.asked, v.Callees = callees[len(callees)-len(v.asked):], callees[len(callees)-len(v.Callees):]
			if was.predicate.Requested {
				v.Link, v.Outcome = cmp.Or(p.links[v.Link], v.Link), cmp.Or(p.outcomes[v.Outcome], v.Outcome)
			}
			visits = append(visits, v)
		}
		*n = *was
		n.Visits, n.callees, n.readers, n.CoarseCall = visits[firstVisit:], callees[firstCallee:], nil, false
		s.Nodes[i] = n
	}
	for _, n := range s.Nodes {
		n.Origin = moved(n.Origin, s)
	}
	for _, faulty := range old.Faulty {
		s.Faulty = append(s.Faulty, moved(faulty, s))
	}
	blames := map[*Origin]*Origin{nil: nil}
	blame := func(o *Origin) *Origin {
		if o != nil && blames[o] == nil {
			blames[o] = new(moved(*o, s))
		}
		return blames[o]
	}
	s.untraced, s.unreached = make([]*Origin, len(old.untraced)), make(map[project.Key]*Origin, len(old.unreached))
	for i, o := range old.untraced {
		s.untraced[i] = blame(o)
	}
	for key, o := range old.unreached {
		s.unreached[key] = blame(o)
	}
	s.byName = sync.OnceValue(s.indexNames)
	p.markCoarse(s)
	return s
}

// moved returns the same origin in a copy of its solution.
func moved(o Origin, to *Solution) Origin {
	if o.Caller == nil {
		return o
	}
	old := o.Visit.Outcome
	o.Caller = to.Nodes[o.Caller.index]
	o.Visit = &o.Caller.Visits[o.visit]
	if now := o.Visit.Outcome; now != old {
		if i := slices.IndexFunc(old.Calls, func(c CallSite) bool { return c.Point == o.Point }); i >= 0 {
			o.Point = now.Calls[i].Point
		} else if i := slices.IndexFunc(old.Reaches, func(r ReachSite) bool { return r.Point == o.Point }); i >= 0 {
			o.Point = now.Reaches[i].Point
		}
	}
	return o
}
