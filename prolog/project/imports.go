package project

import (
	"cmp"
	"slices"

	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
)

// importation is one module's import from another, or from a library.
type importation struct {
	into, from string
	isLibrary  bool
	reexport   bool
	filter     importFilter
}

// importFilter is an import list. The zero filter lets everything in.
type importFilter struct {
	// only is set if what is not listed stays out.
	only bool
	// listed maps a predicate to its name in the importer, which is empty if it stays out.
	listed []renaming
	// operators holds the names in op/3 patterns; the empty name matches all.
	operators []string
}

type renaming struct {
	indicator
	as string
}

func (f importFilter) passOperators(ops []operator) []operator {
	if !f.only && f.operators == nil {
		return ops
	}
	return slices.DeleteFunc(slices.Clone(ops), func(op operator) bool {
		if op == anyOperator {
			return f.only && f.operators == nil
		}
		return f.only != (slices.Contains(f.operators, "") || slices.Contains(f.operators, op.Name))
	})
}

// loadDirective handles the built-ins that load files, and [Files], and reports whether the text names all the files.
func (r *fileReader) loadDirective(module string, goal *prolog.Term) (settled bool) {
	files, q := goal.Args[0], request{kind: loadFile, reexport: goal.Name == "reexport"}
	var list *prolog.Term
	switch {
	case goal.Name == prolog.Cons:
		files = goal
	case goal.Name == "include":
		q.kind = includeFile
	case goal.Is("use_module", 3):
		files, list = goal.Args[1], goal.Args[2]
	case goal.Is("load_files", 2):
		list = option(goal.Args[1], "imports")
		reexport := option(goal.Args[1], "reexport")
		q.reexport = reexport != nil && reexport.Is("true", 0)
	case len(goal.Args) == 2:
		list = goal.Args[1]
	}
	q.lazy = goal.Is("autoload", 1)
	settled = true
	for q.module, files = range lang.Items(module, files) {
		spec, ok := specOf(files, r.paths)
		if !ok {
			settled = false
			r.incomplete = append(r.incomplete, q.module)
			r.doubtOperators(q.module)
			continue
		}
		q.spec, q.filter = spec, parseFilter(list)
		a := r.load(q, files)
		r.mentionImports(list, q.module, a.module)
	}
	return settled
}

func parseFilter(list *prolog.Term) (f importFilter) {
	switch {
	case list == nil:
		return f
	case list.Is("except", 1):
		list = list.Args[0]
	case list.Is(prolog.Cons, 2) || list.Is(prolog.Nil, 0):
		f.only = true
	default:
		return f
	}
	for _, item := range lang.Items("", list) {
		if item.Is("op", 3) {
			name := item.Args[2].Name
			if item.Args[2].Kind != prolog.Atom {
				name = ""
			}
			f.operators = append(f.operators, name)
			continue
		}
		as := ""
		if item.Is("as", 2) {
			item, as = item.Args[0], item.Args[1].Name
		}
		if key, _, ok := parseIndicator("", item); ok {
			if as == "" && f.only {
				as = key.Name
			}
			f.listed = append(f.listed, renaming{indicator{key.Name, key.Arity}, as})
		}
	}
	return f
}

// mentionImports notes the names in an import list, each as the exporting module knows it.
func (r *fileReader) mentionImports(list *prolog.Term, into, from string) {
	if list == nil {
		return
	}
	if list.Is("except", 1) {
		list = list.Args[0]
	}
	if from == "" {
		from = into
	}
	for _, item := range lang.Items("", list) {
		if item.Is("as", 2) {
			item = item.Args[0]
		}
		if key, name, ok := parseIndicator(from, item); ok {
			r.mention(key, "import", name)
		}
	}
}

// load asks for a file and takes in the outcome. The term is the file's name, or nil if the text has none.
func (r *fileReader) load(q request, name *prolog.Term) answer {
	r.followPathRules()
	q.emulated, q.conditional, q.offset = r.emulated, r.conditional(), r.current.Offset
	q.syntax, q.elsewhere = r.syntax, q.module != r.module
	a := r.ask(q)
	r.setSyntax(a.syntax)
	switch {
	case a.library != "":
		r.imports = append(r.imports, importation{into: q.module, from: a.library, isLibrary: true, reexport: q.reexport, filter: q.filter})
	case a.module != "":
		r.imports = append(r.imports, importation{into: q.module, from: a.module, reexport: q.reexport, filter: q.filter})
	}
	if q.spec == (fileSpec{"library", "chr"}) {
		r.useCHR(q.module)
	}
	if a.incomplete {
		r.incomplete = append(r.incomplete, q.module)
		if q.reexport {
			r.exportsUnseen = append(r.exportsUnseen, q.module)
		}
	}
	if name == nil {
		return a
	}
	r.file.Links = append(r.file.Links, Link{Span: r.place(name.Span), Path: a.path, Library: a.library, sought: a.sought})
	if a.problem != "" && r.current.Err == nil && !r.guarded && r.inclusion() == yes {
		severity := source.Warning
		if a.unknown {
			severity = source.Info
		}
		r.report(r.place(name.Span), severity, CodeLoad, a.problem)
		r.unseen = append(r.unseen, int(r.place(name.Span).Start))
	}
	return a
}

// expectDialect follows SWI-Prolog, which loads a library that emulates the other system.
func (r *fileReader) expectDialect(dialect *prolog.Term) {
	if r.emulated = dialect.Name; dialect.Is("swi", 0) {
		r.emulated = ""
		return
	}
	r.load(request{kind: loadFile, module: r.module, spec: fileSpec{"library", "dialect/" + dialect.Name}}, nil)
}

// usePackage follows one of Ciao's packages. Most have operators, predicates and an expansion of their own.
func (r *fileReader) usePackage(name *prolog.Term) {
	spec, ok := specOf(name, nil)
	if !ok {
		return
	}
	operators, plain := stdlib.CiaoPackage(spec.path)
	if r.setSyntax(r.loader.syntaxes.withOps(r.syntax, operators)); plain {
		return
	}
	r.file.rewrittenFrom = cmp.Or(r.file.rewrittenFrom, r.currentEnd())
	if spec.path == "fsyntax" || spec.path == "functional" {
		r.hasFunctions = true
		return
	}
	r.incomplete = append(r.incomplete, r.module)
	r.load(request{kind: loadFile, module: r.module, spec: fileSpec{"library", spec.path}}, nil)
	if operators == nil {
		r.doubtOperators(r.module)
	}
}
