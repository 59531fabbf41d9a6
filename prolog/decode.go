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
// A byte order mark decides the encoding, and then an encoding/1 directive for
// the text after it. Otherwise it is UTF-8 if the bytes allow, and else Latin-1.
func Decode(data []byte) (string, error) {
	if len(data) > MaxFileSize {
		return "", errTooLarge
	}
	var text string
	if order, body := utf16Order(data); order != nil {
		if len(body)%2 != 0 {
			return "", errors.New("the file begins as UTF-16 text but ends in the middle of a character")
		}
		text = decodeUTF16(body, order)
	} else if body, marked := bytes.CutPrefix(data, []byte("\ufeff")); marked {
		text = strings.ToValidUTF8(string(body), "\ufffd")
	} else {
		text = decodeBytes(data)
	}
	if at := binaryAt(text); at >= 0 {
		return "", fmt.Errorf("the file is binary, not Prolog text: line %d has the control character %U",
			1+strings.Count(text[:at], "\n"), text[at])
	}
	return text, nil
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

var encodingDirective = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)(?:^|\r)[ \t]*:-\s*encoding\(\s*'?([\w-]+)'?\s*\)`)
})

// decodeBytes decodes the stretches between encoding/1 directives.
func decodeBytes(data []byte) string {
	if !bytes.Contains(data, []byte("encoding(")) {
		return decodeStretch(data, "")
	}
	var text strings.Builder
	start, encoding := 0, ""
	for _, match := range encodingDirective().FindAllSubmatchIndex(data, -1) {
		text.WriteString(decodeStretch(data[start:match[1]], encoding))
		start, encoding = match[1], strings.ToLower(string(data[match[2]:match[3]]))
	}
	text.WriteString(decodeStretch(data[start:], encoding))
	return text.String()
}

func decodeStretch(data []byte, encoding string) string {
	switch encoding {
	case "utf8", "utf-8":
		return strings.ToValidUTF8(string(data), "\ufffd")
	case "iso_latin_1", "iso-8859-1", "octet":
	default:
		if utf8.Valid(data) {
			return string(data)
		}
	}
	latin1 := make([]byte, 0, len(data)+len(data)/8)
	for _, b := range data {
		latin1 = utf8.AppendRune(latin1, rune(b))
	}
	return string(latin1)
}

// binaryAt returns the offset of a character that shows text to be binary data, or -1.
// That is a NUL near the start, or more control characters there than a text would have.
func binaryAt(text string) int {
	const sample = 8 << 10
	text = text[:min(len(text), sample)]
	first, count := -1, 0
	for i := range len(text) {
		switch c := text[i]; {
		case c == 0:
			return i
		case c < ' ' && asciiClasses[c] != layout && c != '\x1b':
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
