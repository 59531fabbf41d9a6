package domains

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestUnificationExamples(t *testing.T) {
	for _, c := range []struct {
		state, t, want string
		finite         bool
	}{
		{"xu xy yz", "y", "x+y+ x+y+uz", true},
		{"xu xz y", "yy", "x+yu+ x+yz+ x+yuz", true},
		{"x+ xu xy yz", "yy", "x+y+ x+y+u+ x+y+z+ x+y+u+z+", true},
		{"xu xy", "y", "x+y+", true},
		{"xu xy", "y", "x+y+ x+y+u", false},
	} {
		d := optimal(t, "shlin2", c.finite)
		if got := bind(d, stateOf(d, parse(c.state)), 0, varsOf(c.t)); got != stateOf(d, parse(c.want)) {
			t.Errorf("%s with x = r(%s) gives %v, not %s", c.state, c.t, groupsOf(d, got), c.want)
		}
	}
}

func TestMatchingExamples(t *testing.T) {
	for _, c := range []struct{ exit, vars, call, want string }{
		{"xy", "xy", "xu yu", "xyu+"},
		{"x", "x", "x+y+ xu", "xy+ xu"},
		{"x+", "x", "xy xu", "x+y+ x+u+ x+y+u+"},
	} {
		d := optimal(t, "shlin2", true)
		got := d.match(stateOf(d, parse(c.exit)), d.Set(varsOf(c.vars)...), stateOf(d, parse(c.call)))
		if got != stateOf(d, parse(c.want)) {
			t.Errorf("matching %s with %s gives %v, not %s", c.exit, c.call, groupsOf(d, got), c.want)
		}
	}
}

// unifyByDefinition is the unification of ShLin^ω, with "many" read as any count up to a bound:
// n related groups give their sum exactly when Σχx = Σχt ≥ n − 1.
func unifyByDefinition(groups []group, x Var, t []Var) (result []group) {
	const maxCount, maxBalance, maxSpare = 7, 14, 7
	type weighted struct {
		g      group
		inX, d int
	}
	var related []weighted
	for _, g := range groups {
		inT, manyT := 0, false
		for _, v := range t {
			if inT += int(g[v]); v != x && g[v] == 2 {
				manyT = true
			}
		}
		if g[x] == 0 && inT == 0 {
			result = append(result, g)
			continue
		}
		for inX := int(g[x]); inX == int(g[x]) || g[x] == 2 && inX <= maxCount; inX++ {
			for more := 0; more == 0 || manyT && more <= maxCount; more++ {
				related = append(related, weighted{g, inX, inX - inT - more*leastMultiplicity(g, t)})
			}
		}
	}
	// A partial multiset is its sum, Σχx − Σχt, and Σχx − n.
	type partial struct {
		sum            group
		balance, spare int
	}
	seen := map[partial]bool{{}: true}
	for pending := []partial{{}}; len(pending) > 0; pending = pending[1:] {
		p := pending[0]
		if p.balance == 0 && p.spare >= -1 {
			result = append(result, p.sum)
		}
		for _, w := range related {
			next := partial{p.sum.plus(w.g), p.balance + w.d, min(maxSpare, p.spare+w.inX-1)}
			if next.spare >= -maxSpare && max(next.balance, -next.balance) <= maxBalance && !seen[next] {
				seen[next], pending = true, append(pending, next)
			}
		}
	}
	return result
}

// leastMultiplicity is the least by which χt grows when a "many" of g stands for one more.
func leastMultiplicity(g group, t []Var) int {
	least := len(t)
	for _, v := range t {
		if g[v] == 2 {
			least = min(least, len(t)-len(slices.DeleteFunc(slices.Clone(t), func(w Var) bool { return w == v })))
		}
	}
	return least
}

func TestOptimalUnificationEqualsTheDefinition(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for _, domain := range []string{"shlin2", "shlin", "sharing"} {
		d := optimal(t, domain, true)
		for range 150 {
			s, term := stateOf(d, randomGroups(r, 4, 4)), randomVars(r, 3, 3)
			if want := stateOf(d, unifyByDefinition(groupsOf(d, s), 3, term)); bind(d, s, 3, term) != want {
				t.Fatalf("%s: %v with u = %v gives %v, not %v", domain, groupsOf(d, s), term, groupsOf(d, bind(d, s, 3, term)), groupsOf(d, want))
			}
		}
	}
}

func randomMatch(r *rand.Rand, d *Domain) (exit State, vars []Var, call State) {
	vars = randomVars(r, 5, 3)
	exits := randomGroups(r, 5, 4)
	for i := range exits {
		exits[i] = exits[i].on(vars)
	}
	return stateOf(d, exits), vars, stateOf(d, randomGroups(r, 5, 5))
}

func TestOptimalMatchingEqualsTheDefinition(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	for _, domain := range []string{"shlin2", "shlin", "sharing"} {
		d := optimal(t, domain, true)
		for range 500 {
			exit, vars, call := randomMatch(r, d)
			var want []group
			sums := map[group]bool{{}: true}
			for _, g := range groupsOf(d, call) {
				if g.on(vars) == (group{}) {
					want = append(want, g)
					continue
				}
				for _, h := range slices.Collect(maps.Keys(sums)) {
					sums[h.plus(g)], sums[h.plus(g).plus(g)] = true, true
				}
			}
			exits := groupsOf(d, exit)
			for g := range sums {
				if slices.Contains(exits, g.on(vars)) {
					want = append(want, g)
				}
			}
			if got := d.match(exit, d.Set(vars...), call); got != stateOf(d, want) {
				t.Fatalf("%s: matching %v on %v with %v gives %v", domain, exits, vars, groupsOf(d, call), groupsOf(d, got))
			}
		}
	}
}

