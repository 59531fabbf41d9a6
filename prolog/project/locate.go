package project

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/stdlib"
)

// fileSpec is alias(path), or a plain path.
type fileSpec struct{ alias, path string }

func (s fileSpec) String() string {
	if s.alias == "" {
		return s.path
	}
	return s.alias + "(" + s.path + ")"
}

func (r *fileReader) fileSpec(t *prolog.Term) (spec fileSpec, ok bool) {
	if t.Kind == prolog.Compound && len(t.Args) == 1 {
		spec.alias, t = t.Name, t.Args[0]
	}
	var segments []string
	for ; t.Is("/", 2); t = t.Args[0] {
		segment, ok := r.pathText(t.Args[1])
		if !ok {
			return spec, false
		}
		segments = append(segments, segment)
	}
	first, ok := r.pathText(t)
	segments = append(segments, first)
	slices.Reverse(segments)
	spec.path = strings.Join(segments, "/")
	return spec, ok
}

func (r *fileReader) pathText(t *prolog.Term) (string, bool) {
	if t.Kind == prolog.Variable {
		path, ok := r.paths[t.Name]
		return path, ok
	}
	return t.Name, isText(t) || t.Kind == prolog.Integer
}

// noteSearchPath handles a fact of file_search_path/2 or library_directory/1.
func (r *fileReader) noteSearchPath(module string, fact *prolog.Term) {
	var alias string
	switch {
	case module != User:
		return
	case fact.Is("file_search_path", 2) && fact.Args[0].Kind == prolog.Atom:
		alias = fact.Args[0].Name
	case fact.Is("library_directory", 1):
		alias = "library"
	default:
		return
	}
	if folder, ok := r.fileSpec(fact.Args[len(fact.Args)-1]); ok {
		r.ask(request{kind: addSearchPath, alias: alias, spec: folder})
	}
}

// maxPathLength bounds a path that a directive builds.
const maxPathLength = 4096

// followPaths follows a directive that builds a folder's name from the file's own, and asserts it as a search path.
func (r *fileReader) followPaths(module string, goal *prolog.Term) {
	args := goal.Args
	join := func(result *prolog.Term, separator string, parts ...*prolog.Term) {
		texts := make([]string, len(parts))
		for i, part := range parts {
			var ok bool
			if texts[i], ok = r.pathText(part); !ok {
				return
			}
		}
		r.bindPath(result, strings.Join(texts, separator))
	}
	switch (indicator{goal.Name, len(args)}) {
	case indicator{"assert", 1}, indicator{"asserta", 1}, indicator{"assertz", 1}:
		// Both hooks are dynamic in user, so that a module's unqualified assert may mean them too.
		_, fact := lang.Unqualified(module, args[0])
		r.noteSearchPath(User, fact)
	case indicator{"prolog_load_context", 2}:
		if args[0].Is("directory", 0) {
			r.bindPath(args[1], filepath.Dir(r.file.Path))
		} else if args[0].Is("file", 0) || args[0].Is("source", 0) {
			r.bindPath(args[1], r.file.Path)
		}
	case indicator{"source_location", 2}:
		r.bindPath(args[0], r.file.Path)
	case indicator{"file_directory_name", 2}:
		if path, ok := r.pathText(args[0]); ok {
			r.bindPath(args[1], filepath.Dir(path))
		}
	case indicator{"absolute_file_name", 2}:
		join(args[1], "", args[0])
	case indicator{"directory_file_path", 3}:
		join(args[2], "/", args[0], args[1])
	case indicator{"atom_concat", 3}, indicator{"string_concat", 3}:
		join(args[2], "", args[0], args[1])
	case indicator{"atomic_list_concat", 2}:
		parts, _ := args[0].Elements()
		join(args[1], "", parts...)
	case indicator{"atomic_list_concat", 3}:
		if parts, _ := args[0].Elements(); isText(args[1]) {
			join(args[2], args[1].Name, parts...)
		}
	}
}

func (r *fileReader) bindPath(variable *prolog.Term, path string) {
	if variable.Kind == prolog.Variable && path != "" && len(path) <= maxPathLength {
		if r.paths == nil {
			r.paths = map[string]string{}
		}
		r.paths[variable.Name] = path
	}
}

