package output

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"shlin/analysis/report"
	"shlin/cmd/internal/batch"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
)

// maxListedGroups bounds an mshare/1, which has no short form for many groups.
const maxListedGroups = 4096

// writeAnnotated writes a file's source with a true/1 goal at each program
// point, as CiaoPP does. The result reads as the same program with those goals added.
func writeAnnotated(out *bufio.Writer, a *batch.Analyzed, f *project.File) {
	done := 0
	for _, c := range f.Clauses {
		r := a.Result.Clause(c)
		if r == nil || c.Body == nil {
			continue
		}
		for _, in := range annotations(c, r) {
			at := c.Offset + int(in.at)
			fmt.Fprint(out, escapedProlog(f.Text[done:at]))
			fmt.Fprint(out, in.text)
			done = at
		}
	}
	fmt.Fprint(out, escapedProlog(f.Text[done:]))
	if !strings.HasSuffix(f.Text, "\n") {
		fmt.Fprintln(out)
	}
}

type insertion struct {
	at   int32
	text string
}

// annotator finds the goals of a body after which another goal can be written.
// Those in the arguments of other goals are left alone.
type annotator struct {
	clause     *project.Clause
	literals   map[prolog.Span]report.Literal
	insertions []insertion
}

func annotations(c *project.Clause, r *report.Clause) []insertion {
	n := annotator{clause: c, literals: map[prolog.Span]report.Literal{}}
	for _, literal := range r.Literals {
		n.literals[literal.Span] = literal
	}
	grammar := c.Form.IsGrammar()
	// The body starts after the guard, if there is one.
	first := r.Entry
	if i := slices.IndexFunc(r.Literals, func(l report.Literal) bool { return l.Span.Start >= c.Body.Span.Start }); i > 0 {
		first = r.Literals[i].Before
	}
	start := c.Body.Span.Start
	n.insertions = append(n.insertions, insertion{start, annotation(first, grammar) + "," + n.separator(start)})
	n.visit(c.Body, grammar)
	return n.insertions
}

func (n *annotator) visit(t *prolog.Term, grammar bool) {
	for lang.Goal(t).IsConnective() {
		if t.NameSpan.Start == t.Span.Start {
			return // written as ;(A, B), where a comma would add an argument
		}
		n.visit(t.Args[0], grammar)
		t = t.Args[1]
	}
	if literal, ok := n.literals[t.Span]; ok {
		text := "," + n.separator(t.Span.Start) + annotation(literal.After, grammar)
		n.insertions = append(n.insertions, insertion{t.Span.End, text})
	} else if lang.InBody(t, grammar) == lang.Embedded && len(t.Args) == 1 {
		n.visit(t.Args[0], false)
	}
}

// maxIndent is the column beyond which an annotation stays on the line of its goal.
const maxIndent = 40

// separator starts a new line under the goal at an offset, if that is the first of its line.
func (n *annotator) separator(at int32) string {
	end := n.clause.Offset + int(at)
	before := n.clause.File.Text[max(end-maxIndent, 0):end]
	lineEnd := strings.LastIndexAny(before, "\r\n")
	if lineEnd < 0 || strings.Trim(before[lineEnd+1:], " \t({;|*->") != "" {
		return " "
	}
	return "\n" + strings.Map(func(r rune) rune {
		if r == '\t' {
			return r
		}
		return ' '
	}, before[lineEnd+1:])
}

func annotation(s *report.State, grammar bool) string {
	text := "true(" + properties(s) + ")"
	if grammar {
		return "{" + text + "}"
	}
	return text
}

func properties(s *report.State) string {
	if s == nil {
		return "fails(_)"
	}
	var list []string
	remark := ""
	if groups, ok := expand(s); !ok {
		remark = fmt.Sprintf(" /* mshare has over %d groups */", maxListedGroups)
	} else if len(groups) > 0 {
		list = append(list, "mshare(["+strings.Join(groups, ",")+"])")
	}
	if len(s.Ground) > 0 {
		list = append(list, "ground(["+strings.Join(s.Ground, ",")+"])")
	}
	// One goal each: linear([X,Y]) would also claim that X and Y are independent.
	for _, name := range s.Linear {
		list = append(list, "linear("+name+")")
	}
	for _, name := range s.Free {
		list = append(list, "var("+name+")")
	}
	switch len(list) {
	case 0:
		return "true" + remark
	case 1:
		return list[0] + remark
	}
	return "(" + strings.Join(list, ", ") + ")" + remark
}

// expand lists a state's non-empty groups as Prolog lists, unless they are too many.
func expand(s *report.State) (lists []string, ok bool) {
	rank := map[string]int{}
	for i, name := range s.Variables {
		rank[name] = i
	}
	var groups [][]int
	for _, g := range s.Groups {
		if len(g.Optional) > 30 || len(groups)+1<<len(g.Optional) > maxListedGroups {
			return nil, false
		}
		for subset := range 1 << len(g.Optional) {
			var members []int
			for _, name := range g.Vars {
				members = append(members, rank[name])
			}
			for i, name := range g.Optional {
				if subset>>i&1 == 1 {
					members = append(members, rank[name])
				}
			}
			if len(members) > 0 {
				slices.Sort(members)
				groups = append(groups, members)
			}
		}
	}
	slices.SortFunc(groups, slices.Compare)
	for _, members := range slices.CompactFunc(groups, slices.Equal) {
		names := make([]string, len(members))
		for i, member := range members {
			names[i] = s.Variables[member]
		}
		lists = append(lists, "["+strings.Join(names, ",")+"]")
	}
	return lists, true
}
