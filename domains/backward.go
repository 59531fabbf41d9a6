package domains

import "shlin/domains/internal/zdd"

// Passing is parameter passing between one goal and one head. It works on
// joint variables: the goal's and the head's, interleaved argument by argument.
type Passing struct {
	// FromGoal and FromClause lead to the joint variables; ToGoal and ToClause lead back.
	FromGoal, ToGoal     *Renaming
	FromClause, ToClause *Renaming
	Bindings             []Binding
}

// BindsExactly reports whether binding a fresh variable to another loses nothing, on
// the way in or back. If so, a Passing may give the two one joint variable instead.
func (d *Domain) BindsExactly() bool { return d.config.MGU == "optimal" && d.config.Backward != "mgu" }

// Enter is forward unification. From the call, over the goal's variables, it
// returns the entry, over the head's, and the joint state that Leave needs.
func (d *Domain) Enter(call State, p *Passing) (entry, joint State) {
	joint = d.Unify(d.Rename(call, p.FromGoal), d.Without(p.FromClause.Targets, p.FromGoal.Targets), p.Bindings)
	return d.Rename(joint, p.ToClause), joint
}

// Leave is the first half of backward unification: it returns what a clause's
// exit state says about the goal's variables.
func (d *Domain) Leave(exit, joint State, p *Passing) State {
	if exit.IsBottom() {
		return exit
	}
	exit = d.Rename(exit, p.FromClause)
	if d.config.Backward == "mgu" {
		return d.Rename(d.Unify(exit, p.FromGoal.Targets, p.Bindings), p.ToGoal)
	}
	return d.Rename(d.match(exit, p.FromClause.Targets, joint), p.ToGoal)
}

// Extend is the second half: it returns the caller's state after a goal.
// Answer is over the goal's variables, which back renames to the caller's.
func (d *Domain) Extend(caller, answer State, back *Renaming) State {
	if answer.IsBottom() {
		return answer
	}
	answer = d.Rename(answer, back)
	if d.config.Backward == "mgu" {
		return d.bounded(caller, NoVars, func() State { return d.equate(answer, back.Targets, caller) })
	}
	return d.match(answer, back.Targets, caller)
}

// match returns call with the effect of exit, a state over vars that is known to be an instance of it:
//
//	(call \ rel) ∪ ↓{ g ∈ sum rel | g restricted to vars is in exit }
func (d *Domain) match(exit State, vars Set, call State) State {
	if exit.groups == zdd.Unit {
		return d.Ground(call, vars)
	}
	return d.bounded(call, NoVars, func() State {
		z := d.z
		if d.skimps(z.Support(call.groups)) {
			return d.blurred(d.ground(call, z.Without(vars, z.Support(exit.groups))), vars)
		}
		related, widened := d.affordable(call.groups, vars)
		var matched zdd.Family
		switch {
		case widened: // every sum is there already
			matched = z.Restrict(related, exit.groups, vars)
		case d.config.Backward == "plain-match":
			matched = d.plainSums(exit.groups, vars, related, zdd.Exclusive(call.free))
		default:
			matched = d.sums(exit.groups, vars, related, zdd.Exclusive(call.free))
		}
		groups := z.Union(z.Unrelated(call.groups, vars), matched)
		// A run-time variable is still unbound if a variable that is free on exit held it.
		bound := z.Support(z.Unrelated(related, exit.free))
		free := z.Either(exit.free, z.Without(z.Without(call.free, vars), bound))
		return d.consistent(d.state(groups, free))
	})
}

// sums returns the sums of related groups whose part on vars is a group of exit.
func (d *Domain) sums(exit zdd.Family, vars Set, related zdd.Family, rules zdd.Rules) zdd.Family {
	z := d.z
	useful := z.Restrict(related, z.Subgroups(exit), vars)
	rules = z.AtMostOnce(rules, z.Without(vars, z.Repeated(exit)))
	return z.Down(z.Restrict(z.Sum(useful, rules), exit, vars))
}

// plainSums takes the groups from the matching of Sharing, and the linearity of vars from exit.
func (d *Domain) plainSums(exit zdd.Family, vars Set, related zdd.Family, rules zdd.Rules) zdd.Family {
	z := d.z
	supports := d.sums(sharing{}.close(z, exit), vars, sharing{}.close(z, related), rules)
	// Another variable loses linearity if it shares with a non-linear one, or if two of its groups can merge.
	merged := z.Restrict(z.Plus(related, related, rules), z.Subgroups(exit), vars)
	lost := z.Either(z.Support(z.Related(related, z.Repeated(exit))), z.Repeated(merged))
	others := z.Without(z.Either(z.Repeated(related), lost), vars)
	return withNonlinear(z, supports, z.Either(z.Repeated(exit), others))
}

// equate unifies each of the caller's variables in vars with a copy that answer describes.
// Each copy is numbered next to its original: with the copies last, diagrams explode.
func (d *Domain) equate(answer State, vars Set, caller State) State {
	z := d.z
	var spread, gather, copies []Move
	var bindings []Binding
	for _, v := range z.Vars(z.Either(z.Support(caller.groups), vars)) {
		spread, gather = append(spread, Move{From: v, To: 2 * v}), append(gather, Move{From: 2 * v, To: v})
	}
	for _, v := range z.Vars(vars) {
		copies = append(copies, Move{From: v, To: 2*v + 1})
		bindings = append(bindings, Binding{d.Variable(2 * v), d.Variable(2*v + 1)})
	}
	both := d.beside(d.rename(caller, z.Renaming(spread)), d.rename(answer, z.Renaming(copies)))
	return d.rename(d.unify(both, NoVars, bindings), z.Renaming(gather))
}
