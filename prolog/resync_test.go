package prolog

import (
	"math/rand/v2"
	"strings"
	"testing"
)

// Each trial cuts a real clause short, or drops one of its characters, and reads it with the two after it.
func TestRecoveryInRealCode(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	trials, faults := 0, 0
	for _, path := range swiLibrary(t) {
		text := readFile(t, path)
		clauses := readSWI(text)
		for i := 0; i+2 < len(clauses); i += 1 + random.IntN(4) {
			c, next, last := clauses[i], clauses[i+1], clauses[i+2]
			if c.Err != nil || next.Err != nil || last.Err != nil || text[next.Offset-1] != '\n' {
				continue
			}
			cut := 1 + random.IntN(len(c.Text)-1)
			damaged := c.Text[:cut]
			if random.IntN(2) == 0 {
				damaged += c.Text[cut+1:]
			}
			got := readSWI(damaged + text[c.Offset+len(c.Text):last.Offset+len(last.Text)])
			if got[0].Err == nil { // the damage left valid Prolog
				continue
			}
			trials++
			if len(got) != 3 || got[1].Text != next.Text || got[2].Text != last.Text {
				faults++
				t.Logf("%d clauses from %q before %.60q", len(got), damaged[max(0, cut-40):min(len(damaged), cut+40)], strings.TrimSpace(next.Text))
			}
		}
	}
	t.Logf("%d of %d broken clauses cost more than themselves", faults, trials)
	if trials < 1000 || faults*200 > trials {
		t.Error("want at least 1000 trials, and faults in at most 0.5% of them")
	}
}
