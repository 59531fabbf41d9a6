// Package domains implements the abstract domains Sharing, ShLin and ShLin² of
// Amato and Scozzari, with freeness as an optional component, over numbered
// variables. It knows nothing of Prolog text or of predicates.
//
// All three share one representation: a down-closed family of groups, in which
// a group says of one run-time variable how often each program variable holds
// it. ShLin and Sharing are the families that a closure leaves unchanged.
// docs/domains.md gives every formula.
package domains

import (
	"fmt"
	"slices"
	"strings"

	"shlin/domains/internal/zdd"
)

// Config chooses a domain and its operators, by the names of the command-line flags.
type Config struct {
	// Domain is shlin2, shlin or sharing.
	Domain string
	// MGU is optimal, standard or, for ShLin, no-independence.
	MGU string
	// Backward is match, mgu or, for ShLin, plain-match.
	Backward string
	Freeness bool
	// FiniteTrees assumes the occurs check.
	FiniteTrees bool
	// MaxNodes is the size above which an operand is widened. Zero means never.
	MaxNodes int
}

// Domain builds and combines states. It is not safe for concurrent use, and
// its states, sets and renamings mean nothing to another Domain.
type Domain struct {
	config Config
	z      *zdd.Store
	kind   kind
	bind   binder

	// binding is the one being solved, kept here to spare an allocation for each.
	binding   binding
	widenings int
	effort    Effort
}

// kind is what tells the three domains apart.
type kind interface {
	// close returns the least family of the domain that holds the down-closed family.
	close(z *zdd.Store, groups zdd.Family) zdd.Family
	// binders returns the unification operators, by name.
	binders() map[string]binder
	// backwards lists the ways of returning from a call.
	backwards() []string
}

// binder returns what the groups related to a binding become, before down-closure.
type binder func(*binding) zdd.Family

var kinds = map[string]kind{"shlin2": shlin2{}, "shlin": shlin{}, "sharing": sharing{}}

type shlin2 struct{}

func (shlin2) close(_ *zdd.Store, groups zdd.Family) zdd.Family { return groups }
func (shlin2) backwards() []string                              { return []string{"match", "mgu"} }
func (shlin2) binders() map[string]binder {
	return map[string]binder{"optimal": (*binding).optimal, "standard": (*binding).king}
}

type shlin struct{}

func (shlin) close(z *zdd.Store, groups zdd.Family) zdd.Family {
	return z.Repeat(groups, z.Repeated(groups))
}
func (shlin) backwards() []string { return []string{"match", "mgu", "plain-match"} }
func (shlin) binders() map[string]binder {
	return map[string]binder{
		"optimal":         (*binding).optimal,
		"standard":        (*binding).hansWinkler,
		"no-independence": (*binding).withoutIndependence,
	}
}

type sharing struct{}

func (sharing) close(z *zdd.Store, groups zdd.Family) zdd.Family {
	return z.Repeat(groups, z.Support(groups))
}
func (sharing) backwards() []string { return []string{"match", "mgu"} }
func (sharing) binders() map[string]binder {
	return map[string]binder{"optimal": (*binding).optimal, "standard": (*binding).jacobsLangen}
}

// Validate returns an error that lists the valid combinations if c is not one of them.
func (c Config) Validate() error {
	if k, ok := kinds[c.Domain]; ok && k.binders()[c.MGU] != nil && slices.Contains(k.backwards(), c.Backward) {
		return nil
	}
	var valid strings.Builder
	for _, name := range []string{"shlin2", "shlin", "sharing"} {
		var binders []string
		for binder := range kinds[name].binders() {
			binders = append(binders, binder)
		}
		slices.Sort(binders)
		fmt.Fprintf(&valid, "\n  domain %s: mgu %s; backward %s",
			name, strings.Join(binders, " or "), strings.Join(kinds[name].backwards(), " or "))
	}
	return fmt.Errorf("domain %q does not go with mgu %q and backward %q; the valid combinations are:%s",
		c.Domain, c.MGU, c.Backward, valid.String())
}

// New returns the domain that c describes.
func New(c Config) (*Domain, error) {
	if err := c.Validate(); err != nil {
		return nil, err
	}
	d := &Domain{config: c, z: zdd.NewStore(), kind: kinds[c.Domain]}
	d.bind = d.kind.binders()[c.MGU]
	if c.MaxNodes > 0 {
		d.z.SetLimit(overflowFactor * c.MaxNodes)
	}
	return d, nil
}

// Nodes returns the size of the domain's store, which only grows.
func (d *Domain) Nodes() int { return d.z.Len() }

// Interruptible runs work, whose operations on d stop with cancelled's error as soon as it has one.
func (d *Domain) Interruptible(cancelled func() error, work func() error) (err error) {
	d.z.SetInterrupt(cancelled)
	defer func() {
		d.z.SetInterrupt(nil)
		switch r := recover().(type) {
		case nil:
		case zdd.Interrupted:
			err = r.Cause
		default:
			panic(r)
		}
	}()
	return work()
}

// Poll stops the work of Interruptible if it has been cancelled.
func (d *Domain) Poll() { d.z.Poll() }

// IsInterrupt reports whether a recovered value belongs to Interruptible, and must be raised again.
func IsInterrupt(recovered any) bool {
	_, ok := recovered.(zdd.Interrupted)
	return ok
}