// searchPath is a folder of an alias, as a file in the folder base declares it.
type searchPath struct {
	alias  string
	folder fileSpec
	base   string
}

// bases returns the folders in which a relative name is tried. The roots stand in for the working folder of a run.
func (l *loader) bases(own string) []string {
	return append([]string{own}, l.options.rootsOf(own)...)
}

// folders expands an alias. Aliases may be defined by one another, also in a cycle.
func (l *loader) folders(alias string, expanding []string) []string {
	if slices.Contains(expanding, alias) {
		return nil
	}
	folders := slices.Clip(l.options.SearchPaths[alias])
	for _, p := range l.searchPaths {
		if p.alias != alias {
			continue
		}
		bases := l.bases(p.base)
		if p.folder.alias != "" {
			bases = l.folders(p.folder.alias, append(expanding, alias))
		}
		for _, base := range bases {
			if folder := under(base, p.folder.path); !slices.Contains(folders, folder) {
				folders = append(folders, folder)
			}
		}
	}
	return folders
}

func under(folder, path string) string {
	if path = filepath.FromSlash(path); filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(folder, path)
}

// find returns the first file that a name stands for in some folders, or "".
func (l *loader) find(folders []string, name string) string {
	extensions := []string{".pl", ".prolog", ".pro", ""}
	if hasPrologExtension(name) {
		extensions = []string{"", ".pl"}
	}
	for _, folder := range folders {
		for _, extension := range extensions {
			if path := under(folder, name+extension); l.exists(path) {
				return path
			}
		}
	}
	return ""
}

// locate finds the file or the library that a request from a file names. If there is neither, the answer says why.
func (l *loader) locate(from *instance, q request) (a answer, library *stdlib.Library) {
	own, spec := filepath.Dir(from.source.path), q.spec
	if spec.alias == "" {
		if a.path = l.find(l.bases(own), spec.path); a.path == "" {
			a.problem, a.incomplete = fmt.Sprintf("cannot find the file %q", spec.path), true
		}
		return a, nil
	}
	folders := l.folders(spec.alias, nil)
	if a.path = l.find(folders, spec.path); a.path != "" {
		return a, nil
	}
	dialect := from.setting.dialect
	if name, ok := libraryName(spec); ok {
		if library, complete := stdlib.LibraryIn(string(dialect), q.emulated, name); library != nil {
			return answer{library: library.Name, module: library.Module, incomplete: !complete}, library
		}
	}
	if spec.alias == "library" {
		if a.path = l.find(l.projectLibraries(own), spec.path); a.path != "" {
			return a, nil
		}
	}
	a.incomplete, a.unknown = true, spec.alias == "library" || len(folders) == 0
	switch {
	case !a.unknown:
		a.problem = fmt.Sprintf("cannot find %s in %s", spec, strings.Join(folders, ", "))
	case dialect == prolog.SWI:
		a.problem = fmt.Sprintf("%s is not known, so nor are its predicates and operators: add its folder to the search path %q", spec, spec.alias)
	}
	return a, nil
}

// libraryName also knows the aliases that SWI-Prolog defines for parts of its library.
func libraryName(spec fileSpec) (string, bool) {
	switch spec.alias {
	case "swi":
		return strings.CutPrefix(spec.path, "library/")
	case "chr", "pldoc":
		return spec.alias + "/" + spec.path, true
	}
	return spec.path, spec.alias == "library"
}

// projectLibraries returns the folders in which a project keeps its own libraries by convention, as a pack does.
func (l *loader) projectLibraries(own string) []string {
	var folders []string
	for folder := own; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if name := filepath.Base(folder); name == "prolog" || name == "library" || name == "lib" {
			folders = append(folders, folder)
		}
		if l.exists(filepath.Join(folder, "pack.pl")) {
			folders = append(folders, filepath.Join(folder, "prolog"))
			break
		}
	}
	for _, root := range l.options.rootsOf(own) {
		folders = append(folders, filepath.Join(root, "prolog"), filepath.Join(root, "lib"), root)
	}
	return append(folders, own)
}
