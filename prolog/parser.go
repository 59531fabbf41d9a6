package prolog

import (
	"fmt"
	"slices"
)

// parser reads one clause. Operators wait on a stack, so only brackets make it recurse.
//
// It has two modes. Normally the first error halts it. While recovering it is
// given just the text of a broken clause, and builds what it can from all of it.
type parser struct {
	lexer
	arena    *arena
	previous Span // of the token before tok
	err      *SyntaxError
	halted   bool

	pending []pendingOp // shared by all nested terms
	items   []*Term     // likewise: the arguments read so far

	depth, termCount, operatorCount int

	open [tCloseCurly + 1]int // by closer, the brackets that are open
	// While recovering:
	missingClosers int
	hasNeck        bool
	// refusal is set if the clause is known to exceed a limit.
	refusal *SyntaxError
}

// operand is a term as its parent sees it.
type operand struct {
	*Term
	outer    Span // with the brackets around it
	priority int16
}

// pendingOp is a prefix or infix operator that waits for its right operand.
type pendingOp struct {
	operator
	name  string
	at    Span
	first operand // the left operand; Term is nil for a prefix operator
}

// place is where a term stands, which decides the tokens that end it.
type place uint8

const (
	inClause place = iota
	inBrackets
	inArguments
	inList
)

var commaOperator = operator{1000, 999, 1000}

// start makes p read the text of l.
func (p *parser) start(l lexer, a *arena) {
	*p = parser{lexer: l, arena: a, pending: p.pending[:0], items: p.items[:0]}
	p.advance()
}

func (p *parser) advance() {
	p.previous = p.tok.Span
	if p.halted {
		return
	}
	p.scan()
	if problem := p.tok.problem; problem != nil {
		p.fail(problem.Span, "%s", problem.Message)
	}
}

// fail notes an error. Only a clause's first error is kept.
func (p *parser) fail(at Span, format string, args ...any) {
	if p.err == nil {
		p.err = &SyntaxError{at, fmt.Sprintf(format, args...)}
	}
	if !p.recovering {
		p.halt()
	}
}

// halt ends the input, so that every caller winds up its term and returns.
func (p *parser) halt() {
	p.halted = true
	p.tok.typ = tEOF
}

func (p *parser) refuse(what string, limit int) {
	if !p.halted {
		p.err = nil
		p.fail(p.tok.Span, "this clause exceeds the limit of %d %s", limit, what)
		p.halt()
		p.refusal = p.err
	}
}

func (p *parser) newTerm(kind Kind, name string, at, nameAt Span) *Term {
	if p.termCount++; p.termCount > maxTerms {
		p.refuse("terms", maxTerms)
	} else if p.refusal != nil && p.termCount > salvagedTerms {
		p.err = p.refusal
		p.halt()
	}
	t := &p.arena.terms.take(1)[0]
	t.Kind, t.Name, t.Span, t.NameSpan = kind, name, at, nameAt
	return t
}

func (p *parser) newCompound(name string, at, nameAt Span, args ...*Term) *Term {
	t := p.newTerm(Compound, name, at, nameAt)
	t.Args = p.arena.args.take(len(args))
	copy(t.Args, args)
	p.renameDot(t)
	return t
}

// renameDot gives '.'/2 the name of what it means in the dialect.
func (p *parser) renameDot(t *Term) {
	switch {
	case t.Name != "." || len(t.Args) != 2:
	case p.syntax.swi:
		t.Name = DictAccess
	default:
		t.Name = Cons
	}
}

func plain(t *Term) operand { return operand{Term: t, outer: t.Span} }

// clause reads a term and stops at its full stop.
func (p *parser) clause(needsFullStop bool) *Term {
	t := p.term(inClause).Term
	if needsFullStop && p.tok.typ != tEnd {
		p.fail(p.previous, "a full stop is missing after %s", p.cite(p.previous))
	}
	return t
}

func (p *parser) term(where place) operand {
	base := len(p.pending)
	for {
		current := p.operand(where, base)
		current, more := p.operators(current, where, base)
		if more {
			continue
		}
		current = p.reduce(current, base, 1200)
		if current.priority > 999 && where >= inArguments && p.syntax.standard {
			p.fail(current.NameSpan, "an argument or list element with the operator %s needs brackets around it",
				p.cite(current.NameSpan))
		}
		return current
	}
}

// operand reads any prefix operators, which it leaves pending, and the term after them.
func (p *parser) operand(where place, base int) operand {
	for p.tok.typ.beginsTerm() {
		if !p.mayBeOperator() {
			return p.primary()
		}
		defs := p.syntax.lookup(p.tok.text)
		if defs[prefix].priority == 0 || p.atNegativeNumber() || p.atDict() || p.syntax.operatorHeads && p.tok.text == ":-" && len(p.pending) == 1 {
			if p.takesPendingOperator(defs, base) {
				break
			}
			return p.primary()
		}
		p.push(pendingOp{operator: defs[prefix], name: p.tok.text, at: p.tok.Span})
		p.advance()
	}
	if len(p.pending) > base {
		// A prefix operator without an operand is an atom.
		if last := p.pending[len(p.pending)-1]; last.first.Term == nil {
			p.pending = p.pending[:len(p.pending)-1]
			return plain(p.newTerm(Atom, last.name, last.at, last.at))
		} else if op := p.syntax.lookup(last.name)[postfix]; op.priority > 0 {
			p.pending = p.pending[:len(p.pending)-1]
			return p.applyPostfix(operand{Term: last.first.Term, outer: last.first.outer}, op, last.name, last.at)
		}
	}
	return p.missingTerm(where)
}

