package prolog

import (
	"encoding/binary"
	"errors"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"shlin/prolog/source"
)

// Patch returns the bytes of a source file after edits to the text that Decode makes of them.
// New text takes the encoding of its place, and every other byte stays, even one that is no character.
func Patch(data []byte, edits []source.Edit) ([]byte, error) {
	var d decoder
	text, err := d.decode(data)
	if err != nil {
		return nil, err
	}
	wanted, err := source.Apply(text, edits)
	if err != nil {
		return nil, err
	}
	c := newByteCursor(data, d.parts)
	patched := make([]byte, 0, len(data))
	done := 0
	for _, e := range source.Sorted(edits) {
		patched = append(patched, data[done:c.seek(e.Place.Start)]...)
		encoded, err := c.encode(e.Text)
		if err != nil {
			return nil, fmt.Errorf("line %d: the file's encoding cannot hold %q; save it as UTF-8", lineAt(text, e.Place.Start), e.Text)
		}
		patched, done = append(patched, encoded...), c.seek(e.Place.End)
	}
	patched = append(patched, data[done:]...)
	// An edit may change the encoding that is declared or guessed.
	if got, err := Decode(patched); err != nil || got != wanted {
		return nil, errors.New("the changed file would be read in another encoding; save it as UTF-8")
	}
	return patched, nil
}

// part is a stretch of a file in one encoding. Nil stands for UTF-8 with stray bytes of Latin-1.
type part struct {
	data     []byte
	encoding encoding.Encoding
}

func utf16Encoding(order binary.ByteOrder) encoding.Encoding {
	if order == binary.BigEndian {
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
}

// byteCursor walks a file's bytes and its text in step.
type byteCursor struct {
	parts          []part // what is left of them
	inData, inText int
}

func newByteCursor(data []byte, parts []part) *byteCursor {
	c := &byteCursor{parts: parts, inData: len(data)}
	for _, p := range parts { // which leaves the byte order mark
		c.inData -= len(p.data)
	}
	return c
}

// seek goes forward to an offset in the text, and returns that in the bytes.
func (c *byteCursor) seek(offset int) int {
	for c.inText < offset {
		p := &c.parts[0]
		if len(p.data) == 0 {
			if len(c.parts) == 1 {
				break
			}
			c.parts = c.parts[1:]
			continue
		}
		inData, inText := p.firstCharacter()
		p.data, c.inData, c.inText = p.data[inData:], c.inData+inData, c.inText+inText
	}
	return c.inData
}

func (c *byteCursor) encode(text string) ([]byte, error) {
	if c.parts[0].encoding == nil {
		return []byte(text), nil
	}
	return c.parts[0].encoding.NewEncoder().Bytes([]byte(text))
}

// firstCharacter returns its size in the file and in the text.
func (p *part) firstCharacter() (inData, inText int) {
	if p.encoding == nil {
		r, size := utf8.DecodeRune(p.data)
		if size == 1 {
			r = rune(p.data[0])
		}
		return size, utf8.RuneLen(r)
	}
	var decoded [4 * utf8.UTFMax]byte
	decoder := p.encoding.NewDecoder()
	for n := 1; inData == 0; n++ { // it takes nothing until it has a whole character
		inText, inData, _ = decoder.Transform(decoded[:], p.data[:n], n == len(p.data))
	}
	return inData, inText
}
