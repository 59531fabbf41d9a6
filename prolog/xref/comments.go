package xref

import (
	"regexp"
	"strings"
	"sync"

	"shlin/prolog"
	"shlin/prolog/project"
)

// goalComment matches `% shlin: entry GOAL` and an example query, `%?- goal.`
var goalComment = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^%+\s*(?:shlin:\s*(entry)\b|\?-)\s*`)
})

// ExampleQuery returns the text of a comment's example query, up to its full stop, or "" if it has none.
func ExampleQuery(f *project.File, comment prolog.Span) string {
	text := strings.TrimSpace(f.Text[comment.Start:comment.End])
	if !strings.Contains(text, "?-") || !strings.HasSuffix(text, ".") {
		return ""
	}
	match := goalComment().FindStringSubmatch(text)
	if match == nil || match[1] != "" {
		return ""
	}
	if _, err := prolog.ParseTerm(text[len(match[0]):], f.Syntax); err != nil {
		return ""
	}
	return text[len(match[0]):]
}

// Comments visits the references in a file's entry comments and example queries, each with the span of its name in the file.
func (w *Walker) Comments(f *project.File, visit func(Ref, prolog.Span)) {
	for _, comment := range f.Comments {
		text := f.Text[comment.Start:comment.End]
		if !strings.Contains(text, "shlin:") && !strings.Contains(text, "?-") {
			continue
		}
		match := goalComment().FindStringSubmatch(text)
		if match == nil {
			continue
		}
		goal, err := prolog.ParseTerm(text[len(match[0]):], f.Syntax)
		if err != nil {
			continue
		}
		start := comment.Start + int32(len(match[0]))
		w.visit = func(r Ref) {
			if r.Role != Opaque {
				visit(r, prolog.Span{Start: start + r.Term.NameSpan.Start, End: start + r.Term.NameSpan.End})
			}
		}
		if match[1] != "" {
			w.entry(goal, f.Module)
		} else {
			w.goal(goal, f.Module, 0)
		}
	}
}
