package project

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/stdlib"
)

// recognisedBytes is how much of a text is searched for the signs of a system.
const recognisedBytes = 64 << 10

// recognise guesses a text's dialect from its header, and else from what it declares, imports and calls.
func recognise(text string) prolog.Dialect {
	first, _, _ := strings.Cut(text[:min(len(text), recognisedBytes)], "\n")
	if declared := prolog.HeaderDialect(first); declared != "" && !strings.HasPrefix(first, ":-") {
		return declared
	}
	header := prolog.HeaderDialect(text)
	text = text[:min(len(text), recognisedBytes)]
	if header == prolog.Ciao && hasNamelessHeader(text) && !fitsCiao(text) {
		header = ""
	}
	if header != prolog.Ciao && mayHaveSigns(text) {
		e := gatherEvidence(text)
		// YAP and Trealla share their libraries with the systems that a header points to.
		if d := e.verdict(); d != "" && (header == "" || d == prolog.YAP || d == prolog.Trealla) && readsAsWell(text, d) {
			return d
		}
	}
	if header == "" {
		return prolog.SWI
	}
	return header
}

// hasNamelessHeader tells module(_, Exports), which SWI-Prolog takes as well as Ciao.
func hasNamelessHeader(text string) bool {
	c, ok := prolog.NewReader(text, prolog.NewSyntax(prolog.SWI)).Next()
	if !ok {
		return false
	}
	goal := lang.DirectiveGoal(c.Term)
	return goal != nil && goal.Is("module", 2) && lang.IsList(goal.Args[1]) && prolog.HeaderDialect(text[c.Offset+len(c.Text):]) != prolog.Ciao
}

// fitsCiao reports whether a text has no syntax and no library that only SWI-Prolog has, and would not impose the guess on other files.
func fitsCiao(text string) bool {
	e := gatherEvidence(text)
	return !e.loadsOwn && broken(text, prolog.Ciao, "") <= broken(text, prolog.SWI, "") && !slices.ContainsFunc(e.libraries, func(name string) bool {
		l, known := stdlib.LibraryIn(string(prolog.Ciao), "", name)
		return l != nil && !known
	})
}

// mayHaveSigns spares most texts a second reading. It looks at the names that touch a bracket or follow a neck.
func mayHaveSigns(text string) bool {
	if strings.Contains(text, "=#") || strings.Contains(text, "<#") || strings.Contains(text, ">#") || strings.Contains(text, "fileerrors") || hasLoop(text) {
		return true
	}
	for end := 0; end < len(text); end++ {
		start := end
		for end < len(text) && (isWordByte(text[end]) || text[end] == '/') {
			end++
		}
		if end-start < 2 || end == len(text) {
			continue
		}
		before := text[:start]
		if (text[end] == '(' || strings.HasSuffix(before, "library(") || strings.HasSuffix(before, ":- ") || strings.HasSuffix(before, ":-")) &&
			stdlib.MayBeSign(text[start:end]) {
			return true
		}
	}
	return false
}

var loopHead = regexp.MustCompile(`\b(foreach|foreacharg|for|fromto|count|param)\([^\n]*\)\s+do\s`)

// hasLoop looks for the loops of SICStus Prolog and ECLiPSe.
func hasLoop(text string) bool {
	const longestHead = 400
	for end := 0; ; {
		i := strings.Index(text[end:], "do")
		if i < 0 {
			return false
		}
		start := end + i
		end = start + len("do")
		isWord := start > 0 && text[start-1] <= ' ' && end < len(text) && text[end] <= ' '
		if isWord && loopHead.MatchString(text[max(0, start-longestHead):end+1]) {
			return true
		}
	}
}

func isWordByte(b byte) bool {
	return 'a' <= b|0x20 && b|0x20 <= 'z' || '0' <= b && b <= '9' || b == '_'
}

// evidence is what a text shows of the system that it is for.
type evidence struct {
	signs     map[string][]stdlib.Sign
	defined   map[string]bool
	libraries []string
	// loadsOwn is set if it loads files of the program, and namesSWI if it seems to provide for that system too.
	loadsOwn, namesSWI bool
}

func gatherEvidence(text string) *evidence {
	e := &evidence{signs: map[string][]stdlib.Sign{}, defined: map[string]bool{}}
	conditions := 0
	// GNU Prolog's syntax has the fewest declarations and the most constraints.
	reader := prolog.NewReader(text, prolog.NewSyntax(prolog.GNU))
	for c, ok := reader.Next(); ok; c, ok = reader.Next() {
		if c.Err != nil && conditions == 0 && hasLoop(c.Text) {
			e.add(stdlib.AsGoal, "do", 2)
		}
		goal := lang.DirectiveGoal(c.Term)
		switch {
		case goal == nil:
			_, head, _, body := lang.SplitClause(c.Term)
			_, head = lang.Unqualified("", head)
			if e.defined[head.Name] = true; body != nil && conditions == 0 {
				e.addGoals(body)
			}
		case goal.Is("if", 1):
			conditions++
		case goal.Is("endif", 0):
			conditions--
		case conditions == 0:
			e.addDirective(c, goal)
		}
	}
	return e
}

func (e *evidence) add(use stdlib.Use, name string, arity int) {
	for _, s := range stdlib.SignsOf(use, name, arity) {
		if !slices.Contains(e.signs[name], s) {
			e.signs[name] = append(e.signs[name], s)
		}
	}
}

