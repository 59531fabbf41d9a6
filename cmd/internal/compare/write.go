package compare

import (
	"bufio"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"shlin/analysis/wording"
	"shlin/cmd/internal/output"
)

// Formats are the formats of Write, the default first.
var Formats = []string{"text", "csv", "json"}

// Write writes the table in a format.
func (t *Table) Write(w io.Writer, format string) error {
	switch format {
	case "csv":
		return t.writeCSV(w)
	case "json":
		return t.writeJSON(w)
	}
	return t.writeText(w)
}

const entriesShown = 5

func (t *Table) writeText(w io.Writer) error {
	out := bufio.NewWriter(w)
	for _, row := range t.Rows {
		title := row.Program
		for i, e := range row.Entries {
			if i == entriesShown {
				title += fmt.Sprintf(" and %d more", len(row.Entries)-i)
				break
			}
			if i == 0 {
				title += ", called as " + wording.Entry(e)
			} else {
				title += ", " + wording.Entry(e)
			}
		}
		t.writeCells(out, output.OneLine(title), row.Cells)
	}
	if complete := t.complete(); len(complete) > 1 {
		total := make([]Cell, len(t.Configurations))
		for _, row := range complete {
			for i, c := range row.Cells {
				total[i] = Cell{true, total[i].Milliseconds + c.Milliseconds, total[i].Groups + c.Groups, total[i].Linear + c.Linear}
			}
		}
		t.writeCells(out, fmt.Sprintf("Total of the %d programs that finish in every configuration", len(complete)), total)
	}
	fmt.Fprint(out, "Fewer groups and more linear variables are more precise.\n")
	return out.Flush()
}

func (t *Table) writeCells(out *bufio.Writer, title string, cells []Cell) {
	rows := [][]string{{"configuration", "domain", "mgu", "backward", "freeness", "trees", "ms", "groups", "linear"}}
	const firstFigure = 6
	unfinished := false
	for i, c := range t.Configurations {
		freeness, figures := "no", cells[i].figures()
		if c.Freeness {
			freeness = "yes"
		}
		if !cells[i].Finished {
			figures, unfinished = []string{timeout, "-", "-"}, true
		}
		rows = append(rows, append([]string{c.Name, c.Domain, c.MGU, c.Backward, freeness, c.Trees}, figures...))
	}
	fmt.Fprint(out, title+"\n"+output.Columns(rows, firstFigure))
	if unfinished {
		fmt.Fprintf(out, "%s: not finished in %s; see --limit\n", timeout, t.Limit)
	}
	fmt.Fprintln(out)
}

const timeout = "timeout"

func (c Cell) status() string {
	if c.Finished {
		return "ok"
	}
	return timeout
}

// figures returns the time, the groups and the linear variables, which are empty if there are none.
func (c Cell) figures() []string {
	if !c.Finished {
		return []string{"", "", ""}
	}
	return []string{strconv.FormatFloat(c.Milliseconds, 'f', 3, 64), output.Integer(c.Groups), strconv.Itoa(c.Linear)}
}

func (t *Table) writeCSV(w io.Writer) error {
	records := [][]string{{"program", "configuration", "domain", "mgu", "backward", "freeness", "trees", "status", "analysis_ms", "groups", "linear"}}
	for _, row := range t.Rows {
		for i, c := range t.Configurations {
			record := []string{output.OneLine(inert(row.Program)), c.Name, c.Domain, c.MGU, c.Backward, strconv.FormatBool(c.Freeness), c.Trees, row.Cells[i].status()}
			records = append(records, append(record, row.Cells[i].figures()...))
		}
	}
	return csv.NewWriter(w).WriteAll(records)
}

// inert keeps a spreadsheet from taking a cell for a formula.
func inert(cell string) string {
	if strings.IndexAny(strings.TrimLeft(cell, " "), "=+-@\t\r\n") == 0 {
		return "'" + cell
	}
	return cell
}

func (t *Table) writeJSON(w io.Writer) error {
	type result struct {
		Configuration string      `json:"configuration"`
		Status        string      `json:"status"`
		Milliseconds  json.Number `json:"analysis_ms,omitempty"`
		Groups        json.Number `json:"groups,omitempty"`
		Linear        json.Number `json:"linear,omitempty"`
	}
	type program struct {
		Path    string   `json:"path"`
		Entries []string `json:"entries"`
		Results []result `json:"results"`
	}
	programs := []program{}
	for _, row := range t.Rows {
		p := program{Path: row.Program, Entries: []string{}}
		for _, e := range row.Entries {
			p.Entries = append(p.Entries, e.Goal)
		}
		for i, c := range row.Cells {
			f := c.figures()
			p.Results = append(p.Results, result{t.Configurations[i].Name, c.status(), json.Number(f[0]), json.Number(f[1]), json.Number(f[2])})
		}
		programs = append(programs, p)
	}
	return output.WriteJSON(w, struct {
		Format         int             `json:"format"`
		Configurations []Configuration `json:"configurations"`
		Programs       []program       `json:"programs"`
	}{1, t.Configurations, programs})
}
