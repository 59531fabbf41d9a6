package source

// Place is a range of bytes in a file.
type Place struct {
	Path       string
	Start, End int
}

// Step is one link of an explanation, with a sentence in plain text.
type Step struct {
	Place Place
	Text  string
}

// Severity is how much a diagnostic matters.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
	Info    Severity = "info"
	Hint    Severity = "hint"
)

// Diagnostic is a mistake, or a remark, at one place.
type Diagnostic struct {
	Place    Place
	Severity Severity
	Code     string
	Message  string
	// Related are other places that help to understand it, such as a chain of calls.
	Related []Step
	Fixes   []Fix
}

// Fix is a change that mends a diagnostic.
type Fix struct {
	Title string
	Edits []Edit
	// Safe is set if it cannot change the meaning of a program that works, and so may be applied unseen.
	Safe bool
}

// Edit replaces the text at a place.
type Edit struct {
	Place Place
	Text  string
}
