package output

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"shlin/prolog/source"
)

// escaped spells the characters that would steer a terminal in a notation that keeps their meaning. Layout stays.
func escaped(text, format string) string {
	unsafe := func(r rune) bool { return source.Steers(r) && !strings.ContainsRune("\n\r\f\v", r) }
	if !strings.ContainsFunc(text, unsafe) {
		return text
	}
	var safe strings.Builder
	for _, r := range text {
		if unsafe(r) {
			fmt.Fprintf(&safe, format, r)
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}

// escapedJSON completes the work of package json, which leaves some control characters as they are.
func escapedJSON(data []byte) string { return escaped(string(data), `\u%04x`) }

// escapedProlog serves where such a character can stand in a program: in quoted text and in comments.
func escapedProlog(text string) string { return escaped(text, `\x%x\`) }

// WriteJSON writes an indented document.
func WriteJSON(w io.Writer, document any) error {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(document); err != nil {
		return err
	}
	_, err := io.WriteString(w, escapedJSON([]byte(text.String())))
	return err
}
