package check

import (
	"fmt"
	"slices"
	"strings"

	"shlin/analysis/report"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

var comment = &check{
	Check: report.Check{
		Code: project.CodeComment, Severity: source.Warning,
		Summary: "A comment for shlin that it cannot understand",
		Explanation: "The comment has no effect. One that silences an unknown code is only an info, since another version of " +
			"shlin may have that code.",
	},
	file: (*textPass).checkComments,
}

func (c *textPass) checkComments() {
	c.relay()
	isCode := func(word string) bool {
		return slices.ContainsFunc(c.checks, func(known *check) bool { return known.Code == word })
	}
	for _, p := range c.file.Pragmas {
		if len(p.Codes) == 0 {
			continue
		}
		at, words := xref.PlaceOf(c.file, c.file.Comments[p.Comment]), strings.Fields(strings.ToLower(strings.ReplaceAll(p.Text, ",", " ")))
		// Later words may be the start of a reason, unless they are nothing but codes.
		if !slices.ContainsFunc(p.Codes, isCode) {
			c.warn(at, fmt.Sprintf("this comment has no effect: no diagnostic has the code %.40q", p.Codes[0])).Severity = source.Info
		} else if len(words) > len(p.Codes) && !slices.ContainsFunc(words, func(word string) bool { return !isCode(word) }) {
			c.warn(at, fmt.Sprintf("%q is taken for the reason, and is not silenced: put commas between the codes", words[len(p.Codes)])).Severity = source.Info
		}
	}
}
