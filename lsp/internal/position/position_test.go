package position

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf16"

	"go.lsp.dev/protocol"

	"shlin/prolog/source"
)

func at(line, character uint32) protocol.Position {
	return protocol.Position{Line: line, Character: character}
}

func TestEveryOffsetAgainstPlainCounting(t *testing.T) {
	pieces := []string{"a", " ", "é", "≈", "😀", "\t", "\n", "\r\n", "\rx"}
	width := map[Encoding]func(string) int{
		bytes:      func(s string) int { return len(s) },
		codeUnits:  func(s string) int { return len(utf16.Encode([]rune(s))) },
		codePoints: func(s string) int { return len([]rune(s)) },
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		var b strings.Builder
		for range random.IntN(40) {
			b.WriteString(pieces[random.IntN(len(pieces))])
		}
		content := b.String()
		for e, width := range width {
			m := NewMap(content, source.NewLines(content), e)
			for offset := range content + "." {
				if offset > 0 && strings.HasPrefix(content[offset-1:], "\r\n") {
					continue
				}
				lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(content[:offset]), "\n")
				want := at(uint32(len(lines)-1), uint32(width(lines[len(lines)-1])))
				if got := m.Position(offset); got != want || m.Offset(want) != offset {
					t.Fatalf("%s in %q: offset %d is %v, want %v, which is offset %d", e, content, offset, got, want, m.Offset(want))
				}
			}
		}
	}
}

func TestPositionsOutside(t *testing.T) {
	const content = "a😀\r\nb"
	m := NewMap(content, source.NewLines(content), codeUnits)
	for p, want := range map[protocol.Position]int{
		at(0, 2): 1, at(0, 99): 5, at(1, math.MaxUint32): 8, at(2, 0): 8, at(math.MaxUint32, 0): 8,
	} {
		if got := m.Offset(p); got != want {
			t.Errorf("Offset(%v) = %d, want %d", p, got, want)
		}
	}
	if got, want := m.Range(-1, 99), (protocol.Range{End: at(1, 1)}); got != want {
		t.Errorf("Range(-1, 99) = %v, want %v", got, want)
	}
}

func TestApply(t *testing.T) {
	replace := func(start, end protocol.Position, text string) protocol.TextDocumentContentChangeEvent {
		return &protocol.TextDocumentContentChangePartial{Range: protocol.Range{Start: start, End: end}, Text: text}
	}
	got := NewMap("old", source.NewLines("old"), codeUnits).Apply([]protocol.TextDocumentContentChangeEvent{
		&protocol.TextDocumentContentChangeWholeDocument{Text: "😀a\r\nb"},
		replace(at(0, 2), at(0, 3), "x\ny"),
		replace(at(2, 0), at(1, 1), "-"),
		replace(at(9, 9), at(9, 9), "!"),
	})
	if want := "😀x\ny-b!"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
