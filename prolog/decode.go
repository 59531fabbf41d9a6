package prolog

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode/utf16"
	"unicode/utf8"
)

// Decode turns the bytes of a source file into UTF-8 text without a byte order mark. Line ends are kept.
//
// A byte order mark decides the encoding, and then an encoding/1 directive for the text after it.
// Otherwise it is UTF-8 if most of the bytes beyond ASCII allow, and else Latin-1.
func Decode(data []byte) (string, error) {
	text, _, err := DecodeWithDoubt(data)
	return text, err
}

// DecodeWithDoubt is Decode, and also tells of the first character that it had to guess, if any.
// The doubt's span is in the text.
func DecodeWithDoubt(data []byte) (text string, doubt *SyntaxError, err error) {
	var d decoder
	if text, err = d.decode(data); err != nil {
		return "", nil, err
	}
	return text, d.doubt, nil
}

func (d *decoder) decode(data []byte) (string, error) {
	if len(data) > MaxFileSize {
		return "", errTooLarge
	}
	if order, body := utf16Order(data); order != nil {
		if len(body)%2 != 0 {
			return "", errors.New("the file begins as UTF-16 text but ends in the middle of a character")
		}
		d.parts = append(d.parts, part{body, utf16Encoding(order)})
		d.text.WriteString(decodeUTF16(body, order))
	} else if body, marked := bytes.CutPrefix(data, []byte("\ufeff")); marked {
		d.utf8(body)
	} else {
		d.stretches(data)
	}
	text := d.text.String()
	if at := binaryAt(text); at >= 0 {
		return "", fmt.Errorf("the file is binary, not Prolog text: line %d has the control character %U", lineAt(text, at), text[at])
	}
	return text, nil
}

func lineAt(text string, offset int) int {
	text = text[:offset]
	return 1 + strings.Count(text, "\n") + strings.Count(text, "\r") - strings.Count(text, "\r\n")
}

// utf16Order recognises UTF-16 by its mark, or by the zero bytes of two leading ASCII characters.
func utf16Order(data []byte) (order binary.ByteOrder, body []byte) {
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}):
		return binary.LittleEndian, data[2:]
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}):
		return binary.BigEndian, data[2:]
	case len(data) < 4 || len(data)%2 != 0:
	case data[0] != 0 && data[1] == 0 && data[2] != 0 && data[3] == 0:
		return binary.LittleEndian, data
	case data[0] == 0 && data[1] != 0 && data[2] == 0 && data[3] != 0:
		return binary.BigEndian, data
	}
	return nil, nil
}

func decodeUTF16(data []byte, order binary.ByteOrder) string {
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	return string(utf16.Decode(units))
}

// decoder gathers a text, and the first doubt about it.
type decoder struct {
	text  strings.Builder
	doubt *SyntaxError
	parts []part
}

var encodingDirective = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)(?:^|\r)[ \t]*:-\s*encoding\(\s*'?([\w -]+?)'?\s*\)`)
})

// stretches decodes the stretches between encoding/1 directives.
func (d *decoder) stretches(data []byte) {
	start, name := 0, ""
	if bytes.Contains(data, []byte("encoding(")) {
		for _, match := range encodingDirective().FindAllSubmatchIndex(data, -1) {
			stretch, next := data[start:match[1]], string(data[match[2]:match[3]])
			// A comment above the first directive is most likely in the code page that it names.
			if start == 0 && !utf8.Valid(stretch) && codePage(next) != nil {
				name = next
			}
			d.stretch(stretch, name)
			start, name = match[1], next
		}
	}
	d.stretch(data[start:], name)
}

func (d *decoder) stretch(data []byte, encoding string) {
	switch page := codePage(encoding); {
	case page != nil:
		d.parts = append(d.parts, part{data, page})
		decoded, _ := page.NewDecoder().Bytes(data) // these put U+FFFD for a bad byte, and never fail
		if at := bytes.IndexRune(decoded, utf8.RuneError); at >= 0 {
			d.text.Write(decoded[:at])
			d.guess(utf8.RuneError, "has a byte that is no character in "+encoding+"; correct the `:- encoding` directive, or save the file as UTF-8")
			decoded = decoded[at+utf8.RuneLen(utf8.RuneError):]
		}
		d.text.Write(decoded)
	case encodingKey(encoding) == "utf8" || isMostlyUTF8(data):
		d.utf8(data)
	default:
		d.latin1(data, encoding)
	}
}

// isMostlyUTF8 weighs stray bytes against sequences, which text in a code page seldom forms by chance.
func isMostlyUTF8(data []byte) bool {
	if utf8.Valid(data) {
		return true
	}
	balance := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
		data = data[size:]
	}
	return balance >= 0
}

// utf8 takes a stray byte for Latin-1, so that names which differ in one stay different.
func (d *decoder) utf8(data []byte) {
	d.parts = append(d.parts, part{data, nil})
	if utf8.Valid(data) {
		d.text.Write(data)
		return
	}
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = rune(data[0])
		}
		if size == 1 && r >= utf8.RuneSelf && d.doubt == nil {
			d.guess(r, fmt.Sprintf("has the byte 0x%X, which is not UTF-8 as the rest is, and is read as Latin-1; type that character again", r))
		} else {
			d.text.WriteRune(r)
		}
		data = data[size:]
	}
}

func (d *decoder) latin1(data []byte, declared string) {
	d.parts = append(d.parts, part{data, codePage("latin1")})
	advice := "save it as UTF-8, or name its encoding at the top, as in `:- encoding(iso_latin_1).`"
	if declared != "" {
		advice = "`:- encoding(" + declared + ")` does not tell its code page: name that, or save the file as UTF-8"
	}
	for _, b := range data {
		if b >= utf8.RuneSelf && d.doubt == nil {
			d.guess(rune(b), fmt.Sprintf("has the byte 0x%X, and the file is not UTF-8, so it is read as Latin-1; %s", b, advice))
		} else {
			d.text.WriteRune(rune(b))
		}
	}
}

// guess adds a character that may not be the one meant. The message goes on from "line N".
func (d *decoder) guess(r rune, message string) {
	start := d.text.Len()
	d.text.WriteRune(r)
	if d.doubt == nil {
		d.doubt = &SyntaxError{
			Span:    Span{Start: int32(start), End: int32(d.text.Len())},
			Message: fmt.Sprintf("line %d %s", lineAt(d.text.String(), start), message),
		}
	}
}

// binaryAt returns the offset of the first control character if the start of
// a text has more of them than a few slips explain, and else -1.
func binaryAt(text string) int {
	const sample = 8 << 10
	text = text[:min(len(text), sample)]
	first, count := -1, 0
	for i := range len(text) {
		if c := text[i]; c < ' ' && (c == 0 || asciiClasses[c] != layout) && c != '\x1b' {
			if count++; first < 0 {
				first = i
			}
		}
	}
	if count > 4+len(text)/32 {
		return first
	}
	return -1
}
