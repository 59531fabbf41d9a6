package ir

// Numbering numbers variables from 0, in the order in which it first sees them.
type Numbering struct {
	// Vars holds the variable behind each number.
	Vars []Var
	// numbers holds each variable's number plus one.
	numbers []Var
}

// Reset forgets all variables.
func (n *Numbering) Reset() {
	for _, v := range n.Vars {
		n.numbers[v] = 0
	}
	n.Vars = n.Vars[:0]
}

// Of returns the number of v.
func (n *Numbering) Of(v Var) Var {
	if int(v) >= len(n.numbers) {
		n.numbers = append(n.numbers, make([]Var, v+16)...)
	}
	if n.numbers[v] == 0 {
		n.Vars = append(n.Vars, v)
		n.numbers[v] = Var(len(n.Vars))
	}
	return n.numbers[v] - 1
}
