package check

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

// expansion guesses what a program's own term and goal expansion does to a file, from the names that it handles.
type expansion struct {
	// names are those in the expansion's clauses, and in all that they call.
	names map[string]bool
	// reached are the predicates of those clauses.
	reached map[project.Key]bool
	// inputs are the names in each file's facts and directives that it may take.
	inputs map[*code]map[string]bool
	// takesAnything is set if term expansion hands every term on, perhaps to a library whose names cannot be seen.
	takesAnything bool
}

var expansionHooks = sync.OnceValue(func() []stdlib.Predicate { return stdlib.Having(stdlib.ExpandsTerms | stdlib.ExpandsGoals) })

func (c *textPass) expansion() *expansion {
	if c.lookFar(); c.expander != nil {
		return c.expander
	}
	c.expander = &expansion{}
	var pending []*project.Predicate
	for _, module := range []string{c.file.Module, project.User, stdlib.System} {
		for _, hook := range expansionHooks() {
			if p := c.program().Predicate(project.Key{Module: module, Name: hook.Name, Arity: hook.Arity}); p != nil && len(p.Clauses) > 0 && !slices.Contains(pending, p) {
				pending = append(pending, p)
			}
		}
	}
	if pending != nil {
		c.expander.read(c.program(), pending)
	}
	return c.expander
}

func (e *expansion) read(program *project.Program, pending []*project.Predicate) {
	e.names, e.reached = map[string]bool{}, map[project.Key]bool{}
	for _, hook := range pending {
		e.reached[hook.Key] = true
	}
	walker := xref.NewWalker(program)
	follow := func(r xref.Ref) {
		if p := r.Target.Predicate; r.Role == xref.Call && p != nil && !e.reached[p.Key] {
			e.reached[p.Key], pending = true, append(pending, p)
		}
	}
	for i := 0; i < len(pending); i++ {
		for _, clause := range pending[i].Clauses {
			addNames(e.names, clause.Term)
			if traitsOf(clause.Head).Has(stdlib.ExpandsTerms) && clause.Head.Args[0].Kind == prolog.Variable {
				e.takesAnything = true
			}
			walker.Walk(xref.OfClause(clause), follow)
		}
	}
}

func (e *expansion) survives(ch changes) bool {
	for key := range ch.rewritten {
		if e.reached[key] {
			return false
		}
	}
	return true
}

func (e *expansion) allInputs(files []*project.File) map[string]bool {
	all, known := map[string]bool{}, e.inputs
	e.inputs = make(map[*code]map[string]bool, len(files))
	for _, f := range files {
		own := known[codeOf(f)]
		if own == nil {
			own = e.inputsOf(f)
		}
		e.inputs[codeOf(f)] = own
		maps.Copy(all, own)
	}
	return all
}

func (e *expansion) inputsOf(f *project.File) map[string]bool {
	inputs := map[string]bool{}
	for u := range xref.Units(f) {
		if (u.Rule == nil || u.Rule.Body == nil) && e.mayTake(u) {
			addNames(inputs, u.Term)
		}
	}
	return inputs
}

func addNames(names map[string]bool, t *prolog.Term) {
	t.Walk(func(t *prolog.Term) bool {
		if t.IsCallable() {
			names[t.Name] = true
		}
		return true
	})
}

// mayTake reports whether the expansion may turn a unit into something else.
func (e *expansion) mayTake(u xref.Unit) bool {
	if d := u.Directive; d != nil {
		return !d.Declaration && e.names[d.Goal.Name]
	}
	// A fact such as Head ::= Body is the mark of a language of the user's own.
	return e.names[u.Rule.Key.Name] || e.takesAnything && u.Rule.Body == nil && u.File.Syntax.IsOperator(u.Rule.Key.Name)
}

// longestCompound bounds the words of a name that are tried in every combination.
const longestCompound = 12

// expansionMayDefine reports whether the expansion has a name, or may build it around one of its inputs, as get_colour around colour.
func (c *textPass) expansionMayDefine(name string) bool {
	e := c.expansion()
	if e.names == nil || e.names[name] {
		return e.names != nil
	}
	if c.expansionInputs == nil {
		c.expansionInputs = e.allInputs(c.program().Files)
	}
	words := strings.SplitN(name, "_", longestCompound)
	for from := range words {
		for to := from + 1; to <= len(words); to++ {
			if part := strings.Join(words[from:to], "_"); part != "" && c.expansionInputs[part] {
				return true
			}
		}
	}
	return false
}
