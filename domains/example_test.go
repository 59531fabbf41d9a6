package domains_test

import (
	"fmt"
	"log"

	"shlin/domains"
)

// X = f(Y, Y), where both are new variables.
func Example() {
	d, err := domains.New(domains.Config{Domain: "shlin2", MGU: "optimal", Backward: "match", Freeness: true})
	if err != nil {
		log.Fatal(err)
	}
	const x, y = 0, 1
	binding := domains.Binding{X: d.Variable(x), T: d.Structure([]domains.Var{y, y})}
	state := d.Unify(domains.AllGround(), d.Set(x, y), []domains.Binding{binding})
	fmt.Println("X is linear:", d.IsLinear(state, d.Variable(x)))
	fmt.Println("Y is free:", d.IsFree(state, d.Variable(y)))
	fmt.Println("independent:", d.AreIndependent(state, d.Set(x), d.Set(y)))
	// Output:
	// X is linear: false
	// Y is free: true
	// independent: false
}
