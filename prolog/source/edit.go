package source

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Sorted returns the edits of one file in the order of the text. Insertions at one place keep their order.
func Sorted(edits []Edit) []Edit {
	return slices.SortedStableFunc(slices.Values(edits), func(a, b Edit) int {
		return cmp.Or(a.Place.Start-b.Place.Start, a.Place.End-b.Place.End)
	})
}

// Apply returns a text after some edits, in any order. It fails if they overlap or lie outside the text.
func Apply(text string, edits []Edit) (string, error) {
	var edited strings.Builder
	edited.Grow(len(text))
	done := 0
	for _, e := range Sorted(edits) {
		if e.Place.Start < done || e.Place.End < e.Place.Start || e.Place.End > len(text) {
			return "", fmt.Errorf("the edit of bytes %d to %d overlaps another, or lies outside the text", e.Place.Start, e.Place.End)
		}
		edited.WriteString(text[done:e.Place.Start])
		edited.WriteString(e.Text)
		done = e.Place.End
	}
	edited.WriteString(text[done:])
	return edited.String(), nil
}
