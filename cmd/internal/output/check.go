package output

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"shlin/cmd/internal/batch"
	"shlin/prolog/source"
)

// CheckFormats are the formats of WriteChecked, the default first.
var CheckFormats = []string{"text", "json", "sarif"}

// WriteChecked writes the findings of `check`. The failure, if any, is what kept some files
// from being checked. The version is that of shlin.
func WriteChecked(w io.Writer, format string, files []batch.Checked, failure error, version string) error {
	switch format {
	case "sarif":
		return writeSARIF(w, files, failure, version)
	case "json":
		j := newJSON(w)
		for _, f := range files {
			j.openFile(f.Path, f.Diagnostics)
			j.raw("}")
		}
		j.raw("]}\n")
		return j.flush()
	}
	for _, f := range files {
		if err := WriteDiagnostics(w, f.Diagnostics); err != nil {
			return err
		}
	}
	return nil
}

// Summary says in one line how many files were checked, and what was found.
func Summary(files []batch.Checked) string {
	var parts []string
	tally := batch.Tally(files)
	for _, kind := range []struct {
		n    int
		noun string
	}{{tally[source.Error], "error"}, {tally[source.Warning], "warning"}, {tally[source.Info] + tally[source.Hint], "remark"}} {
		if kind.n > 0 {
			parts = append(parts, counted(kind.n, kind.noun))
		}
	}
	if len(parts) == 0 {
		parts = []string{"No mistakes found"}
	}
	return fmt.Sprintf("%s in %s.", strings.Join(parts, ", "), counted(len(files), "file"))
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// WriteFixed says how many fixes each file got.
func WriteFixed(w io.Writer, applied map[string]int) {
	for _, path := range slices.Sorted(maps.Keys(applied)) {
		fmt.Fprintf(w, "Fixed %s in %s.\n", counted(applied[path], "mistake"), path)
	}
}
