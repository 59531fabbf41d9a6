package prolog

// Clause is one term of a source text, up to its full stop. It holds no
// absolute position, so the reader hands out the same Clause after an edit elsewhere.
type Clause struct {
	Text string
	// Term is never nil. If Err is set it is what could be made out, with Holes for the rest.
	Term *Term
	Err  *SyntaxError
}

// Placed is a clause and the offset of its first byte in the text.
type Placed struct {
	*Clause
	Offset int
}

// SyntaxError says why a clause cannot be read, and where in the clause.
type SyntaxError struct {
	Span    Span
	Message string
}

func (e *SyntaxError) Error() string { return e.Message }
