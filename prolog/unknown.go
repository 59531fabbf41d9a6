package prolog

import "strings"

// WithUnknownOperators returns the syntax after something unseen, such as a library that is not installed, may have declared operators.
func (s *Syntax) WithUnknownOperators() *Syntax {
	if s.unknownOperators {
		return s
	}
	t := *s
	t.unknownOperators = true
	return &t
}

// HasUnknownOperators reports whether there may be more operators than s declares.
func (s *Syntax) HasUnknownOperators() bool { return s.unknownOperators }

// MayLackOperators reports whether a clause that cannot be read may be right all the same: the syntax has unknown
// operators, and declaring some would mend it. Brackets, quotes, commas and the full stop must be in order.
func (s *Syntax) MayLackOperators(clause string) bool {
	if !s.unknownOperators {
		return false
	}
	l := lexer{src: clause, syntax: s}
	var closers []tokenType
	now := progress{due: asDeclared}
	for l.scan(); l.tok.typ != tEnd; l.scan() {
		switch t := l.tok; {
		case t.problem != nil || t.typ == tEOF:
			return false
		case t.typ.closes():
			last := len(closers) - 1
			if last < 0 || closers[last] != t.typ {
				return false
			}
			closers, now = closers[:last], progress{done: now.done}
		case t.typ == tComma || t.typ == tBar:
			now = progress{due: now.done}
		case t.typ.opens() && l.peek().typ == t.typ.closer():
			l.scan()
			now = progress{done: now.due}
		case t.typ.opens():
			closers, now = append(closers, t.typ.closer()), progress{due: now.due}
		case t.typ.isName() || t.typ == tVariable:
			now = l.afterName(now)
		default:
			now = progress{done: now.due}
		}
	}
	return len(closers) == 0 && now.done&withGuess != 0
}

// ways is a set of ways to read the tokens so far.
type ways uint8

const (
	asDeclared ways = 1 << iota
	withGuess       // some name is an operator that is not declared so
)

// progress holds the ways after which a term is due, and those after which one is done.
type progress struct{ due, done ways }

// afterName tries the token as an atom, a functor and each kind of operator.
func (l *lexer) afterName(now progress) (next progress) {
	name, following := l.tok, l.peek()
	first, _ := classAt(l.src, int(name.Start))
	isSymbolic, defs := first == symbol, l.syntax.lookup(name.text)
	if name.typ == tQuotedName {
		defs = operators{}
	}
	// Except in a declaration, a word that ends its line more probably lacks a comma, and one before a bracket has a space too many.
	mayBePrefix := l.src[0] == ':' || following.typ != tOpenParen && !strings.ContainsAny(l.src[name.End:following.Start], "\r\n")
	as := func(f fixity, before ways, plausible bool) ways {
		switch {
		case name.typ != tName:
		case defs[f].priority > 0:
			return before
		case f == prefix && name.Start == 0 && name.text == "==>": // rule languages state a fact so
			return withGuess
		case before != 0 && plausible && first != solo && !isFixed(defs) && name.text != ".":
			return withGuess
		}
		return 0
	}
	if l.touches(&name, '(') || l.atDictTag() {
		return progress{due: now.due | as(infix, now.done, isSymbolic)}
	}
	next.due = as(infix, now.done, true) | as(prefix, now.due, (isSymbolic || mayBePrefix) && (following.typ != tName || !isFixed(l.syntax.lookup(following.text))))
	next.done = as(postfix, now.done, !defs.any() && (isSymbolic || !l.beginsOwnLine()))
	if !isFixed(defs) || !following.typ.beginsTerm() || following.text == "/" {
		next.done |= now.due
	}
	return next
}

// isFixed tells the comparisons and connectives, to which no library gives another role.
func isFixed(defs operators) bool { return defs[infix].priority >= 700 }

func (l *lexer) atDictTag() bool {
	return l.touches(&l.tok, '{') && !l.syntax.standard && !l.syntax.IsOperator(l.tok.text)
}

func (l *lexer) beginsOwnLine() bool {
	before := strings.TrimRight(l.src[:l.tok.Start], " \t")
	return before == "" || isNewline(before[len(before)-1])
}
