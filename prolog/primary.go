package prolog

import (
	"strconv"
	"unicode/utf8"
)

// primary reads a term that has no operator at its top.
func (p *parser) primary() operand {
	tok := p.tok
	switch tok.typ {
	case tOpenParen:
		p.enter()
		if p.tok.typ == tBar && p.touches(&p.tok, ')') && !p.syntax.strict {
			p.tok.typ = tQuotedName
		}
		inner := p.term(inBrackets)
		return operand{Term: inner.Term, outer: Span{tok.Start, p.leave(&tok)}}
	case tOpenList:
		return plain(p.list())
	case tOpenCurly:
		return plain(p.braces())
	case tOpenQuasi:
		return plain(p.quasiQuotation())
	case tName, tQuotedName, tVariable:
		return plain(p.named())
	case tDoubleQuoted:
		return plain(p.quotedText(p.syntax.doubleQuotes))
	case tBackQuoted:
		return plain(p.quotedText(p.syntax.backQuotes))
	case tInteger, tRational, tFloat:
		return plain(p.leaf(Integer + Kind(tok.typ-tInteger)))
	}
	p.fail(tok.Span, "unexpected %s", p.cite(tok.Span))
	p.advance()
	return plain(p.newTerm(Hole, "", tok.Span, Span{}))
}

func (p *parser) leaf(kind Kind) *Term {
	t := p.newTerm(kind, p.tok.text, p.tok.Span, p.tok.Span)
	p.advance()
	return t
}

// named reads what begins with a name or a variable.
func (p *parser) named() *Term {
	kind := Atom
	if p.tok.typ == tVariable {
		kind = Variable
	}
	switch {
	case p.touches(&p.tok, '('):
		return p.application(p.leaf(kind))
	case p.atNegativeNumber():
		return p.negativeNumber()
	case p.atDict():
		return p.dict(p.leaf(kind))
	}
	return p.leaf(kind)
}

func (p *parser) atNegativeNumber() bool {
	return p.tok.text == "-" && p.tok.typ == tName &&
		(isDigit(byteAt(p.src, p.pos)) || p.syntax.standard && p.peek().typ.isNumber())
}

func (p *parser) negativeNumber() *Term {
	start := p.tok.Start
	p.advance()
	t := p.primary().Term
	if t.Name != "0" && t.Name != "1.5NaN" {
		t.Name = "-" + t.Name
	}
	t.Span.Start = start
	t.NameSpan = t.Span
	return t
}

// enter passes an opening bracket.
func (p *parser) enter() {
	if p.tok.typ.opens() {
		p.open[p.tok.typ.closer()]++
	}
	if p.depth++; p.depth > maxNesting {
		p.refuse("nested brackets", maxNesting)
	}
	p.advance()
}

// leave passes the bracket that closes opener, and returns where the bracketed text ends.
func (p *parser) leave(opener *token) int32 {
	closer := opener.typ.closer()
	p.depth--
	p.open[closer]--
	if p.tok.typ != closer {
		return p.missingCloser(opener)
	}
	end := p.tok.End
	p.advance()
	return end
}

// takeItems moves the items above base off their stack.
func (p *parser) takeItems(base int) []*Term {
	args := p.arena.args.take(len(p.items) - base)
	copy(args, p.items[base:])
	p.items = p.items[:base]
	return args
}

// sequence reads terms between commas, for the compound or list that begins at owner.
func (p *parser) sequence(where place, owner int32, add func(operand)) {
	for {
		add(p.term(where))
		switch {
		case p.tok.typ == tComma:
			p.advance()
			if p.beginsNextGoal(owner) {
				add(p.hole())
				return
			}
		case !p.tok.typ.beginsTerm() || p.tok.typ == tQuasiText || p.atNeck() || p.beginsNextGoal(owner):
			return
		}
	}
}

func (p *parser) addItem(item operand) { p.items = append(p.items, item.Term) }

// application reads the arguments after functor, which it turns into the compound.
func (p *parser) application(functor *Term) *Term {
	if p.halted {
		return functor
	}
	opener, base := p.tok, len(p.items)
	if functor.Kind == Variable {
		if !p.syntax.variableCalls {
			p.fail(functor.Span, "the variable %s cannot take arguments: use call/N or =.., or quote it to make it an atom",
				cite(functor.Name))
		}
		p.items = append(p.items, functor)
		functor = p.newTerm(Atom, "call", functor.Span, Span{})
	}
	p.enter()
	if p.tok.typ != tCloseParen || !p.syntax.swi {
		p.sequence(inArguments, functor.Span.Start, p.addItem)
	}
	functor.Kind, functor.Args = Compound, p.takeItems(base)
	functor.Span.End = p.leave(&opener)
	p.renameDot(functor)
	return functor
}

// emptyBrackets finishes [] or {}, which are atoms and so can take arguments.
func (p *parser) emptyBrackets(opener *token) *Term {
	applied := p.touches(&p.tok, '(')
	at := Span{opener.Start, p.leave(opener)}
	atom := p.newTerm(Atom, blockName(opener.typ), at, at)
	if applied {
		return p.application(atom)
	}
	return atom
}

