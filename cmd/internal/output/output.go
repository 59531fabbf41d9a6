// Package output writes the results of `analyze` and `check` in each of their
// formats. What a hint says is the business of package wording.
package output

import (
	"bufio"
	"fmt"
	"io"

	"shlin/analysis/wording"
	"shlin/cmd/internal/batch"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

const bufferSize = 64 << 10

// AnalysisFormats are the formats of NewWriter, the default first.
var AnalysisFormats = []string{"text", "json", "ciao"}

// Writer writes analysed programs one after the other, as one document.
type Writer interface {
	Write(*batch.Analyzed) error
	// Close completes the document.
	Close() error
}

// NewWriter returns a writer of a format. If the format has no place for
// diagnostics, they go to messages.
func NewWriter(format string, out, messages io.Writer) Writer {
	if format == "json" {
		return newJSON(out)
	}
	l := &listing{out: bufio.NewWriterSize(out, bufferSize), messages: messages, source: writeHinted}
	if format == "ciao" {
		l.source = writeAnnotated
	}
	return l
}

// listing writes the source of the given files, each under a heading.
type listing struct {
	out      *bufio.Writer
	messages io.Writer
	source   func(*bufio.Writer, *batch.Analyzed, *project.File)
	files    int
}

func (l *listing) Write(a *batch.Analyzed) error {
	for _, f := range a.Given {
		if l.files++; l.files > 1 {
			fmt.Fprintln(l.out)
		}
		l.heading(a, f)
		l.source(l.out, a, f)
	}
	if err := l.out.Flush(); err != nil {
		return err
	}
	// A mistake in a loaded file bears on the hints of those shown.
	return WriteDiagnostics(l.messages, a.AllDiagnostics())
}

func (l *listing) Close() error { return l.out.Flush() }

// heading says what the hints assume: the settings and the entries.
func (l *listing) heading(a *batch.Analyzed, f *project.File) {
	if f != a.Given[0] {
		fmt.Fprintf(l.out, "%% %s, as a part of %s and with its entries\n\n", OneLine(a.Name(f.Path)), OneLine(a.Title()))
		return
	}
	fmt.Fprintf(l.out, "%% %s (%s)\n", OneLine(a.Title()), a.Settings.Summary())
	var origins []string
	goals := map[string][]string{}
	for _, e := range a.Result.Entries() {
		origin := wording.Origin(e)
		if goals[origin] == nil {
			origins = append(origins, origin)
		}
		goals[origin] = append(goals[origin], e.Goal)
	}
	if len(origins) == 0 {
		fmt.Fprint(l.out, "% No entry is known. State one with --entry.\n")
	}
	for _, origin := range origins {
		label := "Entry"
		if len(goals[origin]) > 1 {
			label = "Entries"
		}
		l.wrapped(fmt.Sprintf("%% %s (%s):", label, origin), goals[origin])
	}
	fmt.Fprintln(l.out)
}

const headingWidth = 100

// wrapped writes a list in comment lines.
func (l *listing) wrapped(line string, items []string) {
	for i, item := range items {
		if i > 0 {
			if line += ","; len(line)+len(item) >= headingWidth {
				fmt.Fprint(l.out, OneLine(line)+"\n")
				line = "%  "
			}
		}
		line += " " + item
	}
	fmt.Fprint(l.out, OneLine(line)+"\n")
}

// OneLine makes the user's text safe to print as part of a line on a terminal.
func OneLine(s string) string { return source.Printable(s) }
