// Package fault deals with the panics that the analysis survives.
package fault

import (
	"fmt"
	"log/slog"
	"runtime/debug"
	"sync/atomic"
	"testing"
)

// Expected lets a test provoke a fault. Any other test that meets one fails.
var Expected atomic.Bool

// Recovered logs a panic with its stack, and returns its cause. Call it from the deferred function.
func Recovered(value any) (cause string) {
	if testing.Testing() && !Expected.Load() {
		panic(value)
	}
	cause = fmt.Sprint(value)
	slog.Error("internal error", "cause", cause, "stack", string(debug.Stack()))
	return cause
}
