package lsp

import (
	"context"
	"sync"

	"go.lsp.dev/protocol"

	"shlin/analysis/report"
	"shlin/analysis/settings"
	"shlin/analysis/wording"
	"shlin/prolog"
	"shlin/prolog/project"
)

func (s *server) InlayHint(ctx context.Context, params *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	hints := []protocol.InlayHint{}
	v, err := s.await(ctx, params.TextDocument.URI, analyzed)
	if v == nil || v.settings.HintStyle == settings.Off {
		return hints, err
	}
	start, end := v.positions.Offsets(params.Range)
	picked, padded := s.pickedPatterns(v.doc), new(true)
	for _, c := range v.clausesIn(start, end) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		draft := v.doc.hints.of(c, v.states(c, picked), v.settings)
		for i, h := range draft.Hints(v.result, v.program, c) {
			if h.Offset < start || h.Offset > end {
				continue
			}
			if i == 0 && v.isPicked(c.Key, picked) {
				h.Text = "[one pattern] " + h.Text
			}
			hint := protocol.InlayHint{Position: v.positions.Position(h.Offset), Label: protocol.String(h.Text), PaddingLeft: padded}
			if h.Tooltip != "" {
				hint.Tooltip = protocol.String(h.Tooltip)
			}
			hints = append(hints, hint)
		}
	}
	return hints, nil
}

// hintCache holds the wording of clauses.
// It keeps two generations, and drops what one whole generation did not use.
type hintCache struct {
	mu          sync.Mutex
	young, aged map[hintKey]wording.Draft
}

type hintKey struct {
	clause *prolog.Clause
	states *report.Clause
	style  string
	width  int
}

func (h *hintCache) of(c *project.Clause, states *report.Clause, s settings.Settings) wording.Draft {
	if states == nil || c.Body == nil {
		return wording.Draft{}
	}
	key := hintKey{c.Clause, states, s.HintStyle, s.HintWidth}
	h.mu.Lock()
	defer h.mu.Unlock()
	draft, ok := h.young[key]
	if ok {
		return draft
	}
	if draft, ok = h.aged[key]; !ok {
		draft = wording.NewDraft(c, states, s.HintStyle, s.HintWidth)
	}
	if h.young == nil || len(h.young) > len(c.File.Clauses) {
		h.young, h.aged = map[hintKey]wording.Draft{}, h.young
	}
	h.young[key] = draft
	return draft
}
