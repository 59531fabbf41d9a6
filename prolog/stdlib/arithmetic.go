package stdlib

import (
	"slices"
	"strings"
	"sync"
)

// functionNames are the evaluable functors by arity. One list serves every system and version,
// so that what it lacks is a function in none.
var functionNames = [...]string{
	"e pi inf infinite nan epsilon max_tagged_integer min_tagged_integer max_integer min_integer maxint minint random random_float " +
		"cputime realtime heapused local global stack stackfree",
	`+ - \ ++ -- abs sign sqrt exp log log2 log10 sin cos tan cot asin acos atan acot sinh cosh tanh coth asinh acosh atanh acoth ` +
		"erf erfc gamma lgamma ceil ceiling floor round trunc truncate integer float rational rationalize numerator denominator " +
		"float_integer_part float_fractional_part msb lsb popcount trailing_zeros random succ inc dec eval sgn fix ln",
	`+ - * / // ** ^ >> << >>> /\ \/ \ # >< xor mod rem div rdiv divmod min max minr maxr gcd lcm atan atan2 acot2 log exp copysign ` +
		"nexttoward cmpr cmpflags getbit roundtoward plus truncate trig",
	"powm",
}

var functions = sync.OnceValue(func() (byArity [len(functionNames)][]string) {
	for arity, names := range functionNames {
		byArity[arity] = slices.Sorted(strings.FieldsSeq(names))
	}
	return byArity
})

// Functions returns the names of the arithmetic functions of an arity, sorted. The slice must not be changed.
func Functions(arity int) []string {
	if arity >= len(functionNames) {
		return nil
	}
	return functions()[arity]
}

// IsFunction reports whether some system's arithmetic evaluates a functor.
func IsFunction(name string, arity int) bool {
	_, found := slices.BinarySearch(Functions(arity), name)
	return found
}

// IsOperand reports whether a function's argument is evaluated in its turn.
func IsOperand(function string, arg int) bool { return function != "roundtoward" || arg == 0 }

// DividesIntegers reports whether a function of two arguments is a division that takes only integers.
func DividesIntegers(function string) bool {
	return function == "//" || function == "mod" || function == "rem" || function == "div"
}
