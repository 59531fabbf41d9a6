package domains

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"shlin/domains/internal/zdd"
)

// Lists of groups, for the tests to compare diagrams with.

const (
	width   = 6
	letters = "xyzuvw"
)

// group holds each variable's count: 0, 1, or 2 for more.
type group [width]uint8

func (g group) plus(h group) group {
	for v := range g {
		g[v] = min(2, g[v]+h[v])
	}
	return g
}

func (g group) on(vars []Var) (h group) {
	for _, v := range vars {
		h[v] = g[v]
	}
	return h
}

func family(d *Domain, groups []group) zdd.Family {
	f := zdd.Unit
	for _, g := range groups {
		var occurrences []Var
		for v, count := range g {
			occurrences = append(occurrences, slices.Repeat([]Var{Var(v)}, int(count))...)
		}
		f = d.z.Union(f, zdd.Family(d.z.Bag(occurrences)))
	}
	return f
}

func stateOf(d *Domain, groups []group, free ...Var) State {
	return d.state(d.z.Down(family(d, groups)), d.freeable(d.Set(free...)))
}

// groupsOf lists the non-empty groups of a state.
func groupsOf(d *Domain, s State) (groups []group) {
	cubes, _ := d.Cover(s, 10_000)
	seen := map[group]bool{{}: true}
	var expand func(Cube, group)
	expand = func(cube Cube, g group) {
		if len(cube) == 0 {
			if !seen[g] {
				seen[g], groups = true, append(groups, g)
			}
			return
		}
		for count, allowed := range []bool{cube[0].Optional, true, cube[0].Repeats} {
			if g[cube[0].Var] = uint8(count); allowed {
				expand(cube[1:], g)
			}
		}
	}
	for _, cube := range cubes {
		expand(cube, group{})
	}
	return groups
}

// parse reads groups such as "x+y yz".
func parse(text string) (groups []group) {
	for _, word := range strings.Fields(text) {
		var g group
		for i := range len(word) {
			if word[i] == '+' {
				g[strings.IndexByte(letters, word[i-1])] = 2
			} else {
				g[strings.IndexByte(letters, word[i])] = 1
			}
		}
		groups = append(groups, g)
	}
	return groups
}

func varsOf(text string) (vars []Var) {
	for i := range len(text) {
		vars = append(vars, Var(strings.IndexByte(letters, text[i])))
	}
	return vars
}

func randomGroups(r *rand.Rand, vars, most int) (groups []group) {
	for range 1 + r.IntN(most) {
		var g group
		for v := range vars {
			g[v] = []uint8{0, 0, 0, 0, 1, 1, 1, 2}[r.IntN(8)]
		}
		groups = append(groups, g)
	}
	return groups
}

func randomVars(r *rand.Rand, vars, most int) (occurrences []Var) {
	for range 1 + r.IntN(most) {
		occurrences = append(occurrences, Var(r.IntN(vars)))
	}
	return occurrences
}

func newDomain(t testing.TB, c Config) *Domain {
	t.Helper()
	d, err := New(c)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func optimal(t testing.TB, domain string, finite bool) *Domain {
	t.Helper()
	return newDomain(t, Config{Domain: domain, MGU: "optimal", Backward: "match", FiniteTrees: finite})
}

// allConfigs returns every valid combination.
func allConfigs() (configs []Config) {
	for _, domain := range []string{"shlin2", "shlin", "sharing"} {
		for _, mgu := range []string{"optimal", "standard", "no-independence"} {
			for _, backward := range []string{"match", "mgu", "plain-match"} {
				for flags := range 4 {
					c := Config{Domain: domain, MGU: mgu, Backward: backward, Freeness: flags&1 != 0, FiniteTrees: flags&2 != 0}
					if c.Validate() == nil {
						configs = append(configs, c)
					}
				}
			}
		}
	}
	return configs
}

func bind(d *Domain, s State, x Var, t []Var) State {
	return d.Unify(s, NoVars, []Binding{{d.Variable(x), d.Structure(t)}})
}
