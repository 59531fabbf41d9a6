package lsp

import (
	"strings"

	"shlin/prolog/source"
)

// maxMessageLength is in characters. A longer message is one that quotes too much.
const maxMessageLength = 1000

// inert makes a message that quotes the user's text safe for a notification. VS Code turns
// [text](command:name) there into a link that runs the command, and knows no escape for it.
func inert(message string) string {
	if runes := []rune(message); len(runes) > maxMessageLength {
		message = string(runes[:maxMessageLength]) + "…"
	}
	return source.Printable(strings.NewReplacer("](", "] (", "\n", " ").Replace(message))
}
