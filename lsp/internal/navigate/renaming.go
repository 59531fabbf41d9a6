package navigate

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

// renaming finds the places of a predicate's name, and any reason why changing them is unsafe.
type renaming struct {
	search
	of        occurrence
	predicate *project.Predicate
	name      string

	places []source.Place
	// understood holds the names that are known to mean a predicate, this one or another.
	understood map[source.Place]bool
	// callsData holds for each module a place where it may call a term that was built as data.
	callsData map[string]occurrence
	problem   error
}

func (r *renaming) plan() error {
	r.understood, r.callsData = map[source.Place]bool{}, map[string]occurrence{}
	if isCalledByName(r.program, project.Key{Module: r.predicate.Module, Name: r.name, Arity: r.predicate.Arity}) {
		return errors.New("the system would call it under that name")
	}
	r.checkClash(r.predicate.Module)
	for _, f := range r.program.Files {
		before := len(r.places)
		r.inFile(f, r.visit)
		if len(r.places) > before {
			r.checkEdited(f)
		}
		if r.isVisibleIn(f.Module) {
			r.checkClash(f.Module)
		}
		r.addCitations(f)
	}
	for _, f := range r.program.Files {
		if strings.Contains(f.Text, r.predicate.Name) {
			r.checkData(f)
		}
	}
	return r.problem
}

func (r *renaming) refuse(format string, args ...any) {
	if r.problem == nil {
		r.problem = fmt.Errorf(format, args...)
	}
}

func where(f *project.File, offset int32) string {
	line, _ := f.Lines.Position(int(offset))
	return fmt.Sprintf("%s:%d", filepath.Base(f.Path), line)
}

func (r *renaming) isVisibleIn(module string) bool {
	return r.program.Resolve(module, r.predicate.Name, r.predicate.Arity).Predicate == r.predicate
}

func (r *renaming) visit(o occurrence) {
	p := r.predicate
	switch {
	case o.Role == xref.Opaque:
		r.visitOpaque(o)
	case o.Key.Module == "" && o.Key.Arity == p.Arity && (o.Key.Name == p.Name || o.Key.Name == r.name):
		r.refuse("%s calls that name in a module that is known only at run time", where(o.file, o.span.Start))
	case o.Key.Name == r.name && o.Key.Arity == p.Arity && o.Role == xref.Store && r.isVisibleIn(o.Key.Module):
		r.refuse("%s stores clauses under that name", where(o.file, o.span.Start))
	case o.Key.Name == p.Name:
		r.understood[o.place()] = true
		if o.sameAs(r.of) {
			r.places = append(r.places, o.place())
			r.checkClash(o.Key.Module)
		}
	}
}

func (r *renaming) visitOpaque(o occurrence) {
	if _, known := r.callsData[o.file.Module]; known {
		return
	}
	// A term without variables can bring no goal from elsewhere, and matters only if it holds the name itself.
	o.Term.Walk(func(t *prolog.Term) bool {
		if t.Kind == prolog.Variable || r.couldName(t) {
			r.callsData[o.file.Module] = o
		}
		return true
	})
}

// couldName reports whether t, with more arguments if need be, would be a call of the predicate.
func (r *renaming) couldName(t *prolog.Term) bool {
	return t.IsCallable() && t.Name == r.predicate.Name && len(t.Args) <= r.predicate.Arity
}

func (r *renaming) checkClash(module string) {
	switch taken := r.program.Resolve(module, r.name, r.predicate.Arity); {
	case taken.Predicate != nil:
		r.refuse("module %s already has %s", xref.Quote(module), xref.Indicator(r.name, r.predicate.Arity, false))
	case taken.Library != nil:
		r.refuse("%s is %s", xref.Indicator(r.name, r.predicate.Arity, false), origin(taken.Library))
	}
}

func (r *renaming) checkEdited(f *project.File) {
	for _, name := range []string{r.predicate.Name, r.name} {
		if f.Syntax.IsOperator(name) {
			r.refuse("%s is an operator in %s", xref.Quote(name), filepath.Base(f.Path))
		}
	}
	for _, twin := range r.program.Files {
		if twin.Path == f.Path && !r.isVisibleIn(twin.Module) && twin != f {
			r.refuse("%s is also loaded into module %s, where the name means something else", filepath.Base(f.Path), xref.Quote(twin.Module))
		}
	}
}

func (r *renaming) addCitations(f *project.File) {
	for _, comment := range f.Comments {
		if !strings.Contains(textAt(f, comment), r.predicate.Name+"/") {
			continue
		}
		r.citations(f, comment, func(o occurrence) {
			if o.sameAs(r.of) && o.Key.Name == r.predicate.Name {
				r.places = append(r.places, o.place())
			}
		})
	}
}

// checkData looks for the name where the text does not show whether it means the predicate.
func (r *renaming) checkData(f *project.File) {
	visible := r.isVisibleIn(f.Module)
	caller, callable := r.callerOfData(f, visible)
	for u := range xref.Units(f) {
		if !strings.Contains(u.Text, r.predicate.Name) {
			continue
		}
		if u.Err != nil && visible {
			r.checkUnread(f, u.Span(), "a clause with a syntax error")
		}
		u.Term.Walk(func(t *prolog.Term) bool {
			if t.Is(":", 2) && t.Args[0].Is(r.predicate.Name, 0) || t.Is("library", 1) {
				r.understood[u.Place(t.Args[0].NameSpan)] = true // a module or a file
			}
			if at := u.Absolute(t.NameSpan); r.couldName(t) && !r.understood[u.Place(t.NameSpan)] {
				switch {
				case u.Directive != nil && u.Directive.Declaration:
					if u.Directive.Goal.Name == "table" {
						r.refuse("the declaration at %s may name it", where(f, at.Start))
					}
				case callable:
					r.refuse("the name is also data at %s, which the goal at %s may call", where(f, at.Start), where(caller.file, caller.span.Start))
				}
			}
			return true
		})
	}
	for _, span := range f.Inactive {
		if visible {
			r.checkUnread(f, span, "a branch that conditional compilation leaves out")
		}
	}
}

// callerOfData returns a goal that may call a file's data as the predicate. A file that sees the predicate can
// hand the term to any module, with its own in front. From another file, only the predicate's module makes it mean that.
func (r *renaming) callerOfData(f *project.File, visible bool) (occurrence, bool) {
	modules := []string{r.predicate.Module}
	if visible || strings.Contains(f.Text, r.predicate.Module+":") {
		modules = []string{f.Module}
		for _, other := range r.program.Files {
			modules = append(modules, other.Module)
		}
	}
	for _, module := range modules {
		if caller, ok := r.callsData[module]; ok {
			return caller, true
		}
	}
	return occurrence{}, false
}

// checkUnread refuses if the name is in text that could not be understood.
func (r *renaming) checkUnread(f *project.File, span prolog.Span, what string) {
	for token := range prolog.Tokens(textAt(f, span), f.Syntax) {
		at := prolog.Span{Start: span.Start + token.Span.Start, End: span.Start + token.Span.End}
		if token.Kind == prolog.TokenAtom && strings.Trim(textAt(f, at), "'") == r.predicate.Name && !r.understood[xref.PlaceOf(f, at)] {
			r.refuse("the name occurs at %s, in %s", where(f, at.Start), what)
		}
	}
}
