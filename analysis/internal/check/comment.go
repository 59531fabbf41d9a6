package check

import (
	"fmt"
	"slices"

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
	for _, p := range c.file.Pragmas {
		// Later words may be the start of a reason.
		if len(p.Codes) == 0 || slices.ContainsFunc(c.checks, func(known *check) bool { return slices.Contains(p.Codes, known.Code) }) {
			continue
		}
		at := xref.PlaceOf(c.file, c.file.Comments[p.Comment])
		c.warn(at, fmt.Sprintf("this comment has no effect: no diagnostic has the code %.40q", p.Codes[0])).Severity = source.Info
	}
}
