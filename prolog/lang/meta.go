package lang

// Passing is what a predicate does with an argument, as its meta_predicate specifier says.
type Passing uint8

// The ways of passing.
const (
	// AsData is any specifier but the following.
	AsData Passing = iota
	// InModule is ":": the argument is qualified, for some use that is not declared.
	InModule
	// AsClosure is a digit: it is called with that many more arguments.
	AsClosure
	// AsQuantified is "^": a goal, perhaps after Variable^.
	AsQuantified
	// AsGrammar is "//": a grammar body.
	AsGrammar
)

// Specifier reads a meta_predicate specifier. Extra is the number of arguments that a call adds.
func Specifier(text string) (passing Passing, extra int) {
	switch {
	case text == ":":
		return InModule, 0
	case text == "^":
		return AsQuantified, 0
	case text == "//":
		return AsGrammar, 2
	case len(text) == 1 && '0' <= text[0] && text[0] <= '9':
		return AsClosure, int(text[0] - '0')
	}
	return AsData, 0
}

// PassingOf returns how a predicate with these specifiers, which may be none, takes an argument.
func PassingOf(specifiers []string, arg int) Passing {
	if arg >= len(specifiers) {
		return AsData
	}
	passing, _ := Specifier(specifiers[arg])
	return passing
}

// IsCalled reports whether the argument is a goal of some kind.
func (p Passing) IsCalled() bool { return p >= AsClosure }