// mayBeOperator reports whether the token, where a term is due, may be an operator.
func (p *parser) mayBeOperator() bool {
	return (p.tok.typ == tName || p.tok.typ == tQuotedName && !p.syntax.swi) && !p.touches(&p.tok, '(')
}

// takesPendingOperator reports whether the token, with the definitions defs, is an
// operator whose left operand is the operator before it, as in "- = X".
func (p *parser) takesPendingOperator(defs operators, base int) bool {
	if !defs.follows() || len(p.pending) == base || p.atNegativeNumber() {
		return false
	}
	last := &p.pending[len(p.pending)-1]
	if last.first.Term != nil {
		return max(defs[infix].left, defs[postfix].left) > last.priority && p.syntax.lookup(last.name)[postfix].priority > 0
	}
	if defs[postfix].left > last.priority {
		return true
	}
	if defs[infix].priority == 0 {
		return false
	}
	// In "dynamic mod/2" the name is the operand, for an operator follows it.
	next := p.peek()
	return next.typ.beginsTerm() &&
		(defs[infix].left > last.priority || next.typ != tName || !p.syntax.lookup(next.text).follows())
}

// operators reads what follows an operand: postfix operators, then an infix one or the term's end.
func (p *parser) operators(current operand, where place, base int) (_ operand, more bool) {
	for {
		var defs operators
		switch p.tok.typ {
		case tEOF, tEnd, tQuasiText:
			if p.tok.typ != tQuasiText || where != inClause {
				return current, false
			}
		case tCloseParen, tCloseList, tCloseCurly:
			if where != inClause {
				return current, false
			}
			p.fail(p.tok.Span, "this %s closes no bracket", p.cite(p.tok.Span))
			p.advance()
			continue
		case tComma:
			if where >= inArguments {
				return current, false
			}
			defs[infix] = commaOperator
		case tBar:
			if where == inList {
				return current, false
			}
			defs = p.syntax.lookup("|")
		case tName, tQuotedName:
			defs = p.syntax.lookup(p.tok.text)
		case tOpenList, tOpenCurly:
			if op := p.syntax.lookup(blockName(p.tok.typ))[postfix]; op.priority > 0 {
				current = p.applyBlock(p.reduce(current, base, op.left), op)
				continue
			}
		}
		switch name, at := p.tok.text, p.tok.Span; {
		case defs[infix].priority > 0:
			if p.endsUnclosedHead(defs[infix], where) {
				return current, false
			}
			p.pushInfix(current, defs[infix], name, at, base)
			p.advance()
			return operand{}, true
		case defs[postfix].priority > 0:
			current = p.applyPostfix(p.reduce(current, base, defs[postfix].left), defs[postfix], name, at)
			p.advance()
		default:
			return current, p.missingOperator(current, where, base)
		}
	}
}

func (p *parser) countOperator() {
	if p.operatorCount++; p.operatorCount > maxOperators {
		p.refuse("operators", maxOperators)
	}
}

func (p *parser) push(op pendingOp) {
	p.countOperator()
	p.hasNeck = p.hasNeck || op.priority == 1200 && p.depth == 0
	if len(p.pending) == cap(p.pending) {
		p.pending = slices.Grow(p.pending, len(p.pending)+8) // append grows a large slice too slowly
	}
	p.pending = append(p.pending, op)
}

func (p *parser) pushInfix(left operand, op operator, name string, at Span, base int) {
	p.checkOperand(left)
	left = p.reduce(left, base, op.left)
	// SWI-Prolog lets this clash pass where the operator turns out to be postfix.
	if left.priority > op.left && p.syntax.lookup(name)[postfix].priority == 0 {
		p.clash(at, left.NameSpan)
	}
	if len(p.pending) > base {
		if last := &p.pending[len(p.pending)-1]; op.priority > last.right {
			p.clash(last.at, at)
		}
	}
	p.push(pendingOp{op, name, at, left})
}

// reduce applies the pending operators up to the given priority, the last of them to right.
func (p *parser) reduce(right operand, base int, priority int16) operand {
	for len(p.pending) > base {
		op := &p.pending[len(p.pending)-1]
		if op.priority > priority {
			break
		}
		p.checkPriority(right, op.right, op.at)
		var t *Term
		if op.first.Term == nil {
			t = p.newCompound(op.name, Span{op.at.Start, right.outer.End}, op.at, right.Term)
		} else {
			t = p.newCompound(op.name, Span{op.first.outer.Start, right.outer.End}, op.at, op.first.Term, right.Term)
		}
		right = operand{t, t.Span, op.priority}
		p.pending = p.pending[:len(p.pending)-1]
	}
	return right
}

func (p *parser) applyPostfix(left operand, op operator, name string, at Span) operand {
	p.countOperator()
	p.checkPriority(left, op.left, at)
	t := p.newCompound(name, Span{left.outer.Start, at.End}, at, left.Term)
	return operand{t, t.Span, op.priority}
}

func blockName(opener tokenType) string {
	if opener == tOpenList {
		return Nil
	}
	return Braces
}

// applyBlock reads a[i] as []([i], a), and likewise with braces, where these are postfix operators.
func (p *parser) applyBlock(left operand, op operator) operand {
	p.countOperator()
	p.checkPriority(left, op.left, p.tok.Span)
	name := blockName(p.tok.typ)
	block := p.primary()
	t := p.newCompound(name, Span{left.outer.Start, block.outer.End}, Span{}, block.Term, left.Term)
	return operand{t, t.Span, op.priority}
}

func (p *parser) checkPriority(arg operand, highest int16, operatorAt Span) {
	p.checkOperand(arg)
	if arg.priority > highest {
		p.clash(operatorAt, arg.NameSpan)
	}
}
