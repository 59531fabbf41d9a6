package project

import (
	"path/filepath"
	"slices"
	"strings"

	"shlin/prolog"
	"shlin/prolog/lang"
)

// maxPathLength bounds a path that a directive builds.
const maxPathLength = 4096

// aliasMark brackets an alias at the start of a computed path: only the loader knows its folders. No file name holds it.
const aliasMark = "\x00"

func joinAlias(spec fileSpec) string {
	if spec.alias == "" {
		return spec.path
	}
	return aliasMark + spec.alias + aliasMark + "/" + spec.path
}

func splitAlias(path string) fileSpec {
	if rest, ok := strings.CutPrefix(path, aliasMark); ok {
		alias, path, _ := strings.Cut(rest, aliasMark)
		return fileSpec{alias, strings.TrimLeft(path, "/")}
	}
	return fileSpec{path: path}
}

// searchPathOf returns the alias that a head of file_search_path/2 or library_directory/1 is for, and its folder.
func searchPathOf(head *prolog.Term) (alias string, folder *prolog.Term) {
	switch {
	case head.Is("file_search_path", 2) && head.Args[0].Kind == prolog.Atom:
		return head.Args[0].Name, head.Args[1]
	case head.Is("library_directory", 1):
		return "library", head.Args[0]
	}
	return "", nil
}

func isSearchPathHook(k Key) bool {
	return k == Key{User, "file_search_path", 2} || k == Key{User, "library_directory", 1}
}

// noteSearchPath handles a fact, and reports whether it is a search path.
func (r *fileReader) noteSearchPath(module string, fact *prolog.Term) bool {
	alias, folder := searchPathOf(fact)
	if folder == nil || module != User {
		return false
	}
	if spec, ok := specOf(folder, nil); ok {
		r.addSearchPath(alias, spec)
	}
	return true
}

func (r *fileReader) addSearchPath(alias string, folder fileSpec) {
	if p := (searchPath{alias: alias, folder: folder}); !r.added[p] {
		if r.added == nil {
			r.added = map[searchPath]bool{}
		}
		r.added[p] = true
		r.ask(request{kind: addSearchPath, alias: alias, spec: folder, conditional: r.inRule > 0})
	}
}

func mentionsSearchPath(text string) bool {
	return strings.Contains(text, "file_search_path") || strings.Contains(text, "library_directory")
}

func (r *fileReader) setsPaths() bool {
	if r.mentionsPaths == maybe {
		r.mentionsPaths = truthOf(mentionsSearchPath(r.file.Text))
	}
	return r.mentionsPaths == yes
}

// followDirective evaluates a directive for its search paths and operators, and keeps the file names that it computes.
func (r *fileReader) followDirective(goal *prolog.Term) {
	r.paths = nil
	e := r.newEvaluator(false)
	e.run(r.module, goal, func() {
		for name, v := range e.top.values {
			if _, known := r.paths[name]; !known && isText(v.resolved().Term) {
				if r.paths == nil {
					r.paths = map[string]string{}
				}
				r.paths[name] = v.resolved().Name
			}
		}
	})
}

// followPathRules evaluates the rules for search paths. That waits until a file is looked for, as they may call later clauses.
func (r *fileReader) followPathRules() {
	for _, c := range r.pathRules {
		e := r.newEvaluator(true)
		e.runRule(c, func() {
			if fact := e.settled(value{c.Head, e.top}); fact != nil {
				r.noteSearchPath(User, fact)
			}
		})
	}
}

// followPathSetters evaluates the predicates without arguments that assert search paths, which the file's loader may call.
func (r *fileReader) followPathSetters() {
	r.followPathRules()
	if !r.setsPaths() {
		return
	}
	for _, c := range r.file.Clauses {
		if c.Form == lang.Rule && c.Err == nil && c.Key.Arity == 0 && mentionsSearchPath(c.Text) {
			r.newEvaluator(true).runRule(c, func() {})
		}
	}
}

// path returns the text of a file name, which may be written alias(Path) or Folder/File.
func (e *evaluator) path(v value) (string, bool) {
	if t := e.settled(v); t != nil {
		spec, ok := specOf(t, nil)
		return joinAlias(spec), ok
	}
	return "", false
}

func (e *evaluator) joined(separator string, parts ...value) (string, bool) {
	texts := make([]string, len(parts))
	for i, part := range parts {
		var ok bool
		if texts[i], ok = e.path(part); !ok {
			return "", false
		}
	}
	return strings.Join(texts, separator), true
}

func (e *evaluator) elements(list value) (items []value) {
	for ; list.Is(prolog.Cons, 2) && e.spend(); list = list.arg(1) {
		items = append(items, list.arg(0))
	}
	return items
}

