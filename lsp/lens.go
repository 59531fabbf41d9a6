package lsp

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"

	"shlin/analysis/wording"
	"shlin/prolog/project"
)

// CodeLens shows each predicate's modes and types. A click steps through its call patterns, and back to all.
func (s *server) CodeLens(ctx context.Context, params *protocol.CodeLensParams) ([]protocol.CodeLens, error) {
	lenses := []protocol.CodeLens{}
	v, err := s.await(ctx, params.TextDocument.URI, analyzed)
	if v == nil {
		return lenses, err
	}
	lenses = append(lenses, s.runLenses(v)...)
	if !v.settings.ModeLens {
		return lenses, nil
	}
	picked, seen := s.pickedPatterns(v.doc), map[project.Key]bool{}
	for _, c := range v.file.Clauses {
		if c.Key.Name == "" || c.Key.IsTest() || seen[c.Key] {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		seen[c.Key] = true
		patterns := v.result.Patterns(c.Key)
		title, next := wording.Lens(c, patterns), ""
		shown := patternIndex(patterns, picked[c.Key])
		if shown >= 0 {
			title = fmt.Sprintf("pattern %d of %d: %s", shown+1, len(patterns), wording.Lens(c, patterns[shown:shown+1]))
		}
		if len(patterns) > 1 && shown+1 < len(patterns) {
			next = patterns[shown+1].ID
		}
		if title != "" {
			if _, untraced := v.result.Untraced(c); untraced {
				title = wording.Untraced + " " + title
			}
			lenses = append(lenses, protocol.CodeLens{Range: v.positions.Range(c.Offset, c.Offset), Command: v.patternCommand(title, c, next)})
		}
	}
	return lenses, nil
}
