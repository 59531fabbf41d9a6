package lsp

import (
	"context"
	"math"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"shlin/analysis/report"
	"shlin/lsp/internal/navigate"
	"shlin/prolog/project"
)

// The types are in the order of navigate.TokenKind, and the modifiers in that of the bits below.
var tokenLegend = protocol.SemanticTokensLegend{
	TokenTypes:     []string{"variable", "function"},
	TokenModifiers: []string{"ground", "free", "nonlinear", "definition", "defaultLibrary", "dynamic"},
}

const (
	groundToken uint32 = 1 << iota
	freeToken
	nonlinearToken
	definitionToken
	libraryToken
	dynamicToken
)

func (s *server) SemanticTokensFull(ctx context.Context, params *protocol.SemanticTokensParams) (*protocol.SemanticTokens, error) {
	return s.tokens(ctx, params.TextDocument.URI, protocol.Range{End: protocol.Position{Line: math.MaxUint32}})
}

func (s *server) SemanticTokensRange(ctx context.Context, params *protocol.SemanticTokensRangeParams) (*protocol.SemanticTokens, error) {
	return s.tokens(ctx, params.TextDocument.URI, params.Range)
}

func (s *server) tokens(ctx context.Context, u uri.URI, within protocol.Range) (*protocol.SemanticTokens, error) {
	answer := &protocol.SemanticTokens{Data: []uint32{}}
	v, err := s.await(ctx, u, analyzed)
	if v == nil {
		return answer, err
	}
	start, end := v.positions.Offsets(within)
	picked := s.pickedPatterns(v.doc)
	var last protocol.Position
	var walk stateWalk
	for _, t := range navigate.Tokens(v.program, v.file, start, end) {
		at := v.rangeOf(t.Span)
		if int(t.Span.End) <= start || int(t.Span.Start) >= end || at.Start.Line != at.End.Line {
			continue
		}
		modifiers := predicateModifiers(t)
		if t.Kind == navigate.VariableToken && t.Clause != nil {
			if t.Clause != walk.clause {
				if err := ctx.Err(); err != nil {
					return nil, err
				}
				walk = stateWalk{clause: t.Clause, states: orZero(v.states(t.Clause, picked))}
			}
			modifiers = variableModifiers(walk.stateAt(t.Span.Start), v.file.Text[t.Span.Start:t.Span.End])
		}
		if at.Start.Line != last.Line {
			last.Character = 0
		}
		answer.Data = append(answer.Data,
			at.Start.Line-last.Line, at.Start.Character-last.Character, at.End.Character-at.Start.Character, uint32(t.Kind), modifiers)
		last = at.Start
	}
	return answer, nil
}

// stateWalk goes through a clause from left to right.
type stateWalk struct {
	clause *project.Clause
	states report.Clause    // with the literals that lie ahead
	open   []report.Literal // those that have begun, the innermost last
}

// stateAt returns the state before the innermost literal at an offset, or in the head the state on entry.
func (w *stateWalk) stateAt(offset int32) *report.State {
	offset -= int32(w.clause.Offset)
	for len(w.states.Literals) > 0 && w.states.Literals[0].Span.Start <= offset {
		w.open, w.states.Literals = append(w.open, w.states.Literals[0]), w.states.Literals[1:]
	}
	for ; len(w.open) > 0; w.open = w.open[:len(w.open)-1] {
		if innermost := w.open[len(w.open)-1]; offset < innermost.Span.End {
			return innermost.Before
		}
	}
	if offset < w.clause.Head.Span.End {
		return w.states.Entry
	}
	return nil
}

func variableModifiers(state *report.State, name string) uint32 {
	switch {
	case state == nil:
		return 0
	case slices.Contains(state.Ground, name):
		return groundToken
	case slices.Contains(state.Free, name):
		return freeToken
	case slices.ContainsFunc(state.Groups, func(g report.Group) bool { return slices.Contains(g.Nonlinear, name) }):
		return nonlinearToken
	}
	return 0
}

func predicateModifiers(t navigate.Token) (modifiers uint32) {
	if t.Definition {
		modifiers |= definitionToken
	}
	if t.Library {
		modifiers |= libraryToken
	}
	if t.Dynamic {
		modifiers |= dynamicToken
	}
	return modifiers
}