// computePath follows the built-ins that make one file name from others, and reports whether the goal is one.
func (e *evaluator) computePath(goal value, next func()) bool {
	result, path, ok := e.pathGoal(goal)
	switch {
	case result.Term == nil:
		return false
	case ok && result.Kind == prolog.Variable && len(path) <= maxPathLength:
		e.unifying(result, atomValue(path), next)
	default:
		next()
	}
	return true
}

// pathGoal returns the argument that a goal binds, and to what.
func (e *evaluator) pathGoal(goal value) (result value, path string, ok bool) {
	own, arg := e.file.Path, goal.arg
	switch (indicator{goal.Name, len(goal.Args)}) {
	case indicator{"prolog_load_context", 2}:
		if arg(0).Is("directory", 0) {
			return arg(1), filepath.Dir(own), true
		}
		return arg(1), own, arg(0).Is("file", 0) || arg(0).Is("source", 0)
	case indicator{"source_location", 2}:
		return arg(0), own, true
	case indicator{"source_file", 2}:
		_, head := lang.Unqualified("", arg(0).Term)
		return arg(1), own, e.byKey[Key{e.module, head.Name, len(head.Args)}] != nil
	case indicator{"module_property", 2}:
		if arg(1).Is("file", 1) {
			return arg(1).arg(0), own, arg(0).Is(e.module, 0)
		}
	case indicator{"working_directory", 2}:
		return arg(0), ".", true
	case indicator{"file_search_path", 2}:
		return arg(1), joinAlias(fileSpec{arg(0).Name, "."}), arg(0).Kind == prolog.Atom
	case indicator{"file_directory_name", 2}:
		if path, ok = e.path(arg(0)); !filepath.IsAbs(path) {
			return arg(1), path + "/..", ok
		}
		return arg(1), filepath.Dir(path), ok
	case indicator{"absolute_file_name", 2}, indicator{"expand_file_search_path", 2}, indicator{"atom_string", 2}, indicator{"prolog_to_os_filename", 2}:
		path, ok = e.path(arg(0))
		return arg(1), path, ok
	case indicator{"absolute_file_name", 3}:
		return e.absoluteName(goal)
	case indicator{"relative_file_name", 3}:
		path, ok = e.joined("/../", arg(1), arg(2))
		return arg(0), path, ok
	case indicator{"directory_file_path", 3}:
		if whole, known := e.path(arg(2)); known {
			return arg(0), whole + "/..", true
		}
		path, ok = e.joined("/", arg(0), arg(1))
		return arg(2), path, ok
	case indicator{"atom_concat", 3}, indicator{"string_concat", 3}:
		path, ok = e.joined("", arg(0), arg(1))
		return arg(2), path, ok
	case indicator{"atomic_list_concat", 2}:
		path, ok = e.joined("", e.elements(arg(0))...)
		return arg(1), path, ok && path != ""
	case indicator{"atomic_list_concat", 3}:
		path, ok = e.joined(arg(1).Name, e.elements(arg(0))...)
		return arg(2), path, ok && path != "" && isText(arg(1).Term)
	case indicator{"format", 3}:
		if arg(0).Is("atom", 1) || arg(0).Is("string", 1) {
			path, ok = e.formatted(arg(1), e.elements(arg(2)))
			return arg(0).arg(0), path, ok
		}
	}
	return value{}, "", false
}

func (e *evaluator) absoluteName(goal value) (result value, path string, ok bool) {
	result, options := goal.arg(1), goal.arg(2)
	if lang.IsList(result.Term) {
		result, options = options, result
	}
	path, ok = e.path(goal.arg(0))
	for _, o := range e.elements(options) {
		if o.Is("relative_to", 1) && ok && splitAlias(path).alias == "" && !filepath.IsAbs(path) {
			base, known := e.path(o.arg(0))
			if base == e.file.Path {
				base = filepath.Dir(base)
			}
			path, ok = base+"/"+path, known
		}
	}
	return result, path, ok
}

// formatted follows format/3 for text that only ~w and ~a fill in.
func (e *evaluator) formatted(format value, args []value) (string, bool) {
	pieces := strings.Split(strings.ReplaceAll(format.Name, "~a", "~w"), "~w")
	if !isText(format.Term) || len(pieces) != len(args)+1 || slices.ContainsFunc(pieces, func(p string) bool { return strings.Contains(p, "~") }) {
		return "", false
	}
	parts := []value{atomValue(pieces[0])}
	for i, arg := range args {
		parts = append(parts, arg, atomValue(pieces[i+1]))
	}
	return e.joined("", parts...)
}
