package project

import (
	"sort"

	"shlin/prolog"
)

// syntaxFrom is the syntax in force from an offset of a file on.
type syntaxFrom struct {
	offset int
	syntax *prolog.Syntax
}

// SyntaxAt returns the operators and flags under which a clause at an offset is read.
func (f *File) SyntaxAt(offset int) *prolog.Syntax {
	later := sort.Search(len(f.syntaxes), func(i int) bool { return f.syntaxes[i].offset > offset })
	if later == 0 {
		return f.Syntax
	}
	return f.syntaxes[later-1].syntax
}
