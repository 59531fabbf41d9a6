package source

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestLineBounds(t *testing.T) {
	const source = "a\r\nbé\rc\n\nd"
	lines := NewLines(source)
	want := []string{"a", "bé", "c", "", "d"}
	if lines.Count() != len(want) {
		t.Fatalf("%d lines, want %d", lines.Count(), len(want))
	}
	for i, w := range want {
		if got := source[lines.Start(i+1):lines.End(i+1)]; got != w {
			t.Errorf("line %d is %q, want %q", i+1, got, w)
		}
	}
	if lines.Start(0) != 0 || lines.Start(99) != len(source) {
		t.Error("lines outside the text are not moved to its ends")
	}
	if line, col := lines.Position(999); line != 5 || col != 2 {
		t.Errorf("past the end is %d:%d, want 5:2", line, col)
	}
}

func TestPositionAgreesWithCounting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var b strings.Builder
	for range 20000 {
		if random.IntN(700) == 0 {
			b.WriteString([]string{"\n", "\r\n", "\r"}[random.IntN(3)])
		}
		b.WriteRune([]rune("aé€😀")[random.IntN(4)])
	}
	source := b.String()
	lines := NewLines(source)
	line, col := 1, 1
	for offset, r := range source {
		if l, c := lines.Position(offset); l != line || c != col {
			t.Fatalf("offset %d is %d:%d, want %d:%d", offset, l, c, line, col)
		}
		col++
		if r == '\n' || r == '\r' && source[offset+1] != '\n' {
			line, col = line+1, 1
		}
	}
}
