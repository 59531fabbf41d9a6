package prolog

import "fmt"

// MaxFileSize is the most bytes of text that are read from one file.
const MaxFileSize = 32 << 20

// These bound the depth of a term too, so that callers may recurse over one.
const (
	maxNesting   = 10_000    // brackets open at once
	maxOperators = 500_000   // in one clause
	maxTerms     = 5_000_000 // in one clause
	maxDigits    = 20_000    // of a number that needs arithmetic to be read
)

// salvagedTerms is how much is kept of a clause that exceeds a limit: its head, as a rule, and too little to slow those who walk it.
const salvagedTerms = 2 * maxNesting

var errTooLarge = fmt.Errorf("the file is larger than the limit of %d MiB", MaxFileSize>>20)

// wasteLimit bounds the bytes scanned in vain for missing closers, which could otherwise be quadratic in number.
func wasteLimit(text string) int { return 2*len(text) + 8<<20 }
