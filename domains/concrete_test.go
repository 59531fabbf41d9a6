package domains

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// The operators are held against real unifications of random terms.

// cell is a run-time variable if it has no args, and otherwise f(args) or, with ground set, a constant.
type cell struct {
	args   []*cell
	ground bool
	link   *cell
}

func (c *cell) find() *cell {
	for c.link != nil {
		c = c.link
	}
	return c
}

func (c *cell) isVar() bool { return c.find().args == nil && !c.find().ground }

func unifyCells(a, b *cell) bool {
	switch a, b = a.find(), b.find(); {
	case a == b:
	case a.isVar():
		a.link = b
	case b.isVar():
		b.link = a
	case len(a.args) != len(b.args):
		return false
	default:
		a.link = b
		for i := range a.args {
			if !unifyCells(a.args[i], b.args[i]) {
				return false
			}
		}
	}
	return true
}

// counts returns how often c holds each cell, up to 2. A cycle is followed twice.
func (c *cell) counts() map[*cell]uint8 {
	counts := map[*cell]uint8{}
	var visit func(*cell)
	visit = func(c *cell) {
		if c = c.find(); counts[c] < 2 {
			counts[c]++
			for _, arg := range c.args {
				visit(arg)
			}
		}
	}
	visit(c)
	return counts
}

func (c *cell) isCyclic() bool {
	for inner := range c.counts() {
		for _, arg := range inner.args {
			if arg.counts()[inner] > 0 {
				return true
			}
		}
	}
	return false
}

type substitution [width]*cell

func randomCell(r *rand.Rand, pool []*cell, depth int) *cell {
	switch n := r.IntN(10); {
	case n == 0:
		return &cell{ground: true}
	case n < 5 || depth == 0:
		return pool[r.IntN(len(pool))]
	}
	return &cell{args: []*cell{randomCell(r, pool, depth-1), randomCell(r, pool, depth-1)}}
}

func newPool(size int) []*cell {
	pool := make([]*cell, size)
	for i := range pool {
		pool[i] = &cell{}
	}
	return pool
}

func randomSubstitution(r *rand.Rand, cycles bool) (s substitution) {
	pool := newPool(3 + r.IntN(12))
	for v := range s {
		s[v] = randomCell(r, pool, r.IntN(3))
	}
	if cycles && r.IntN(8) == 0 {
		unifyCells(pool[0], randomCell(r, pool, 2))
	}
	return s
}

func (s substitution) isCyclic() bool { return slices.ContainsFunc(s[:], (*cell).isCyclic) }

func (s substitution) abstract() (groups []group, free []Var) {
	byCell := map[*cell]group{}
	for v, c := range s {
		if c.isVar() {
			free = append(free, Var(v))
		}
		for inner, count := range c.counts() {
			if g := byCell[inner]; inner.isVar() {
				g[v] = count
				byCell[inner] = g
			}
		}
	}
	for _, g := range byCell {
		groups = append(groups, g)
	}
	return groups, free
}

// state returns the best description of s, and on that of some of its variables.
func (s substitution) state(d *Domain) State { return s.on(d, varsOf(letters)) }

func (s substitution) on(d *Domain, vars []Var) State {
	groups, free := s.abstract()
	for i := range groups {
		groups[i] = groups[i].on(vars)
	}
	return stateOf(d, groups, slices.DeleteFunc(free, func(v Var) bool { return !slices.Contains(vars, v) })...)
}

// instantiate binds some of the run-time variables of vars, as a call on them could.
func (s substitution) instantiate(r *rand.Rand, vars []Var, finite bool) {
	var pool []*cell
	var gather func(c *cell, depth int)
	gather = func(c *cell, depth int) {
		if c = c.find(); c.isVar() {
			pool = append(pool, c)
		}
		for _, arg := range c.args {
			if depth > 0 {
				gather(arg, depth-1)
			}
		}
	}
	for _, v := range vars {
		gather(s[v], 4)
	}
	pool = append(pool, newPool(2)...)
	for range r.IntN(4) {
		v, value := pool[r.IntN(len(pool))].find(), randomCell(r, pool, r.IntN(2))
		if v.isVar() && (!finite || value.counts()[v] == 0) {
			unifyCells(v, value)
		}
	}
}

// term returns a term over the given variables, for the domain and as a cell.
func (s substitution) term(r *rand.Rand, d *Domain, vars []Var) (Term, *cell) {
	if len(vars) == 1 && r.IntN(3) > 0 {
		return d.Variable(vars[0]), s[vars[0]]
	}
	c := &cell{args: []*cell{s[vars[0]], {ground: true}}}
	for i, v := range vars[1:] {
		if i == 0 {
			c.args[1] = s[v]
		} else {
			c = &cell{args: []*cell{s[v], c}}
		}
	}
	return d.Structure(vars), c
}

