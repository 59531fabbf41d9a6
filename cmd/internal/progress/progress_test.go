package progress

import (
	"bytes"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestNoBarWithoutTerminal(t *testing.T) {
	var out bytes.Buffer
	bar := Start(&out, 3)
	bar.Working("a.pl")
	bar.Step()
	bar.Finish()
	if bar != nil || out.Len() > 0 {
		t.Errorf("got a bar, which wrote %q", out.String())
	}
}

func TestOnlyLongRunsGetABar(t *testing.T) {
	for duration, want := range map[time.Duration]bool{patience / 2: false, 2 * patience: true} {
		synctest.Test(t, func(t *testing.T) {
			var out bytes.Buffer
			bar := start(&out, 3, patience)
			bar.Step()
			bar.Working("slow.pl")
			time.Sleep(duration)
			bar.Finish()
			time.Sleep(2 * patience)
			if got := strings.Contains(out.String(), "1/3") && strings.Contains(out.String(), "slow.pl"); got != want {
				t.Errorf("a run of %s wrote %q", duration, out.String())
			}
		})
	}
}
