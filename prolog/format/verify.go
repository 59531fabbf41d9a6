package format

import (
	"fmt"

	"shlin/prolog"
	"shlin/prolog/source"
)

// verify reads the edited text, each clause under the syntax that it had, and fails if a term or a comment differs.
func (r *reading) verify(edits []source.Edit) error {
	if len(edits) == 0 {
		return nil
	}
	text, err := source.Apply(r.Text, edits)
	if err != nil {
		return err
	}
	reader := prolog.NewReader(text, r.SyntaxAt(0))
	for _, old := range r.clauses {
		c, more := reader.Next()
		if !more || (c.Err == nil) != (old.Err == nil) || c.Text != old.Text && (c.Err != nil || !sameTerm(c.Term, old.Term)) {
			return r.refusal("clause", old.Offset)
		}
		reader.SetSyntax(r.SyntaxAt(endOf(old)))
	}
	if _, more := reader.Next(); more {
		return r.refusal("clause", len(r.Text))
	}
	comments := reader.Comments()
	for i, old := range r.comments {
		if i >= len(comments) || text[comments[i].Start:comments[i].End] != r.Text[old.Start:old.End] {
			return r.refusal("comment", int(old.Start))
		}
	}
	if len(comments) > len(r.comments) {
		return r.refusal("comment", len(r.Text))
	}
	return nil
}

func (r *reading) refusal(what string, offset int) error {
	line, _ := r.Lines.Position(offset)
	return fmt.Errorf("the %s at line %d would read differently, so nothing is changed; lay it out by hand", what, line)
}

func sameTerm(a, b *prolog.Term) bool {
	for a.Kind == b.Kind && a.Name == b.Name && len(a.Args) == len(b.Args) {
		last := len(a.Args) - 1
		if last < 0 {
			return true
		}
		for i := range last {
			if !sameTerm(a.Args[i], b.Args[i]) {
				return false
			}
		}
		a, b = a.Args[last], b.Args[last]
	}
	return false
}