func (p *parser) list() *Term {
	opener := p.tok
	p.enter()
	if p.tok.typ == tCloseList {
		return p.emptyBrackets(&opener)
	}
	var list, last, tail *Term
	p.sequence(inList, opener.Start, func(item operand) {
		cell := p.newCompound(Cons, item.outer, Span{}, item.Term, nil)
		if last == nil {
			list = cell
		} else {
			last.Args[1] = cell
		}
		last = cell
	})
	if p.tok.typ == tBar {
		p.advance()
		tail = p.term(inList).Term
		p.skipAfterTail()
	}
	closed := p.tok.typ == tCloseList
	end := p.leave(&opener)
	switch {
	case tail != nil:
	case closed:
		tail = p.newTerm(Atom, Nil, Span{end - 1, end}, Span{})
	default:
		tail = p.newTerm(Hole, "", Span{end, end}, Span{})
	}
	for cell := list; cell != nil; cell = cell.Args[1] {
		cell.Span.End = end
	}
	list.Span.Start, last.Args[1] = opener.Start, tail
	return list
}

func (p *parser) braces() *Term {
	opener := p.tok
	p.enter()
	if p.tok.typ == tCloseCurly {
		return p.emptyBrackets(&opener)
	}
	inner := p.term(inBrackets)
	return p.newCompound(Braces, Span{opener.Start, p.leave(&opener)}, Span{}, inner.Term)
}

// quotedText reads text in double or back quotes. All parts of a list made from it have the span of the whole.
func (p *parser) quotedText(form textForm) *Term {
	switch form {
	case asString:
		return p.leaf(String)
	case asAtom, asRawAtom:
		return p.leaf(Atom)
	}
	at := p.tok.Span
	list := p.newTerm(Atom, Nil, at, Span{})
	end := list
	// Equal characters have the same span, so one term serves for them. That halves the cost of a long text.
	var ascii [utf8.RuneSelf]*Term
	for text := p.tok.text; text != "" && !p.halted; {
		code, width := decodeCode(text)
		element := new(*Term)
		if text[0] < utf8.RuneSelf {
			element = &ascii[text[0]]
		}
		if *element == nil && form == asCodes {
			*element = p.newTerm(Integer, strconv.Itoa(int(code)), at, Span{})
		} else if *element == nil {
			*element = p.newTerm(Atom, text[:width], at, Span{})
		}
		end.Kind, end.Name, end.Args = Compound, Cons, p.arena.args.take(2)
		end.Args[0], end.Args[1] = *element, p.newTerm(Atom, Nil, at, Span{})
		end, text = end.Args[1], text[width:]
	}
	p.advance()
	if p.syntax.textTails && p.tok.typ == tBar && p.touches(&p.tok, '|') {
		p.textTail(list, end)
	}
	return list
}

// textTail reads ||Tail, which takes the place of the end of a list that was written as text.
func (p *parser) textTail(list, end *Term) {
	p.advance()
	p.enter()
	var tail operand
	if p.tok.typ.beginsTerm() {
		tail = p.primary()
	} else {
		tail = p.missingTerm(inList)
	}
	p.depth--
	for cell := list; cell != end; cell = cell.Args[1] {
		cell.Span.End = tail.outer.End
	}
	*end = *tail.Term
}

// atDict reports whether the token is the tag of a dict.
func (p *parser) atDict() bool {
	if !p.syntax.swi || !p.touches(&p.tok, '{') || byteAt(p.src, p.pos+1) == '|' {
		return false
	}
	if first, _ := classAt(p.src, int(p.tok.Start)); first != symbol {
		return first != solo
	}
	// #{a:1} is a dict, but \+{a} can only be a negation.
	ahead := p.lexer
	ahead.comments = nil
	ahead.scan()
	ahead.scan()
	return ahead.tok.typ == tCloseCurly || ahead.peek().text == ":"
}

func (p *parser) dict(tag *Term) *Term {
	if p.halted {
		return tag
	}
	opener, base := p.tok, len(p.items)
	p.items = append(p.items, tag)
	p.enter()
	for more := p.tok.typ != tCloseCurly; more; {
		p.dictPair()
		if more = p.tok.typ == tComma; more {
			p.advance()
		}
	}
	args := p.takeItems(base)
	p.checkKeys(args)
	t := p.newTerm(Dict, "", Span{tag.Span.Start, p.leave(&opener)}, Span{})
	t.Args = args
	return t
}

func (p *parser) dictPair() {
	var key operand
	if p.tok.typ.beginsTerm() {
		key = p.primary()
	} else {
		key = p.missingTerm(inArguments)
	}
	if key.Kind != Atom && key.Kind != Integer {
		p.fail(key.outer, "a dict's key must be an atom or an integer")
	}
	p.addItem(key)
	if p.tok.typ == tName && p.tok.text == ":" {
		p.advance()
	} else {
		p.fail(key.outer, "`:` and a value must follow the key %s (a name that touches `{` begins a dict)", p.cite(key.outer))
	}
	p.addItem(p.term(inArguments))
}

func (p *parser) checkKeys(args []*Term) {
	type key struct {
		kind Kind
		name string
	}
	seen := map[key]bool{}
	for i := 1; i < len(args); i += 2 {
		k := key{args[i].Kind, args[i].Name}
		if seen[k] {
			p.fail(args[i].Span, "the key %s occurs twice in this dict", cite(k.name))
		}
		seen[k] = true
	}
}

func (p *parser) quasiQuotation() *Term {
	opener := p.tok.Span
	p.enter()
	syntax := p.term(inBrackets)
	p.depth--
	if p.tok.typ != tQuasiText {
		p.fail(opener, "a quasi-quotation has the form `{|Syntax||Text|}`")
		text := p.hole()
		return p.newCompound(QuasiQuotation, Span{opener.Start, text.outer.End}, Span{}, syntax.Term, text.Term)
	}
	at := p.tok.Span
	text := p.leaf(String)
	text.Span = Span{at.Start + 2, at.End - 2}
	text.NameSpan = text.Span
	return p.newCompound(QuasiQuotation, Span{opener.Start, at.End}, Span{}, syntax.Term, text)
}
