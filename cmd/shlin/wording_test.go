package main

import (
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"shlin/analysis"
	"shlin/analysis/report"
	"shlin/analysis/settings"
	"shlin/analysis/wording"
	"shlin/prolog/project"
	"shlin/prolog/prologtest"
)

// eachOddProgram analyses generated programs, every other one with a few slips.
func eachOddProgram(t *testing.T, seeds uint64, check func(*analysis.Result, *project.Program, *project.File)) {
	if prologtest.Long() {
		seeds *= 50
	}
	path := filepath.Join(t.TempDir(), "odd.pl")
	for seed := range seeds {
		r := rand.New(rand.NewPCG(seed, 1))
		text := generated(r)
		if seed%2 == 1 {
			text = mangled(r, text)
		}
		workspace := project.NewWorkspace(project.Options{})
		workspace.SetBuffer(path, text)
		program, err := workspace.Snapshot().Load(t.Context(), path)
		if err != nil {
			continue // a slip made it binary
		}
		s := settings.Default()
		s.Domain = []string{"shlin2", "shlin2", "shlin", "sharing"}[r.IntN(4)]
		result, err := analysis.NewSession().Analyze(t.Context(), program, s)
		if err != nil {
			t.Fatalf("%v on\n%s", err, text)
		}
		if check(result, program, program.File(path)); t.Failed() {
			t.Fatalf("seed %d:\n%s", seed, text)
		}
	}
}

// screenLines is the most lines that a hover without documentation may have, the empty ones included.
const screenLines = 32

func TestWordingSurvivesOddPrograms(t *testing.T) {
	hovers := 0
	eachOddProgram(t, 20, func(result *analysis.Result, p *project.Program, f *project.File) {
		for _, c := range f.Clauses {
			wording.Lens(c, result.Patterns(c.Key))
			for _, style := range []string{"changes", "all"} {
				for _, width := range []int{1, 9, 60} {
					for _, h := range wording.NewDraft(c, result.Clause(c), style, width).Hints(result, p, c) {
						if n := utf8.RuneCountInString(h.Text); h.Offset < c.Offset || h.Offset > c.Offset+len(c.Text) || n == 0 || n > max(width, len("never succeeds")) {
							t.Errorf("%s, at the width %d, has %+v", c.Text, width, h)
						}
					}
				}
			}
		}
		for offset := -1; offset <= len(f.Text)+1; offset++ {
			text, span, ok := wording.Hover(result, p, f, offset, wording.HoverOptions{Markdown: offset%2 == 0})
			if !ok {
				continue
			}
			if hovers++; text == "" || strings.Count(text, "\n") >= screenLines || offset < int(span.Start) || offset >= int(span.End) {
				t.Errorf("at %d the hover of %v is\n%s", offset, span, text)
			}
		}
	})
	if hovers == 0 {
		t.Error("there was no hover")
	}
}

var groupInHint = regexp.MustCompile(`\{[^{}]*\}`)

// Until a clause is called vague, a reader may take it that variables share only where a hint has said so.
func TestHintsLeaveOutNoNewSharing(t *testing.T) {
	pairs := 0
	eachOddProgram(t, 200, func(result *analysis.Result, p *project.Program, f *project.File) {
		for _, c := range f.Clauses {
			states := result.Clause(c)
			// Goals under a negation have no hint, since it undoes what they bind.
			if states == nil || strings.Contains(c.Text, `\+`) {
				continue
			}
			hints := wording.NewDraft(c, states, "changes", 0).Hints(result, p, c)
			for _, literal := range states.Literals {
				end := c.Offset + int(literal.Span.End)
				i := slices.IndexFunc(hints, func(h wording.Hint) bool { return h.Offset >= end })
				if literal.Before == nil || literal.After == nil || literal.Nested ||
					slices.ContainsFunc(hints, func(h wording.Hint) bool { return h.Vague && (i < 0 || h.Offset <= hints[i].Offset) }) {
					continue
				}
				for _, pair := range sharingPairs(literal.After) {
					if slices.Contains(sharingPairs(literal.Before), pair) {
						continue
					}
					if pairs++; i < 0 || !showsPair(hints[i].Text, pair) {
						t.Errorf("%s makes %v share, but %s has %+v", c.Text[literal.Span.Start:literal.Span.End], pair, c.Text, hints)
					}
				}
			}
		}
	})
	if pairs == 0 {
		t.Error("no goal made variables share")
	}
}

func sharingPairs(s *report.State) (pairs [][2]string) {
	for _, g := range s.Groups {
		members := slices.Sorted(slices.Values(slices.Concat(g.Vars, g.Optional)))
		for i, a := range members {
			for _, b := range members[:i] {
				pairs = append(pairs, [2]string{a, b})
			}
		}
	}
	return pairs
}

func showsPair(hint string, pair [2]string) bool {
	return slices.ContainsFunc(groupInHint.FindAllString(hint, -1), func(group string) bool {
		members := strings.FieldsFunc(group, func(r rune) bool { return strings.ContainsRune("{} +*?", r) })
		return slices.Contains(members, pair[0]) && slices.Contains(members, pair[1])
	})
}
