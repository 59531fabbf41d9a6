package prolog

import (
	"slices"
	"strings"
)

// Reader yields the clauses of one text in order.
type Reader struct {
	text     string
	syntax   *Syntax
	pos      int
	done     bool
	comments []Span
	history  []record
	older    *olderText // nil unless there are clauses to reuse

	parser parser
	// Terms in shared point into text. Those in own point into copies of their clauses.
	shared, own arena
	// wasted counts the bytes past the ends of broken clauses that were scanned in vain.
	wasted int
}

// NewReader returns a reader of text that starts with the syntax s.
func NewReader(text string, s *Syntax) *Reader { return &Reader{text: text, syntax: s} }

// SetSyntax changes how the following clauses are read.
func (r *Reader) SetSyntax(s *Syntax) { r.syntax = s }

// Comments returns the comments passed so far, those inside clauses too, in order and with offsets in the whole text.
func (r *Reader) Comments() []Span { return slices.Clip(r.comments) }

// Next returns the next clause, or false at the end of the text or at the term end_of_file.
// It does not interpret directives: the caller does, and then calls SetSyntax.
func (r *Reader) Next() (Placed, bool) {
	if r.done {
		return Placed{}, false
	}
	if len(r.text) > MaxFileSize {
		return r.giveUp(errTooLarge.Error()), true
	}
	between := lexer{src: r.text, syntax: r.syntax, pos: r.pos, comments: &r.comments}
	if r.pos == 0 {
		between.skipShebang()
	}
	between.skipLayout()
	if r.pos = between.pos; r.pos == len(r.text) {
		r.finish()
		return Placed{}, false
	}
	if r.wasted > wasteLimit(r.text) {
		return r.giveUp("there are too many syntax errors: the rest of the file is not read"), true
	}

	firstComment := len(r.comments)
	clause := r.reuseNext()
	if clause == nil {
		clause = r.read()
	}
	if clause.Err == nil && clause.Term.Kind == Atom && clause.Term.Name == "end_of_file" {
		r.finish()
		return Placed{}, false
	}
	placed := Placed{clause, r.pos}
	r.history = append(r.history, record{clause, r.syntax, int32(r.pos), int32(firstComment), int32(len(r.comments))})
	r.pos += len(clause.Text)
	return placed, true
}

// finish lets go of all that a later Reuse does not need.
func (r *Reader) finish() {
	r.done, r.older, r.parser, r.shared, r.own = true, nil, parser{}, arena{}, arena{}
}

func (r *Reader) giveUp(message string) Placed {
	r.finish()
	return Placed{&Clause{Term: &Term{Kind: Hole}, Err: &SyntaxError{Message: message}}, r.pos}
}

// read parses the clause at r.pos.
func (r *Reader) read() *Clause {
	firstComment := len(r.comments)
	parse := func(how reading, a *arena) Clause {
		r.comments = r.comments[:firstComment]
		return r.parse(how, a)
	}
	how := reading{text: r.text[r.pos:], syntax: r.syntax}
	read := parse(how, &r.shared)
	if read.Err != nil && isAssertion(how.text, r.syntax) {
		how.syntax = r.syntax.withAssertions()
		r.wasted += r.parser.pos
		read = parse(how, &r.shared)
	}
	if read.Err != nil {
		reach := max(r.parser.reach, r.parser.pos)
		broken := surveyBrokenClause(how.text, how.syntax, read.Err.Span.Start)
		r.wasted += max(reach, broken.reach) - broken.end
		how.text, how.firstError, how.missingClosers = how.text[:broken.end], read.Err, broken.missingClosers
		if r.parser.refusal != nil {
			how.refusal = &SyntaxError{read.Err.Span.within(broken.end), read.Err.Message}
		}
		read = parse(how, &r.shared)
	}

	home := &r.shared
	if r.older != nil {
		if same := r.older.find(&read, r.syntax); same != nil {
			return same
		}
		// The clause may outlive many versions of the text, and must not keep this one alive.
		how.text, home = strings.Clone(read.Text), &r.own
		read = parse(how, home)
	}
	clause := &home.clauses.take(1)[0]
	*clause = read
	return clause
}

// reading says how to parse a clause.
type reading struct {
	text   string
	syntax *Syntax
	// For a clause that is known to be broken, and to end with text:
	firstError     *SyntaxError
	missingClosers int
	refusal        *SyntaxError
}

func (r *Reader) parse(how reading, a *arena) Clause {
	p, broken := &r.parser, how.firstError != nil
	p.start(lexer{src: how.text, syntax: how.syntax, comments: &r.comments, base: int32(r.pos), recovering: broken}, a)
	p.missingClosers, p.refusal = how.missingClosers, how.refusal
	term := p.clause(true)
	if !broken {
		return Clause{how.text[:p.pos], term, p.err}
	}
	for p.tok.typ != tEOF { // the comments after a stray full stop
		p.advance()
	}
	if p.err == nil {
		p.err = &SyntaxError{how.firstError.Span.within(len(how.text)), how.firstError.Message}
	}
	return Clause{how.text, term, p.err}
}

func (s Span) within(end int) Span { return Span{min(s.Start, int32(end)), min(s.End, int32(end))} }

// isAssertion reports whether text begins with a directive such as ":- pred" or ":- trust success".
func isAssertion(text string, s *Syntax) bool {
	l := lexer{src: text, syntax: s}
	if l.scan(); l.tok.typ != tName || l.tok.text != ":-" {
		return false
	}
	l.scan()
	switch l.tok.text {
	case "mode", "modedef":
		return true
	case "check", "checked", "false", "true", "trust":
		l.scan()
	}
	return slices.Contains(strings.Fields(assertionWords), l.tok.text)
}

// ParseTerm reads text as one term, whose full stop is optional. Spans count from the start of text.
// An error in the text is a *SyntaxError.
func ParseTerm(text string, s *Syntax) (*Term, error) {
	if len(text) > MaxFileSize {
		return nil, errTooLarge
	}
	var p parser
	p.start(lexer{src: text, syntax: s}, new(arena))
	term := p.clause(false)
	if p.tok.typ == tEnd {
		if p.advance(); p.tok.typ != tEOF {
			p.fail(p.tok.Span, "only one term is expected, but %s follows its full stop", p.cite(p.tok.Span))
		}
	}
	if p.err != nil {
		return nil, p.err
	}
	return term, nil
}
