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
	add := func(offset int, text string) {
		if start <= offset && offset <= end {
			hints = append(hints, protocol.InlayHint{Position: v.positions.Position(offset), Label: protocol.String(text), PaddingLeft: padded})
		}
	}
	for _, c := range v.clausesIn(start, end) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		worded := v.doc.hints.of(c, v.states(c, picked), v.settings)
		for i, h := range worded {
			if i == 0 && v.isPicked(c.Key, picked) {
				h.Text = "[one pattern] " + h.Text
			}
			add(c.Offset+h.Offset, h.Text)
		}
	}
	return hints, nil
}

// hintCache holds the wording of clauses, with offsets that count from the clause.
// It keeps two generations, and drops what one whole generation did not use.
type hintCache struct {
	mu          sync.Mutex
	young, aged map[hintKey][]wording.Hint
}

type hintKey struct {
	clause *prolog.Clause
	states *report.Clause
	style  string
	width  int
}

func (h *hintCache) of(c *project.Clause, states *report.Clause, s settings.Settings) []wording.Hint {
	if states == nil {
		return nil
	}
	key := hintKey{c.Clause, states, s.HintStyle, s.HintWidth}
	h.mu.Lock()
	defer h.mu.Unlock()
	hints, ok := h.young[key]
	if ok {
		return hints
	}
	if hints, ok = h.aged[key]; !ok {
		hints = wording.Hints(c, states, s.HintStyle, s.HintWidth)
		for i := range hints {
			hints[i].Offset -= c.Offset
		}
	}
	if h.young == nil || len(h.young) > len(c.File.Clauses) {
		h.young, h.aged = map[hintKey][]wording.Hint{}, h.young
	}
	h.young[key] = hints
	return hints
}
