package output

import (
	"bufio"
	"encoding/json"
	"io"
	"strconv"

	"shlin/analysis/report"
	"shlin/analysis/wording"
	"shlin/cmd/internal/batch"
	"shlin/prolog/project"
)

// jsonWriter streams the JSON document a clause at a time. States are the bulk
// of it, and are written without reflection.
type jsonWriter struct {
	out   *bufio.Writer
	files int
	stats report.Stats
	buf   []byte
}

func newJSON(w io.Writer) *jsonWriter {
	j := &jsonWriter{out: bufio.NewWriterSize(w, bufferSize)}
	j.raw(`{"format":1,"files":[`)
	return j
}

func (j *jsonWriter) Write(a *batch.Analyzed) error {
	entries, diagnostics := a.Entries(), a.Diagnostics()
	for _, f := range a.Files {
		j.openFile(a.Name(f.Path), diagnostics[f])
		j.raw(`,"program":`)
		j.string(a.Title())
		j.entries(entries[f])
		j.raw(`,"clauses":[`)
		separator := "\n"
		for _, c := range f.Clauses {
			r := a.Result.Clause(c)
			if r == nil {
				continue
			}
			j.raw(separator)
			_, untraced := a.Result.Untraced(c)
			j.clause(c, r, untraced)
			if err := j.spill(); err != nil {
				return err
			}
			separator = ",\n"
		}
		j.raw("]}")
	}
	j.count(a.Result.Stats())
	return nil
}

func (j *jsonWriter) Close() error {
	j.raw("],\n" + `"stats":{"analysis_ms":`)
	j.buf = strconv.AppendFloat(j.buf, j.stats.AnalysisMS, 'f', 3, 64)
	j.number(`,"widened":`, j.stats.Widened)
	j.number(`,"patterns":`, j.stats.Patterns)
	if j.stats.Groups != nil {
		j.raw(`,"groups":` + Integer(*j.stats.Groups))
	}
	if j.stats.Linear != nil {
		j.number(`,"linear":`, *j.stats.Linear)
	}
	j.raw("}}\n")
	return j.flush()
}

func (j *jsonWriter) flush() error {
	if err := j.spill(); err != nil {
		return err
	}
	return j.out.Flush()
}

// Integer writes a count that may exceed 64 bits, without an exponent.
func Integer(count float64) string { return strconv.FormatFloat(count, 'f', 0, 64) }

func (j *jsonWriter) count(s report.Stats) {
	j.stats.AnalysisMS += s.AnalysisMS
	j.stats.Widened += s.Widened
	j.stats.Patterns += s.Patterns
	j.stats.Groups = sum(j.stats.Groups, s.Groups)
	j.stats.Linear = sum(j.stats.Linear, s.Linear)
}

func sum[T int | float64](a, b *T) *T {
	if a == nil {
		return b
	}
	if b == nil {
		return a
	}
	return new(*a + *b)
}

func (j *jsonWriter) openFile(path string, diagnostics []batch.Diagnostic) {
	if j.files++; j.files > 1 {
		j.raw(",")
	}
	j.raw("\n" + `{"path":`)
	j.string(path)
	j.raw(`,"diagnostics":[`)
	for i, d := range diagnostics {
		j.comma(i)
		j.value(d)
	}
	j.raw("]")
}

func (j *jsonWriter) entries(entries []report.Entry) {
	j.raw(`,"entries":[`)
	for i, e := range entries {
		j.comma(i)
		j.raw(`{"goal":`)
		j.string(e.Goal)
		j.raw(`,"reason":`)
		j.string(e.Reason)
		j.raw(`,"guessed":` + strconv.FormatBool(e.Guessed))
		if e.Unaliased {
			j.raw(`,"unaliased":true`)
		}
		j.raw("}")
	}
	j.raw("]")
}

func (j *jsonWriter) clause(c *project.Clause, r *report.Clause, untraced bool) {
	j.raw(`{"predicate":`)
	j.string(wording.Indicator(c.Key))
	j.raw(`,"module":`)
	j.string(c.Key.Module)
	line, col := c.File.Lines.Position(c.Offset)
	j.number(`,"line":`, line)
	j.number(`,"col":`, col)
	if untraced {
		j.raw(`,"untraced":true`)
	}
	j.raw(`,"entry":`)
	j.state(r.Entry)
	j.literals(`,"literals":[`, c, r, false)
	j.literals(`,"nested":[`, c, r, true)
	j.raw("}")
}

func (j *jsonWriter) literals(opening string, c *project.Clause, r *report.Clause, nested bool) {
	j.raw(opening)
	written := 0
	for _, literal := range r.Literals {
		if literal.Nested != nested {
			continue
		}
		j.comma(written)
		written++
		line, col := c.File.Lines.Position(c.Offset + int(literal.Span.Start))
		j.number("\n"+` {"line":`, line)
		j.number(`,"col":`, col)
		j.raw(`,"text":`)
		j.string(c.Text[literal.Span.Start:literal.Span.End])
		j.raw(`,"before":`)
		j.state(literal.Before)
		j.raw(`,"after":`)
		j.state(literal.After)
		j.strings(`,"notes":`, literal.Notes)
		j.raw("}")
		if len(j.buf) > bufferSize {
			_ = j.spill() // the error stays in out, for the clause's end
		}
	}
	j.raw("]")
}

func (j *jsonWriter) state(s *report.State) {
	if s == nil {
		j.raw("null")
		return
	}
	j.strings(`{"variables":`, s.Variables)
	j.strings(`,"ground":`, s.Ground)
	j.strings(`,"free":`, s.Free)
	j.strings(`,"linear":`, s.Linear)
	j.raw(`,"approximate":`)
	j.buf = strconv.AppendBool(j.buf, s.Approximate)
	j.shapes(s)
	j.raw(`,"groups":[`)
	for i, g := range s.Groups {
		j.comma(i)
		j.strings(`{"vars":`, g.Vars)
		j.strings(`,"optional":`, g.Optional)
		j.strings(`,"nonlinear":`, g.Nonlinear)
		j.raw("}")
	}
	j.raw("]}")
}

func (j *jsonWriter) shapes(s *report.State) {
	if len(s.Shapes) == 0 {
		return
	}
	separator := `,"shapes":{`
	for _, name := range s.Variables {
		if text, ok := s.Shapes[name]; ok {
			j.raw(separator)
			j.string(name)
			j.raw(":")
			j.string(text)
			separator = ","
		}
	}
	j.raw("}")
}

func (j *jsonWriter) raw(s string) { j.buf = append(j.buf, s...) }

func (j *jsonWriter) comma(index int) {
	if index > 0 {
		j.raw(",")
	}
}

func (j *jsonWriter) number(prefix string, n int) {
	j.raw(prefix)
	j.buf = strconv.AppendInt(j.buf, int64(n), 10)
}

func (j *jsonWriter) strings(prefix string, list []string) {
	j.raw(prefix)
	j.raw("[")
	for i, s := range list {
		j.comma(i)
		j.string(s)
	}
	j.raw("]")
}

func (j *jsonWriter) string(s string) {
	for i := range len(s) {
		if c := s[i]; c < ' ' || c > '~' || c == '"' || c == '\\' {
			j.value(s)
			return
		}
	}
	j.buf = append(append(append(j.buf, '"'), s...), '"')
}

// value writes strings and plain structs, which always have an encoding.
func (j *jsonWriter) value(v any) {
	data, _ := json.Marshal(v)
	j.buf = append(j.buf, escapedJSON(data)...)
}

func (j *jsonWriter) spill() error {
	_, err := j.out.Write(j.buf)
	j.buf = j.buf[:0]
	return err
}
