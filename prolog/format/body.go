package format

// Each of these lays out all but the first token of a node, which its caller has placed.

// branches begins a line with each ; and ->, at one column, and puts the goals at another.
func (l *layout) branches(n node, operators, goals int) {
	for i, branch := range l.split(n, isBranching, nil) {
		if i > 0 {
			l.newLine(branch.first-1, operators, goals)
			l.pad(branch.first, goals)
		}
		isCondition := branch.last < n.last && isArrow(l.token(branch.last+1).text)
		l.conjunction(l.split(branch, isConjunction, nil), goals, isCondition)
	}
}

// pad puts the first goal after a bracket or an operator at its column, or else the comment that comes before it.
func (l *layout) pad(i, column int) {
	spaces := max(1, column-l.at)
	l.follow(i, spaces, column)
	if comments := l.commentsBefore(i); len(comments) > 0 && l.token(i).new.breaks > 0 {
		c := &comments[0]
		farRight := c.old.width() > 2 && c.old.column > column+2*indent
		if !c.keepsPlace() && (c.new.breaks == 0 && !farRight || c.new.breaks > 0 && c.new.column == column) {
			c.new.breaks, c.new.column, c.aside = 0, c.new.after+spaces, false
		}
	}
}

// conjunction gives each goal a line. The tests of a condition may share one.
func (l *layout) conjunction(goals []node, column int, isCondition bool) {
	var loops []loop
	for i, goal := range goals {
		if n := len(loops) - 1; n >= 0 && loops[n].end == i {
			column, loops = column-loops[n].depth, loops[:n]
		}
		if i > 0 {
			comma := goal.first - 1
			sharesLine := isCondition && !l.isBroken(goals[i-1].first, goal.last)
			l.follow(comma, 0, max(0, column-len(", ")))
			if sharesLine || l.token(comma).new.breaks > 0 { // a comment may keep the comma from the goal before
				l.follow(goal.first, 1, column)
			} else {
				l.newLine(goal.first, column, column)
			}
		}
		l.goal(goal)
		if inner, ok := l.loopAfter(goals, i); ok && !isCondition {
			column, loops = column+inner.depth, append(loops, inner)
		}
	}
}

// loop is the goals that the author indented between one such as repeat, and the cut or fail that ends them.
type loop struct{ end, depth int }

func (l *layout) loopAfter(goals []node, i int) (loop, bool) {
	start := l.token(goals[i].first)
	if i+2 >= len(goals) || i > 0 && start.old.breaks == 0 || l.token(goals[i+1].first).old.breaks == 0 {
		return loop{}, false
	}
	depth := l.token(goals[i+1].first).old.column - start.old.column
	for end := i + 1; depth > 1 && end < len(goals); end++ {
		if t := l.token(goals[end].first); t.old.breaks > 0 && t.old.column <= start.old.column {
			return loop{end, min(depth, indent)}, t.old.column == start.old.column && endsLoop(goals[end].Term)
		}
	}
	return loop{}, false
}

func (l *layout) goal(n node) {
	switch {
	case !l.isBroken(n.first, n.last):
		l.inline(n)
	case l.isBlock(n):
		l.block(n, false)
	case l.isPrefix(n) && isNegation(n.Term):
		negated := node{n.Args[0], n.first + 1, n.last}
		l.follow(negated.first, 1, l.at+1)
		if l.isBlock(negated) && l.isBroken(negated.first, negated.last) {
			l.block(negated, true)
		} else {
			l.goal(negated)
		}
	default:
		l.term(n.first, n.last, n.first, false)
	}
}

// block lays out goals in brackets or braces, over several lines.
func (l *layout) block(n node, negated bool) {
	inner, bracket := l.inside(n), l.token(n.first).new.column
	goals := bracket + indent
	// The library sets a plain conjunction close to a brace, or to the bracket of a negation.
	opener, first := l.token(n.first), l.token(inner.first)
	if (opener.text == "{" || negated) && !l.hasBranches(inner) && (first.line != opener.line || first.old.column != opener.old.column+indent) {
		goals = bracket + len("( ")
	}
	l.pad(inner.first, goals)
	l.branches(inner, bracket, goals)
	l.newLine(n.last, bracket, goals)
}

// inline puts spaces around the control constructs of one line. Wider gaps may be a table's, and stay.
func (l *layout) inline(n node) {
	switch {
	case l.isBlock(n):
		inner := l.inside(n)
		l.keep(inner.first, 0)
		l.inline(inner)
		l.keep(n.last, 0)
	case l.isPrefix(n) && isNegation(n.Term):
		l.keep(n.first+1, 1)
		l.inline(node{n.Args[0], n.first + 1, n.last})
	case l.isInfix(n) && isConnective(n.Term):
		for i, goal := range l.split(n, isConnective, nil) {
			if i > 0 {
				l.inlineOperator(goal.first - 1)
				l.keep(goal.first, 1)
			}
			l.inline(goal)
		}
	default:
		l.asWritten(n.first, n.last)
	}
}

func (l *layout) inlineOperator(i int) {
	switch t := l.token(i); {
	case t.text != ",":
		l.keep(i, 1)
	case t.old.width() == 1:
		l.follow(i, 0, 0)
	default:
		l.keep(i, 0)
	}
}
