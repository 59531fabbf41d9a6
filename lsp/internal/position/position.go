// Package position converts between byte offsets and the protocol's positions.
// Nothing else in the server knows how a client counts characters.
package position

import (
	"slices"
	"sync"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"shlin/prolog/source"
)

// Encoding is the unit in which a client counts characters.
type Encoding = protocol.PositionEncodingKind

const (
	bytes      = protocol.PositionEncodingKindUTF8
	codeUnits  = protocol.PositionEncodingKindUTF16
	codePoints = protocol.PositionEncodingKindUTF32
)

// Negotiate picks the encoding that the client likes best. All clients know UTF-16.
func Negotiate(offered []Encoding) Encoding {
	for _, e := range offered {
		if e == bytes || e == codeUnits || e == codePoints {
			return e
		}
	}
	return codeUnits
}

// Map converts the positions of one text. It is safe for concurrent use.
type Map struct {
	text     string
	lines    *source.Lines
	encoding Encoding

	findPairs sync.Once
	pairs     []int // offsets of the characters that take two UTF-16 units
}

// NewMap returns the map of a text with these lines.
func NewMap(content string, lines *source.Lines, e Encoding) *Map {
	return &Map{text: content, lines: lines, encoding: e}
}

// Position returns the position of an offset, or of the text's nearer end if it lies outside.
func (m *Map) Position(offset int) protocol.Position {
	offset = min(max(offset, 0), len(m.text))
	line, column := m.lines.Position(offset)
	start, character := m.lines.Start(line), column-1
	switch {
	case m.encoding == bytes:
		character = offset - start
	case m.encoding == codeUnits && character != offset-start:
		character += m.pairsBefore(offset) - m.pairsBefore(start)
	}
	return protocol.Position{Line: uint32(line - 1), Character: uint32(character)}
}

// pairsBefore searches an index, because counting along the line would be quadratic on a very long one.
func (m *Map) pairsBefore(offset int) int {
	m.findPairs.Do(func() {
		for at, r := range m.text {
			if utf16.RuneLen(r) == 2 {
				m.pairs = append(m.pairs, at)
			}
		}
	})
	n, _ := slices.BinarySearch(m.pairs, offset)
	return n
}

// Range returns the range between two offsets.
func (m *Map) Range(start, end int) protocol.Range {
	return protocol.Range{Start: m.Position(start), End: m.Position(end)}
}

// Offset returns the offset of a position. One past the end of its line or of
// the text means that end, and one inside a character means its start.
func (m *Map) Offset(p protocol.Position) int {
	if int64(p.Line) >= int64(m.lines.Count()) {
		return len(m.text)
	}
	offset := m.lines.Start(int(p.Line) + 1)
	for left := int64(p.Character); offset < len(m.text); {
		r, size := utf8.DecodeRuneInString(m.text[offset:])
		switch m.encoding {
		case bytes:
			left -= int64(size)
		case codePoints:
			left--
		default:
			left -= int64(utf16.RuneLen(r))
		}
		if left < 0 || r == '\n' || r == '\r' {
			break
		}
		offset += size
	}
	return offset
}

// Offsets returns the ends of a range, the lower first.
func (m *Map) Offsets(r protocol.Range) (start, end int) {
	start, end = m.Offset(r.Start), m.Offset(r.End)
	return min(start, end), max(start, end)
}

// Apply returns the text after a client's changes, each of which counts in the text left by the one before.
func (m *Map) Apply(changes []protocol.TextDocumentContentChangeEvent) string {
	content := m.text
	for i, change := range changes {
		if i > 0 {
			m = NewMap(content, source.NewLines(content), m.encoding)
		}
		switch change := change.(type) {
		case *protocol.TextDocumentContentChangeWholeDocument:
			content = change.Text
		case *protocol.TextDocumentContentChangePartial:
			start, end := m.Offsets(change.Range)
			content = content[:start] + change.Text + content[end:]
		}
	}
	return content
}
