package report

import "shlin/prolog/source"

// Check describes one kind of diagnostic.
type Check struct {
	// Code never changes: users keep it in settings and comments.
	Code string
	// Severity is the usual one. Settings and the particular case may change it.
	Severity source.Severity
	// Summary is one line of plain text, and Explanation a few sentences on why it matters and how to mend it.
	Summary, Explanation string
	// Optional is set for a check that is off until the settings give it a severity.
	Optional bool
}
