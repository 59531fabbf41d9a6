// Package source names places in files, and what is said about them. It turns
// byte offsets into the lines and columns that people read.
package source

import (
	"slices"
	"strings"
	"sync"
)

// stride is the distance in bytes between the stored counts of code points.
const stride = 256

// Lines indexes a text whose lines end in LF, CRLF or CR.
// It is safe for concurrent use, and does no work until it is asked.
type Lines struct {
	text string

	startsOnce sync.Once
	starts     []int

	// runes[i] counts the code points before byte i*stride, so that a column
	// costs the same on a line of any length.
	runesOnce sync.Once
	runes     []int
}

// NewLines returns the index of a text.
func NewLines(text string) *Lines { return &Lines{text: text} }

// Count returns the number of lines. A final line end is followed by an empty line.
func (l *Lines) Count() int { return len(l.lineStarts()) }

// Start returns the offset of a line, counted from 1.
// A line past the last starts at the end of the text.
func (l *Lines) Start(line int) int {
	starts := l.lineStarts()
	if line > len(starts) {
		return len(l.text)
	}
	return starts[max(line, 1)-1]
}

// End returns the offset just past a line's text, before its line end.
func (l *Lines) End(line int) int {
	line = max(line, 1)
	if line >= l.Count() {
		return len(l.text)
	}
	start := l.Start(line)
	return start + len(strings.TrimRight(l.text[start:l.Start(line+1)], "\r\n"))
}

// Position returns the line and the column of an offset. Both count from 1, and
// the column counts code points. An offset outside the text is moved to its nearer end.
func (l *Lines) Position(offset int) (line, col int) {
	offset = min(max(offset, 0), len(l.text))
	starts := l.lineStarts()
	line, _ = slices.BinarySearch(starts, offset+1)
	start := starts[line-1]
	if offset-start <= 2*stride {
		return line, countRunes(l.text[start:offset]) + 1
	}
	return line, l.runesBefore(offset) - l.runesBefore(start) + 1
}

func (l *Lines) lineStarts() []int {
	l.startsOnce.Do(func() {
		l.starts = make([]int, 1, strings.Count(l.text, "\n")+1)
		for i := range len(l.text) {
			c := l.text[i]
			if c == '\n' || c == '\r' && !strings.HasPrefix(l.text[i+1:], "\n") {
				l.starts = append(l.starts, i+1)
			}
		}
	})
	return l.starts
}

func (l *Lines) runesBefore(offset int) int {
	l.runesOnce.Do(func() {
		l.runes = make([]int, len(l.text)/stride+1)
		for i := 1; i < len(l.runes); i++ {
			l.runes[i] = l.runes[i-1] + countRunes(l.text[(i-1)*stride:i*stride])
		}
	})
	block := offset / stride
	return l.runes[block] + countRunes(l.text[block*stride:offset])
}

// countRunes counts first bytes, so that the counts of adjoining pieces add up wherever they are cut.
func countRunes(s string) int {
	n := 0
	for i := range len(s) {
		if s[i]&0xC0 != 0x80 {
			n++
		}
	}
	return n
}
