package output

import (
	"bufio"
	"fmt"
	"io"

	"shlin/cmd/internal/batch"
)

// WriteDiagnostics writes the lines that editors and CI systems know from compilers.
func WriteDiagnostics(w io.Writer, list []batch.Diagnostic) error {
	if len(list) == 0 {
		return nil
	}
	out := bufio.NewWriter(w)
	for _, d := range list {
		fmt.Fprintf(out, "%s: %s: %s [%s]\n", position(d.Location), d.Severity, OneLine(d.Message), d.Code)
		for _, r := range d.Related {
			fmt.Fprintf(out, "    %s: %s\n", position(r.Location), OneLine(r.Message))
		}
	}
	return out.Flush()
}

func position(at batch.Location) string {
	return fmt.Sprintf("%s:%d:%d", OneLine(at.Path), at.Line, at.Col)
}
