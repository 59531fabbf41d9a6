//go:build !unix

package bench

import (
	"math"
	"os"
)

// peakMB is not known here once a process has ended.
func peakMB(*os.ProcessState) float64 { return math.NaN() }
