package stdlib

import (
	_ "embed" // for the table
	"strconv"
	"strings"
	"sync"
)

// Library is a module file that comes with a Prolog system.
type Library struct {
	// Name is the path inside library(...).
	Name, Module string
	// Operators are those that it exports.
	Operators []Operator
}

// Operator is the three arguments of op/3.
type Operator struct {
	Priority   int
	Kind, Name string
}

// Each line is a library, its module, and a field "priority kind name" for each operator.
//
//go:embed libraries.tsv
var libraryText string

// parsedLibraries holds those that were asked for, by the offset of their line.
var parsedLibraries sync.Map

func libraryAt(offset int) *Library {
	l, ok := parsedLibraries.Load(offset)
	if !ok {
		line, _, _ := strings.Cut(libraryText[offset:], "\n")
		fields := strings.Split(line, "\t")
		library := &Library{Name: fields[0], Module: fields[1]}
		for _, field := range fields[2:] {
			library.Operators = append(library.Operators, parseOperators(field)...)
		}
		l, _ = parsedLibraries.LoadOrStore(offset, library)
	}
	return l.(*Library)
}

// libraryNamed bisects the text.
func libraryNamed(name string) *Library {
	for start, end := 0, len(libraryText); start < end; {
		line := strings.LastIndexByte(libraryText[:(start+end)/2], '\n') + 1
		switch found, _, _ := strings.Cut(libraryText[line:], "\t"); strings.Compare(found, name) {
		case 0:
			return libraryAt(line)
		case -1:
			start = line + strings.IndexByte(libraryText[line:], '\n') + 1
		default:
			end = line
		}
	}
	return nil
}

var allLibraries = sync.OnceValue(func() (all []*Library) {
	offset := 0
	for line := range strings.Lines(libraryText) {
		all, offset = append(all, libraryAt(offset)), offset+len(line)
	}
	return all
})

// renamedModules gives the line of the first library that declares each module under another name than its own.
var renamedModules = sync.OnceValue(func() map[string]int {
	lines, offset := map[string]int{}, 0
	for line := range strings.Lines(libraryText) {
		name, rest, _ := strings.Cut(line, "\t")
		module := rest[:strings.IndexAny(rest, "\t\n")]
		if _, taken := lines[module]; !taken && module != name {
			lines[module] = offset
		}
		offset += len(line)
	}
	return lines
})

// parseOperators reads a priority, a kind and any number of names.
func parseOperators(field string) []Operator {
	words := strings.Fields(field)
	priority, _ := strconv.Atoi(words[0])
	var operators []Operator
	for _, name := range words[2:] {
		operators = append(operators, Operator{priority, words[1], name})
	}
	return operators
}

// Libraries returns all the libraries of SWI-Prolog, by name. The slice must not be changed.
func Libraries() []*Library { return allLibraries() }

// FindLibrary returns SWI-Prolog's library(name), or nil.
func FindLibrary(name string) *Library {
	return libraryNamed(strings.TrimPrefix(strings.TrimSuffix(name, ".pl"), "clp/"))
}

// LibraryOfModule returns the library of SWI-Prolog that declares a module, or nil.
func LibraryOfModule(module string) *Library {
	if module == "user" || module == System {
		return nil
	}
	if l := libraryNamed(module); l != nil && l.Module == module {
		return l
	}
	if line, ok := renamedModules()[module]; ok {
		return libraryAt(line)
	}
	return nil
}
