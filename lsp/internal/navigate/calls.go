package navigate

import (
	"slices"

	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

// Call is a caller or a callee, and the places in the caller's file where the call is made.
type Call struct {
	Symbol Symbol
	Sites  []source.Place
}

// Callable returns the symbol of the predicate under the cursor, if the program defines it.
func Callable(c Cursor) (Symbol, bool) {
	o, ok := c.predicate()
	if !ok || o.Target.Predicate == nil {
		return Symbol{}, false
	}
	if u, ok := c.unit(); ok && o.Role == xref.Head && o.Key.IsTest() {
		return clauseSymbol(u.Rule), true
	}
	return (&definitions{program: c.Program}).symbol(o.Target.Predicate)
}

func (d *definitions) symbol(p *project.Predicate) (Symbol, bool) {
	if len(p.Clauses) > 0 {
		s := clauseSymbol(p.Clauses[0])
		s.Detail = p.Module
		return s, true
	}
	places := d.of(p)
	if places == nil {
		return Symbol{}, false
	}
	return Symbol{Name: xref.Indicator(p.Name, p.Arity, false), Detail: p.Module, Key: p.Key, Place: places[0], NamePlace: places[0]}, true
}

// IncomingCalls returns the callers of the predicate under the cursor. A directive calls as its file's ModuleSymbol.
func IncomingCalls(c Cursor) []Call {
	of, ok := c.predicate()
	if !ok {
		return nil
	}
	type caller struct {
		path string
		key  project.Key
		test *project.Clause
	}
	var calls []Call
	index := map[caller]int{}
	s := newSearch(c.Program)
	for _, f := range c.Program.Files {
		for u := range xref.Units(f) {
			s.inUnit(u, func(o occurrence) {
				if o.Role != xref.Call || !o.sameAs(of) {
					return
				}
				id := caller{path: f.Path}
				if u.Rule != nil {
					if id.key = u.Rule.Key; id.key.IsTest() {
						id.test = u.Rule
					}
				}
				if _, known := index[id]; !known {
					index[id], calls = len(calls), append(calls, Call{Symbol: callerSymbol(u)})
				}
				calls[index[id]].Sites = append(calls[index[id]].Sites, o.place())
			})
		}
	}
	for i := range calls {
		calls[i].Sites = sorted(calls[i].Sites)
	}
	return calls
}

func callerSymbol(u xref.Unit) Symbol {
	if u.Rule == nil || u.Rule.Key.Name == "" {
		return moduleSymbol(u.File)
	}
	s := clauseSymbol(u.Rule)
	s.Detail = u.Rule.Key.Module
	return s
}

// OutgoingCalls returns the program's own predicates that the one under the cursor calls.
// At a file's ModuleSymbol it returns those that the file's directives call.
func OutgoingCalls(c Cursor) []Call {
	var calls []Call
	index, defined := map[*project.Predicate]int{}, definitions{program: c.Program}
	s := newSearch(c.Program)
	for _, u := range c.callerUnits() {
		s.inUnit(u, func(o occurrence) {
			callee := o.Target.Predicate
			if o.Role != xref.Call || callee == nil {
				return
			}
			if _, known := index[callee]; !known {
				symbol, _ := defined.symbol(callee)
				index[callee], calls = len(calls), append(calls, Call{Symbol: symbol})
			}
			if u.File.Path == c.File.Path {
				calls[index[callee]].Sites = append(calls[index[callee]].Sites, o.place())
			}
		})
	}
	return slices.DeleteFunc(calls, func(call Call) bool { return call.Symbol.Name == "" })
}

func (c Cursor) callerUnits() (units []xref.Unit) {
	o, ok := c.predicate()
	switch {
	case ok && o.Role == xref.Head && o.Key.IsTest():
		u, _ := c.unit()
		return []xref.Unit{u}
	case ok && o.Target.Predicate != nil:
		for _, clause := range o.Target.Predicate.Clauses {
			units = append(units, xref.OfClause(clause))
		}
	case !ok && c.Offset == moduleSymbol(c.File).NamePlace.Start:
		for _, d := range c.File.Directives {
			units = append(units, xref.OfDirective(d))
		}
	}
	return units
}
