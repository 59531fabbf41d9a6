// Generate writes the tables of the package manual into the working folder. It runs no Prolog.
//
//	generate signatures [MANUAL]   from the installed SWI-Prolog, and the folder of its manual in HTML
//	generate calls FOLDER...       from the programs in some folders
//	generate gnu|scryer|ciao ROOT  from the source tree of that system
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/stdlib"
)

// debianManual is where the package swi-prolog-doc puts it.
const debianManual = "/usr/share/swi-prolog/doc"

var dialectLines = map[string]func(root string) ([]string, error){"gnu": gnuLines, "scryer": scryerLines, "ciao": ciaoLines}

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "generate:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	var lines []string
	var err error
	switch {
	case len(args) > 0 && args[0] == "signatures":
		lines, err = signatureLines(append(args, debianManual)[1], stdlib.All())
	case len(args) > 1 && args[0] == "calls":
		lines, err = callLines(args[1:])
	case len(args) == 2 && dialectLines[args[0]] != nil:
		lines, err = dialectLines[args[0]](args[1])
	default:
		err = errors.New("usage: generate signatures [MANUAL], generate calls FOLDER, or generate gnu|scryer|ciao ROOT")
	}
	if err != nil {
		return err
	}
	return os.WriteFile(args[0]+".tsv", []byte(strings.Join(slices.Concat(lines, []string{""}), "\n")), 0o644)
}

func keyOf(p *stdlib.Predicate) string { return fmt.Sprintf("%s:%s/%d", p.Library, p.Name, p.Arity) }

func load(path string) (*project.Program, error) {
	return project.NewWorkspace(project.Options{Dialect: string(prolog.SWI)}).Snapshot().Load(context.Background(), path)
}
