package stdlib

// Sorts is a set of the sorts of term that type tests tell apart.
type Sorts uint8

// The sorts.
const (
	Unbound Sorts = 1 << iota
	Atoms
	Integers
	// Fractions are the rational numbers that are not integers.
	Fractions
	Floats
	Strings
	Compounds

	Numbers = Integers | Fractions | Floats
)

var typeTests = map[string]Sorts{
	"var": Unbound, "nonvar": Atoms | Numbers | Strings | Compounds, "atom": Atoms, "integer": Integers, "float": Floats,
	"rational": Integers | Fractions, "number": Numbers, "string": Strings, "atomic": Atoms | Numbers | Strings,
	"compound": Compounds, "callable": Atoms | Compounds,
}

// TypeTest returns the sorts for which a built-in of one argument succeeds, if the sort alone decides that.
func TypeTest(name string) (Sorts, bool) {
	sorts, ok := typeTests[name]
	return sorts, ok
}
