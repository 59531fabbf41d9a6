package check

import "shlin/prolog"

// variables indexes the named variables of one clause. Its memory serves clause after clause.
type variables struct {
	list        []variable
	occurrences []occurrence // in the order of the term
	// byName is only worth filling for a clause with many variables.
	byName map[string]int32

	// onPath lists the variables that are met, in the order in which they were.
	onPath []int32
}

type variable struct {
	name  string
	count int32
	// met is set if the path through the clause that a pass is on has the variable.
	met bool
	// quoted is set if a quasi-quotation may use the variable in its text.
	quoted bool
}

type occurrence struct {
	term     *prolog.Term
	variable int32
	// Another occurrence precedes or follows this one on some path through the clause.
	preceded, followed bool
	// negation is the innermost \+ around it, or nil.
	negation *prolog.Term
}

const fewVariables = 24

func (v *variables) index(t *prolog.Term) {
	v.list, v.occurrences, v.byName = v.list[:0], v.occurrences[:0], nil
	v.collect(t, false)
}

func (v *variables) collect(t *prolog.Term, quoted bool) {
	for len(t.Args) > 0 {
		quoted = quoted || t.Name == prolog.QuasiQuotation
		last := len(t.Args) - 1
		for _, arg := range t.Args[:last] {
			v.collect(arg, quoted)
		}
		t = t.Args[last]
	}
	if isNamed(t) {
		i := v.number(t.Name)
		v.list[i].count++
		v.list[i].quoted = v.list[i].quoted || quoted
		v.occurrences = append(v.occurrences, occurrence{term: t, variable: i})
	}
}

func isNamed(t *prolog.Term) bool { return t.Kind == prolog.Variable && t.Name != prolog.Anonymous }

func (v *variables) find(name string) (int32, bool) {
	if v.byName != nil {
		i, ok := v.byName[name]
		return i, ok
	}
	for i := range v.list {
		if v.list[i].name == name {
			return int32(i), true
		}
	}
	return 0, false
}

func (v *variables) number(name string) int32 {
	i, ok := v.find(name)
	if ok {
		return i
	}
	i = int32(len(v.list))
	v.list = append(v.list, variable{name: name})
	if v.byName != nil {
		v.byName[name] = i
	} else if i == fewVariables {
		v.byName = map[string]int32{}
		for j, known := range v.list {
			v.byName[known.name] = int32(j)
		}
	}
	return i
}

// meet puts a variable on the path, and reports whether it was there already.
func (v *variables) meet(i int32) bool {
	if v.list[i].met {
		return true
	}
	v.list[i].met, v.onPath = true, append(v.onPath, i)
	return false
}

// backtrack shortens the path to an earlier length, and returns the variables that leave it.
func (v *variables) backtrack(length int) []int32 {
	left := v.onPath[length:]
	for _, i := range left {
		v.list[i].met = false
	}
	v.onPath = v.onPath[:length]
	return left
}

// branch follows each alternative from the same point, and goes on with all that any of them met.
func (v *variables) branch(alternatives []*prolog.Term, follow func(*prolog.Term)) {
	start := len(v.onPath)
	met := make([]int32, 0, 16)
	for i, alternative := range alternatives {
		if follow(alternative); i < len(alternatives)-1 {
			met = append(met, v.backtrack(start)...)
		}
	}
	for _, i := range met {
		v.meet(i)
	}
}
