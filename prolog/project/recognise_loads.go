package project

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/stdlib"
)

// A text that shows no sign of a system may still load files that do.

var ownImport = regexp.MustCompile(`use_module\(\s*['"]?([\w./-]+)['"]?\s*[,)]`)

// maxImportsAsked bounds the modules of the project that are asked for their dialect.
const maxImportsAsked = 8

// importsScryer reports whether a text without signs imports a module that only Scryer Prolog can load.
func (v *view) importsScryer(s *version) bool {
	return slices.ContainsFunc(ownImport.FindAllStringSubmatch(s.loadText(), maxImportsAsked), func(match []string) bool {
		module, err := v.openBeside(s, match[1])
		return err == nil && module.dialect() == prolog.Scryer && prolog.HeaderDialect(s.text) == "" &&
			broken(s.text, prolog.Scryer, "") <= broken(s.text, prolog.SWI, "")
	})
}

func (v *view) openBeside(s *version, name string) (*version, error) {
	return v.open(under(filepath.Dir(s.path), strings.TrimSuffix(name, ".pl")+".pl"))
}

var includeDirective = regexp.MustCompile(`include\(\s*'?([\w./-]+)'?\s*\)`)

// maxIncludeDepth bounds the chain of included files that is searched for signs.
const maxIncludeDepth = 3

// dialectOf also looks at the files that a text without signs loads.
func (v *view) dialectOf(s *version, depth int) prolog.Dialect {
	if s.dialect() == prolog.SWI && v.importsScryer(s) {
		return prolog.Scryer
	}
	if s.dialect() == prolog.SWI && v.consultsSICStus(s) {
		return prolog.SICStus
	}
	if s.dialect() != prolog.SWI || depth == maxIncludeDepth || !strings.Contains(s.loadText(), "include(") || strings.Contains(s.text, "module(") {
		return s.dialect()
	}
	for _, match := range includeDirective.FindAllStringSubmatch(s.loadText(), maxIncludeDepth) {
		part, err := v.openBeside(s, match[1])
		if err == nil && v.dialectOf(part, depth+1) == prolog.GNU && prolog.HeaderDialect(s.text) == "" && readsAsWell(s.text, prolog.GNU) {
			return prolog.GNU
		}
	}
	return prolog.SWI
}

// maxLoaderBytes is the size up to which a file is taken for one that only puts a program together.
const maxLoaderBytes = 4 << 10

// consultsSICStus reports whether such a file has a part whose header is for SICStus Prolog, and none whose header is for another system.
func (v *view) consultsSICStus(s *version) (found bool) {
	if len(s.text) > maxLoaderBytes || s.header().module != "" || prolog.HeaderDialect(s.text) != "" {
		return false
	}
	reader := prolog.NewReader(s.text, prolog.NewSyntax(prolog.SWI))
	for c, ok := reader.Next(); ok; c, ok = reader.Next() {
		files := lang.DirectiveGoal(c.Term)
		if files != nil && hasTrait(files, stdlib.Loads) {
			files = files.Args[0]
		} else if files == nil || !files.Is(prolog.Cons, 2) {
			continue
		}
		for _, file := range lang.Items("", files) {
			spec, ok := specOf(file, nil)
			if !ok || spec.alias != "" {
				continue
			}
			part, err := v.openBeside(s, spec.path)
			if err != nil || part.header().module != "" {
				continue
			}
			if header := prolog.HeaderDialect(part.text); header != "" && header != prolog.SICStus {
				return false
			} else if header != "" {
				found = true
			}
		}
	}
	return found && readsAsWell(s.text, prolog.SICStus)
}
