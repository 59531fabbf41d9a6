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

type libraryTable struct {
	all              []*Library
	byName, byModule map[string]*Library
}

var libraries = sync.OnceValue(func() libraryTable {
	count := strings.Count(libraryText, "\n")
	t := libraryTable{byName: make(map[string]*Library, count), byModule: make(map[string]*Library, count)}
	for line := range strings.Lines(libraryText) {
		fields := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		l := &Library{Name: fields[0], Module: fields[1]}
		for _, field := range fields[2:] {
			l.Operators = append(l.Operators, parseOperators(field)...)
		}
		t.all, t.byName[l.Name] = append(t.all, l), l
		// Of several libraries that declare one module, the one of the same name is meant, or else the first.
		if t.byModule[l.Module] == nil || l.Name == l.Module {
			t.byModule[l.Module] = l
		}
	}
	return t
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
func Libraries() []*Library { return libraries().all }

// FindLibrary returns SWI-Prolog's library(name), or nil.
func FindLibrary(name string) *Library {
	return libraries().byName[strings.TrimPrefix(strings.TrimSuffix(name, ".pl"), "clp/")]
}

// LibraryOfModule returns the library of SWI-Prolog that declares a module, or nil.
func LibraryOfModule(module string) *Library {
	if module == "user" || module == System {
		return nil
	}
	return libraries().byModule[module]
}
