package solve

import (
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/product"
	"shlin/domains"
)

// The budget counts work, never time, and counts it as a first run would do it, whatever the memo
// holds. Each predicate has a share in proportion to its size, so a run's work is linear in the
// program, and a hard predicate takes nothing from the others. One that has used its share is
// analysed with less detail of shapes, or with less effort on sharing, from then on.

// account is what one predicate has used in a run.
type account struct {
	// evaluations counts those of its clauses, and cost what their states have cost beyond the least.
	evaluations, cost int
	overdrawn         bool
	detail            product.Detail
	effort            domains.Effort
}

const (
	// passesPerDetail is how often a predicate's clauses may be evaluated before its shapes lose one more degree of detail.
	passesPerDetail = 6
	// passesPerEffort is the same for the effort on sharing.
	passesPerEffort = 60
	// costPerClause is a predicate's share of the cost of large states, and commonCost what a run has for those that need more.
	costPerClause = 1000
	commonCost    = 2_000_000
	// spareClauses is added to each predicate's size: a small one is often called from many places.
	spareClauses = 2
)

// accountOf returns where the work on a goal is booked. A small predicate that takes a closure, such as maplist/3,
// is called from all over a program, so each of its goals has a share of its own.
func (r *run) accountOf(goal *ir.Goal) *account {
	const small = 4
	pred := r.Linker.Predicate(goal)
	if len(pred.Clauses) <= small && r.Linker.CalledArguments(goal) != 0 {
		return &r.budgetOf(goal).account
	}
	if pred.ID >= len(r.accounts) {
		r.accounts = append(r.accounts, make([]account, r.Linker.PredicateCount()-len(r.accounts))...)
	}
	return &r.accounts[pred.ID]
}

// weight is how many evaluations or patterns one of a goal counts for. Passing a great many arguments is slow even where they share nothing.
func weight(goal *ir.Goal) int {
	const usualArity = 16
	over := len(goal.Args) / usualArity
	return 1 + over*over
}

// sizeOf is what a predicate's shares are in proportion to.
func sizeOf(pred *link.Predicate) int { return len(pred.Clauses) + spareClauses }

// charge books work for a node.
func (r *run) charge(n *Node, evaluations, cost int) {
	a, size := r.accountOf(n.Goal), sizeOf(n.predicate)
	a.evaluations += evaluations
	a.detail = product.Detail(min(a.evaluations/(passesPerDetail*size), int(product.FewFunctors)))
	if r.MaxPatterns == 0 {
		return
	}
	share := costPerClause * size
	a.overdrawn = a.overdrawn || a.cost+cost > share
	if beyond := min(cost, a.cost+cost-share); beyond > 0 && r.commonUsed < commonCost {
		r.commonUsed, cost = r.commonUsed+beyond, cost-beyond
	}
	a.cost += cost
	a.effort = domains.Effort(min(max(2*((a.cost-1)/share), a.evaluations/(passesPerEffort*size)), int(domains.Least)))
}

// slack returns what the predicates with passages have left of their shares of cost. It is negative for one that has needed more.
func (r *run) slack() map[*link.Predicate]int {
	slack := make(map[*link.Predicate]int, len(r.passages))
	for pred, passages := range r.passages {
		slack[pred] = costPerClause * sizeOf(pred)
		for _, p := range passages {
			if a := r.accountOf(p.pattern.goal); a.overdrawn {
				slack[pred] = -1
			} else {
				slack[pred] = min(slack[pred], costPerClause*sizeOf(pred)-a.cost)
			}
		}
	}
	return slack
}

// growthsPerPattern times MaxPatterns is how often an answer may grow before it is widened.
const growthsPerPattern = 4

// freeGrowths is how often shapes may grow before they lose detail.
const freeGrowths = 2

// detailAfter returns the detail of shapes that have grown so often.
func (r *run) detailAfter(n *Node, growths int32) product.Detail {
	detail := product.Detail(min(max(0, int(growths)-freeGrowths), int(product.FewFunctors)))
	if n.predicate != nil {
		detail = max(detail, r.accountOf(n.Goal).detail)
	}
	return detail
}

// bounded returns n's next answer. A chain of states can be exponentially long, and this cuts it short.
func (r *run) bounded(n *Node, answer Answer) Answer {
	state, old := &answer.State, n.Answer.State
	if state.Shapes != old.Shapes && !old.IsBottom() {
		n.answerGrowths++
		state.Shapes = r.p.Coarsen(state.Shapes, old.Shapes, r.detailAfter(n, n.answerGrowths))
	}
	if state.State == old.State {
		return answer
	}
	if n.growths++; r.MaxPatterns > 0 && (int(n.growths) > growthsPerPattern*r.MaxPatterns || n.evaluated.mode.effort == domains.Least && n.growths > 2) {
		wide := r.d.Widen(state.State)
		state.State, n.widened = wide, n.widened || wide != state.State
	}
	return answer
}

// wideningCost is what a widening counts for: it follows an operation that ran up to its limit.
const wideningCost = 10_000

// cost returns what an operation on a state counts for, if it has widened so often.
func (r *run) cost(s domains.State, widenings int) int {
	if r.MaxPatterns == 0 {
		return 0
	}
	return r.d.Cost(s) + widenings*wideningCost
}