// sets is a ShLin object as the paper has it, with a bit for each variable.
type sets struct {
	groups map[uint]bool
	linear uint
}

func bits(vars []Var) (mask uint) {
	for _, v := range vars {
		mask |= 1 << v
	}
	return mask
}

func setsOf(d *Domain, s State, vars uint) sets {
	o := sets{map[uint]bool{0: true}, vars &^ bits(d.Vars(d.NonLinear(s)))}
	for _, g := range groupsOf(d, s) {
		var mask uint
		for v, count := range g {
			mask |= uint(min(count, 1)) << v
		}
		o.groups[mask] = true
	}
	return o
}

// figure2 is the matching of ShLin as Figure 2 of the paper defines it, for U1 ⊆ U2 = all.
func figure2(exit sets, u1 uint, call sets, all uint) sets {
	result := sets{map[uint]bool{}, all}
	add := func(b, linear uint) {
		result.groups[b] = true
		result.linear &= exit.linear | linear | all&^b
	}
	var related []uint
	for b := range call.groups {
		if b&u1 == 0 {
			add(b, call.linear)
		} else {
			related = append(related, b)
		}
	}
	for subset := range 1 << len(related) {
		var union, twice, repeatable uint
		for i, b := range related {
			if subset&(1<<i) != 0 {
				if twice, union = twice|union&b, union|b; b&exit.linear == 0 {
					repeatable |= b
				}
			}
		}
		if exit.groups[union&u1] && exit.linear&twice == 0 {
			add(union, call.linear&^twice&^repeatable)
		}
	}
	return result
}

func TestShLinMatchingEqualsFigure2(t *testing.T) {
	r, d := rand.New(rand.NewPCG(6, 6)), optimal(t, "shlin", true)
	const all = 1<<5 - 1
	for range 3000 {
		exit, vars, call := randomMatch(r, d)
		got := setsOf(d, d.match(exit, d.Set(vars...), call), all)
		want := figure2(setsOf(d, exit, bits(vars)), bits(vars), setsOf(d, call, all), all)
		if !maps.Equal(got.groups, want.groups) || got.linear != want.linear {
			t.Fatalf("matching %v on %v with %v gives %v, not %v", groupsOf(d, exit), vars, groupsOf(d, call), got, want)
		}
	}
}

// within reports whether a's state is at least as precise as b's.
func within(a *Domain, s State, b *Domain, u State) bool {
	if s.IsBottom() || u.IsBottom() {
		return s.IsBottom()
	}
	return b.Covers(u, State{family(b, groupsOf(a, s)), b.Set(a.Vars(s.free)...)})
}

func TestPrecisionOrder(t *testing.T) {
	name := func(c Config) string { return strings.Join([]string{c.Domain, c.MGU, c.Backward}, " ") }
	better := [][2]string{
		{"shlin2 optimal match", "shlin2 standard match"},
		{"shlin optimal match", "shlin no-independence match"},
		{"shlin optimal match", "shlin standard match"},
		{"sharing optimal match", "sharing standard match"},
		{"shlin2 optimal match", "shlin optimal match"},
		{"shlin optimal match", "sharing optimal match"},
		{"shlin optimal match", "shlin optimal plain-match"},
	}
	r := rand.New(rand.NewPCG(7, 7))
	for _, fine := range allConfigs() {
		for _, coarse := range allConfigs() {
			if fine.Freeness != coarse.Freeness || fine.FiniteTrees != coarse.FiniteTrees ||
				!slices.Contains(better, [2]string{name(fine), name(coarse)}) {
				continue
			}
			a, b := newDomain(t, fine), newDomain(t, coarse)
			for range 400 {
				sub := randomSubstitution(r, !fine.FiniteTrees)
				groups, free := sub.abstract()
				x, term := Var(r.IntN(width)), randomVars(r, width, 3)
				if fine.FiniteTrees && slices.Contains(term, x) {
					continue
				}
				s, u := stateOf(a, groups, free...), stateOf(b, groups, free...)
				if !within(a, bind(a, s, x, term), b, bind(b, u, x, term)) {
					t.Fatalf("%+v is not within %+v on %v, free %v, with %d = %v", fine, coarse, groups, free, x, term)
				}
				vars := randomVars(r, width, 3)
				sub.instantiate(r, vars, fine.FiniteTrees)
				if !within(a, a.match(sub.on(a, vars), a.Set(vars...), s), b, b.match(sub.on(b, vars), b.Set(vars...), u)) {
					t.Fatalf("%+v does not match within %+v on %v, free %v", fine, coarse, groups, free)
				}
			}
		}
	}
}

func TestInvalidCombinationListsTheValidOnes(t *testing.T) {
	_, err := New(Config{Domain: "sharing", MGU: "no-independence", Backward: "match"})
	if err == nil || !strings.Contains(err.Error(), "domain shlin: mgu no-independence or optimal or standard") {
		t.Errorf("got %v", err)
	}
}

func TestAFreeVariableWithoutAGroupIsBottom(t *testing.T) {
	d := newDomain(t, Config{Domain: "shlin2", MGU: "optimal", Backward: "match", Freeness: true, FiniteTrees: true})
	if got := bind(d, stateOf(d, parse("xy yz"), 0, 2), 0, varsOf("y")); !got.IsBottom() {
		t.Errorf("x occurs in y, yet x = r(y) gives %v", groupsOf(d, got))
	}
}
