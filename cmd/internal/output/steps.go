package output

import (
	"fmt"
	"io"

	"shlin/cmd/internal/batch"
)

// WriteSteps writes the steps that the clauses of the given files are lowered to.
func WriteSteps(w io.Writer, a *batch.Analyzed) error {
	for _, f := range a.Given {
		for _, c := range f.Clauses {
			if c.Key.Name == "" {
				continue
			}
			line, _ := f.Lines.Position(c.Offset)
			fmt.Fprintf(w, "%q line %d: ", a.Name(f.Path), line)
			if err := a.Result.WriteSteps(w, c); err != nil {
				return err
			}
		}
	}
	return nil
}