func (e *evidence) addDirective(c prolog.Placed, goal *prolog.Term) {
	if words := strings.Fields(c.Text[len(":-"):]); c.Err != nil && len(words) > 1 {
		e.add(stdlib.AsPrefix, words[0], 1)
	}
	e.add(stdlib.AsDirective, goal.Name, len(goal.Args))
	e.addGoals(goal)
	goal.Walk(func(t *prolog.Term) bool {
		for _, op := range operatorsOf(t) {
			e.defined[op.Name] = true
		}
		return true
	})
	e.namesSWI = e.namesSWI || goal.Is("expects_dialect", 1)
	if !hasTrait(goal, stdlib.Loads) {
		e.loadsOwn = e.loadsOwn || goal.Is(prolog.Cons, 2)
		return
	}
	for _, file := range lang.Items("", goal.Args[0]) {
		if spec, ok := specOf(file, nil); ok && spec.alias == "library" {
			e.libraries = append(e.libraries, spec.path)
			e.add(stdlib.AsLibrary, spec.path, 0)
			if strings.HasPrefix(spec.path, "dialect/") { // it emulates what it is named for
				e.defined[path.Base(spec.path)] = true
			}
		} else {
			e.loadsOwn = true
		}
	}
}

// addGoals passes over a body that first asks which system it is on, or is ready for an error.
func (e *evidence) addGoals(body *prolog.Term) {
	var goals []*prolog.Term
	wary := false
	body.Walk(func(t *prolog.Term) bool {
		e.namesSWI = e.namesSWI || t.Kind == prolog.Atom && (t.Name == "swi" || t.Name == "swipl")
		e.loadsOwn = e.loadsOwn || t != body && hasTrait(t, stdlib.Loads)
		if wary = wary || t.Is("dialect", 0) || t.Is("current_predicate", 1); t.Kind == prolog.Compound && stdlib.MayBeSign(t.Name) {
			goals = append(goals, t)
		}
		return true
	})
	if wary || hasTrait(body, stdlib.Catches) {
		return
	}
	for _, goal := range goals {
		e.add(stdlib.AsGoal, goal.Name, len(goal.Args))
	}
	lang.Literals(body, false, func(goal *prolog.Term, _ bool) { e.add(stdlib.AsCall, goal.Name, len(goal.Args)) })
}

// verdict returns the dialect with the most signs, or "".
func (e *evidence) verdict() (best prolog.Dialect) {
	votes, habits, unemulated := map[string]int{}, map[string]int{}, map[string]bool{}
	for name, signs := range e.signs {
		for _, s := range signs {
			switch {
			case e.defined[name]:
			case s.Habit:
				habits[s.Dialect]++
				unemulated[s.Dialect] = unemulated[s.Dialect] || !s.Emulated && !e.loadsOwn
			case !s.Weak || !e.loadsOwn && e.fits(s):
				votes[s.Dialect] += s.Weight()
			}
		}
	}
	for dialect, count := range habits {
		if count > 1 && unemulated[dialect] {
			votes[dialect] += count
		}
	}
	if len(e.libraries) > 0 {
		delete(votes, string(prolog.GNU)) // it has none
	}
	most := 0
	for _, name := range stdlib.SignedDialects {
		if d := prolog.Dialect(name); votes[name] > most && (!e.namesSWI || d.Unsupported() == "") {
			best, most = d, votes[name]
		}
	}
	return best
}

// fits reports whether the imports are as a weak sign needs them: none that its system lacks could bring the name.
func (e *evidence) fits(s stdlib.Sign) bool {
	if s.Library == "" {
		return !slices.ContainsFunc(e.libraries, func(name string) bool {
			_, scryers := stdlib.LibraryIn(string(prolog.Scryer), "", name)
			return !scryers && stdlib.FindLibrary(name) == nil
		})
	}
	return slices.Contains(e.libraries, s.Library) && !slices.ContainsFunc(e.libraries, func(name string) bool {
		_, known := stdlib.LibraryIn(s.Dialect, "", name)
		return !known
	})
}

// readsAsWell reports whether a dialect reads as many directives as SWI-Prolog, whose ":- dynamic p/1" the others lack.
func readsAsWell(text string, d prolog.Dialect) bool {
	return d.Unsupported() != "" || broken(text, d, ":-") <= broken(text, prolog.SWI, ":-") && !isPlainlySWI(text, d)
}

// slips is the number of clauses that a program for another system may have in SWI-Prolog's syntax by mistake.
const slips = 2

// isPlainlySWI reports whether a text has more of SWI-Prolog's syntax than slips explain.
func isPlainlySWI(text string, d prolog.Dialect) bool {
	count := broken(text, d, "")
	return count > slips && count > slips+broken(text, prolog.SWI, "")
}

// broken counts the terms with some beginning that a dialect cannot read.
func broken(text string, d prolog.Dialect, beginning string) (count int) {
	reader := prolog.NewReader(text, prolog.NewSyntax(d))
	for c, ok := reader.Next(); ok; c, ok = reader.Next() {
		// Outside GNU Prolog a library declares the operator table.
		if c.Err != nil && strings.HasPrefix(c.Text, beginning) && (d == prolog.GNU || !strings.Contains(c.Text, "table ")) {
			count++
		}
	}
	return count
}
