// Package progress shows a progress bar for long runs, on a terminal only.
package progress

import (
	"io"
	"os"
	"sync"
	"time"

	"shlin/prolog/source"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// patience is how long a run takes before it gets a bar.
const patience = 300 * time.Millisecond

// Bar counts steps of work. It is safe for concurrent use, and a nil Bar does nothing.
type Bar struct {
	mu       sync.Mutex
	timer    *time.Timer
	bar      *progressbar.ProgressBar
	label    string
	steps    int
	finished bool
}

// Start returns a bar of so many steps, which is nil unless w is a terminal.
func Start(w io.Writer, total int) *Bar {
	if file, ok := w.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) || total == 0 {
		return nil
	}
	return start(w, total, patience)
}

func start(w io.Writer, total int, delay time.Duration) *Bar {
	b := &Bar{}
	b.timer = time.AfterFunc(delay, func() {
		b.mu.Lock()
		defer b.mu.Unlock()
		if b.finished {
			return
		}
		b.bar = progressbar.NewOptions(total,
			progressbar.OptionSetWriter(w), progressbar.OptionSetWidth(24), progressbar.OptionShowCount(),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false),
			progressbar.OptionShowDescriptionAtLineEnd(), progressbar.OptionSetDescription(b.label),
			progressbar.OptionSetRenderBlankState(true), progressbar.OptionClearOnFinish())
		_ = b.bar.Set(b.steps) // a bar that cannot be drawn harms nothing
	})
	return b
}

// labelWidth keeps the bar on one line of a narrow terminal.
const labelWidth = 36

// Working names the step that is under way.
func (b *Bar) Working(label string) {
	label = source.Printable(label)
	if runes := []rune(label); len(runes) > labelWidth {
		label = "…" + string(runes[len(runes)-labelWidth+1:])
	}
	b.update(func() {
		if b.label = label; b.bar != nil {
			b.bar.Describe(label)
		}
	})
}

// Step counts one step as done.
func (b *Bar) Step() {
	b.update(func() {
		if b.steps++; b.bar != nil {
			_ = b.bar.Set(b.steps)
		}
	})
}

// Finish takes the bar off the screen.
func (b *Bar) Finish() {
	b.update(func() {
		b.timer.Stop()
		if b.finished = true; b.bar != nil {
			_ = b.bar.Finish()
		}
	})
}

func (b *Bar) update(change func()) {
	if b == nil {
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	change()
}
