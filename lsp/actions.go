package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"shlin/analysis/wording"
	"shlin/lsp/internal/annotate"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// maxPatternActions keeps the menu short. The command listPatterns has them all.
const maxPatternActions = 8

func (s *server) CodeAction(ctx context.Context, params *protocol.CodeActionParams) ([]protocol.CommandOrCodeAction, error) {
	offered := []protocol.CommandOrCodeAction{}
	v, err := s.await(ctx, params.TextDocument.URI, checked)
	if v == nil {
		return offered, err
	}
	start, end := v.positions.Offsets(params.Range)
	actions := s.quickFixes(v, start, end)
	if c := v.predicateAt(start); c != nil && v.result != nil {
		actions = slices.Concat(actions, s.annotations(v, c), s.patternActions(v, c))
	}
	for _, action := range actions {
		kind := string(orZero(action.Kind)) + "."
		asked := func(only protocol.CodeActionKind) bool { return strings.HasPrefix(kind, string(only)+".") }
		if len(params.Context.Only) > 0 && !slices.ContainsFunc(params.Context.Only, asked) {
			continue
		}
		if action.Title = source.Printable(action.Title); s.can.actionLiterals {
			offered = append(offered, action)
		} else if command := s.asCommand(v, action); command != nil {
			offered = append(offered, command)
		}
	}
	return offered, nil
}

func (s *server) quickFixes(v *view, start, end int) (actions []*protocol.CodeAction) {
	places := s.locator(v.program)
	for _, d := range v.diagnostics {
		if d.Place.End < start || d.Place.Start > end {
			continue
		}
		for _, fix := range d.Fixes {
			var preferred *bool
			if fix.Safe {
				preferred = new(true)
			}
			actions = append(actions, &protocol.CodeAction{
				IsPreferred: preferred,
				Title:       fix.Title,
				Kind:        new(protocol.CodeActionKindQuickFix),
				Diagnostics: []protocol.Diagnostic{places.diagnostic(d)},
				Edit:        places.edit(fix.Edits),
			})
		}
	}
	return actions
}

// annotations offers comments above a predicate's first clause.
func (s *server) annotations(v *view, first *project.Clause) (actions []*protocol.CodeAction) {
	offer := func(title string, lines []string) {
		if len(lines) > 0 {
			actions = append(actions, &protocol.CodeAction{
				Title: title,
				Kind:  new(protocol.CodeActionKindRefactorRewrite),
				Edit:  s.locator(v.program).edit([]source.Edit{annotate.Above(first, lines)}),
			})
		}
	}
	patterns := v.result.Patterns(first.Key)
	if p := v.program.Predicate(first.Key); p != nil && len(p.Modes) == 0 {
		offer("Insert the modes of "+wording.Indicator(first.Key)+" as PlDoc", annotate.PlDoc(first, p.Clauses, patterns))
	}
	if goal := annotate.Entry(first.Key, patterns); !strings.Contains(v.file.Text, annotate.EntryComment+goal) {
		offer("Add the entry "+goal, []string{annotate.EntryComment + goal})
	}
	return actions
}

func (s *server) patternActions(v *view, c *project.Clause) (actions []*protocol.CodeAction) {
	offer := func(title, id string) {
		actions = append(actions, &protocol.CodeAction{Title: title, Command: v.patternCommand(title, c, id)})
	}
	patterns, picked := v.result.Patterns(c.Key), s.pickedPatterns(v.doc)[c.Key]
	if patternIndex(patterns, picked) >= 0 {
		offer("Show hints for all call patterns", "")
	}
	for _, p := range patterns[:min(len(patterns), maxPatternActions)] {
		if len(patterns) > 1 && p.ID != picked {
			offer("Show hints only for "+wording.Call(c.Key, p), p.ID)
		}
	}
	return actions
}
