package stdlib

import (
	"slices"
	"strings"
	"sync"
)

// Use is a way in which a program has a name.
type Use uint8

// The uses.
const (
	AsGoal Use = iota
	AsDirective
	// AsPrefix is as the prefix operator of a directive, which SWI-Prolog cannot read.
	AsPrefix
	AsLibrary
	// AsCall is as a goal that is certainly one, where AsGoal is any term of a body.
	AsCall
)

// Sign is a use of a name that tells another system's program from one for SWI-Prolog.
type Sign struct {
	Dialect string
	// Library, if set, must be imported for the sign to count.
	Library string
	// Weak is set if the program could well define the name in another file.
	Weak bool
	// Habit is set if it counts only beside another such, and Emulated if SWI-Prolog has it, so that it needs one that is not.
	Habit, Emulated bool

	use   Use
	arity int
}

// Weight is what a sign counts against those of other systems. Syntax says more than a name does.
func (s Sign) Weight() int {
	if s.use == AsPrefix {
		return 10
	}
	return 1
}

// SignedDialects are those that have signs, in the order in which a tie is settled.
var SignedDialects = [...]string{"xsb", "eclipse", "yap", "trealla", "gnu", "scryer", "sicstus", "ciao", "quintus"}

// widespread are libraries of Scryer Prolog that other systems, or their packs, have in much the same form.
var widespread = []string{"reif", "lambda", "between", "atts", "queues", "terms"}

var signs = sync.OnceValue(func() map[string][]Sign {
	all := map[string][]Sign{}
	for _, dialect := range SignedDialects {
		for _, kind := range [...]string{"signs", "traces", "habits"} {
			for _, word := range dialects()[dialect].words[kind] {
				name, s := parseSign(word)
				s.Dialect, s.Weak = dialect, kind == "traces"
				if s.Habit = kind == "habits"; s.Habit {
					s.use, s.Emulated = AsCall, Default(name, s.arity) != nil
				}
				all[name] = append(all[name], s)
			}
		}
	}
	for i := range dialects()["gnu"].builtins {
		isConstraint := strings.HasPrefix(i.name, "fd_") || i.name[0] == '#'
		if (isConstraint || strings.Contains(i.name, "_")) && !isWidelyKnown(i) {
			all[i.name] = append(all[i.name], Sign{Dialect: "gnu", Weak: !isConstraint && !strings.HasPrefix(i.name, "g_"), arity: i.arity})
		}
	}
	for library, exports := range dialects()["scryer"].exports {
		for i := range exports {
			if !slices.Contains(widespread, library) && library != "clpfd" && !isWidelyKnown(i) {
				all[i.name] = append(all[i.name], Sign{Dialect: "scryer", Library: library, Weak: true, arity: i.arity})
			}
		}
	}
	// SWI-Prolog needs no import of dif/2, and SICStus Prolog has no such library.
	for _, library := range widespread {
		all["dif"] = append(all["dif"], Sign{Dialect: "scryer", Library: library, Weak: true, use: AsLibrary, arity: everyArity})
	}
	return all
})

func parseSign(word string) (name string, s Sign) {
	if library, ok := strings.CutPrefix(word, "library("); ok {
		return strings.TrimSuffix(library, ")"), Sign{use: AsLibrary, arity: everyArity}
	}
	word, isDirective := strings.CutPrefix(word, ":-")
	switch name, s.arity = splitIndicator(word); {
	case isDirective && s.arity == everyArity:
		s.use = AsPrefix
	case isDirective:
		s.use = AsDirective
	case s.arity == 0:
		s.use = AsCall
	}
	return name, s
}

// isWidelyKnown reports whether SWI-Prolog has a predicate, or SICStus Prolog as far as SWI-Prolog emulates it.
func isWidelyKnown(i indicator) bool {
	return slices.ContainsFunc(lookup(i.name, i.arity).offers, func(o offer) bool {
		return !strings.HasPrefix(o.library, "dialect/") || strings.HasPrefix(o.library, "dialect/sicstus")
	})
}

// MayBeSign is a quick test for the names that have any.
func MayBeSign(name string) bool { return signs()[name] != nil }

// SignsOf returns what a use of a name says about the system.
func SignsOf(use Use, name string, arity int) (found []Sign) {
	for _, s := range signs()[name] {
		if s.use == use && (s.arity == arity || s.arity == everyArity) {
			found = append(found, s)
		}
	}
	return found
}