// forEachConfig runs a trial many times in every configuration, with a state that also describes a second substitution half of the time.
func forEachConfig(t *testing.T, trials int, trial func(r *rand.Rand, d *Domain, s substitution, before State) (after State, ran bool)) {
	tiny := Config{Domain: "shlin2", MGU: "optimal", Backward: "match", Freeness: true, MaxNodes: 1}
	for i, config := range append(allConfigs(), tiny) {
		r, d, count := rand.New(rand.NewPCG(8, uint64(i))), newDomain(t, config), 0
		for range trials {
			s := randomSubstitution(r, !config.FiniteTrees)
			before := s.state(d)
			if r.IntN(2) == 0 {
				before = d.Join(before, randomSubstitution(r, false).state(d))
			}
			after, ran := trial(r, d, s, before)
			if !ran || config.FiniteTrees && s.isCyclic() {
				continue
			}
			if count++; after.IsBottom() || !d.Covers(after, s.state(d)) {
				groups, free := s.abstract()
				t.Fatalf("%+v: from %v, free %v, the result %v, free %v, misses %v, free %v", config,
					groupsOf(d, before), d.Vars(before.Free()), groupsOf(d, after), d.Vars(after.Free()), groups, free)
			}
		}
		if count < trials/20 {
			t.Fatalf("%+v: only %d of %d trials ran", config, count, trials)
		}
	}
}

func TestUnificationCoversConcreteOnes(t *testing.T) {
	forEachConfig(t, 1500, func(r *rand.Rand, d *Domain, s substitution, before State) (State, bool) {
		var bindings []Binding
		wasCyclic := s.isCyclic()
		for range 1 + r.IntN(2) {
			x := Var(r.IntN(width))
			term, value := s.term(r, d, randomVars(r, width, 3))
			if term.isVariable && term.vars == d.Set(x) || !unifyCells(s[x], value) {
				return State{}, false
			}
			bindings = append(bindings, Binding{d.Variable(x), term})
		}
		if may, certain := d.MayBeCyclic(before, bindings); !d.config.FiniteTrees && !wasCyclic && (s.isCyclic() && !may || certain && !s.isCyclic()) {
			t.Fatalf("%+v: MayBeCyclic on %v says %v, %v", d.config, groupsOf(d, before), may, certain)
		}
		return d.Unify(before, NoVars, bindings), true
	})
}

func TestBackwardUnificationCoversConcreteCalls(t *testing.T) {
	forEachConfig(t, 800, func(r *rand.Rand, d *Domain, s substitution, before State) (State, bool) {
		vars := randomVars(r, width, 4)
		s.instantiate(r, vars, d.config.FiniteTrees)
		var same []Move
		for _, v := range d.Vars(d.Set(vars...)) {
			same = append(same, Move{From: v, To: v})
		}
		return d.Extend(before, s.on(d, vars), d.Renaming(same)), true
	})
}

func TestUnknownCoversAnyInstance(t *testing.T) {
	forEachConfig(t, 200, func(r *rand.Rand, d *Domain, s substitution, before State) (State, bool) {
		vars := randomVars(r, width, 3)
		s.instantiate(r, vars, d.config.FiniteTrees)
		return d.Unknown(before, d.Set(vars...)), true
	})
}

func TestAssumptionsKeepWhatSatisfiesThem(t *testing.T) {
	forEachConfig(t, 400, func(r *rand.Rand, d *Domain, s substitution, before State) (State, bool) {
		x, y := Var(r.IntN(width)), Var(r.IntN(width))
		exact := s.state(d)
		switch r.IntN(4) {
		case 0:
			return d.AssumeFree(before, d.Variable(x)), s[x].isVar()
		case 1:
			return d.AssumeGround(before, d.Set(x)), d.IsGround(exact, d.Set(x))
		case 2:
			return d.AssumeIndependent(before, d.Set(x), d.Set(y)), d.AreIndependent(exact, d.Set(x), d.Set(y))
		}
		return d.AssumeIdentical(before, []Binding{{d.Variable(x), d.Variable(y)}}), s[x].find() == s[y].find()
	})
}

func TestBudgetOnlyLosesPrecision(t *testing.T) {
	const n = 7
	run := func(d *Domain) State {
		// Variable i shares with n+i, the worst order for a diagram, and then all may merge.
		var all []Var
		var bindings []Binding
		for v := range Var(n) {
			all, bindings = append(all, v, n+v), append(bindings, Binding{d.Variable(v), d.Variable(n + v)})
		}
		s := d.Unknown(d.Unify(AllGround(), d.Set(all...), bindings), d.Set(all...))
		return d.Ground(bind(d, s, 0, []Var{1, 1, 2}), d.Set(3))
	}
	config := Config{Domain: "shlin2", MGU: "optimal", Backward: "match", Freeness: true}
	exact := newDomain(t, config)
	config.MaxNodes = 4
	bounded := newDomain(t, config)
	want, got := run(exact), run(bounded)
	if bounded.Widenings() == 0 || bounded.Nodes() > exact.Nodes()/4 {
		t.Errorf("%d widenings left %d of %d nodes", bounded.Widenings(), bounded.Nodes(), exact.Nodes())
	}
	mirror := exact.NewMirror()
	want = mirror.Import(exact.Snapshot(), want)
	clear(mirror.copied)
	if !mirror.Covers(mirror.Import(bounded.Snapshot(), got), want) {
		t.Error("the widened state does not cover the exact one")
	}
}
