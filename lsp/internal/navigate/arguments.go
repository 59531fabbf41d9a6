package navigate

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
)

// clausesForNames bounds the search for a name, which a table of facts does not have.
const clausesForNames = 20

// NameArguments fills in the missing names, from the heads of a predicate's clauses if it can.
func NameArguments(args []project.ModeArg, clauses []*project.Clause) []project.ModeArg {
	isTaken := func(name string) bool {
		return slices.ContainsFunc(args, func(arg project.ModeArg) bool { return arg.Name == name })
	}
	fallbacks := make([]string, len(args))
	for i := range args {
		for _, clause := range clauses[:min(len(clauses), clausesForNames)] {
			if args[i].Name != "" || i >= len(clause.Head.Args) {
				continue
			}
			written := clause.Head.Args[i]
			switch name := strings.TrimLeft(written.Name, "_"); {
			case lang.IsList(written):
				fallbacks[i] = cmp.Or(fallbacks[i], "List")
			case written.Kind != prolog.Variable || name == "" || name[0] < 'A' || name[0] > 'Z':
			case isTaken(name):
				fallbacks[i] = cmp.Or(fallbacks[i], name)
			default:
				args[i].Name = name
			}
		}
	}
	for i, name := range fallbacks {
		if args[i].Name != "" {
			continue
		}
		for name == "" || isTaken(name) {
			name = cmp.Or(name, "Arg") + strconv.Itoa(i+1)
		}
		args[i].Name = name
	}
	return args
}
