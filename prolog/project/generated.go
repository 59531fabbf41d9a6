package project

import (
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/stdlib"
)

// declareGenerated handles the directives that define predicates without clauses in the text.
func (r *fileReader) declareGenerated(module string, goal *prolog.Term) bool {
	var each func(module string, spec *prolog.Term)
	switch (indicator{goal.Name, len(goal.Args)}) {
	case indicator{"record", 1}:
		each = r.declareRecord
	case indicator{"persistent", 1}:
		each = r.declarePersistent
	case indicator{"chr_constraint", 1}, indicator{"constraints", 1}:
		r.useCHR(module)
		each = r.declareConstraint
	case indicator{"foreign", 1}, indicator{"foreign", 2}:
		each = func(module string, spec *prolog.Term) { r.declareOpaque(module, spec) }
	case indicator{"attribute", 1}:
		r.generate(module, "get_atts", 2, 3)
		r.generate(module, "put_atts", 2, 3)
		return true
	case indicator{"use_rendering", 1}, indicator{"use_rendering", 2}:
		// The program is for SWISH, which brings the arrow that calls R.
		r.setSyntax(r.loader.syntaxes.withOps(r.syntax, stdlib.SWISHOperators()))
		r.generate(module, "<-", 1, 2)
		r.generate(module, "r_download", 0, 1)
		return true
	case indicator{"use_foreign_library", 1}, indicator{"use_foreign_library", 2}, indicator{"load_foreign_library", 1},
		indicator{"load_foreign_library", 2}, indicator{"load_foreign_resource", 1}, indicator{"load_foreign_files", 2}:
		r.hasForeign = true
		r.incomplete = append(r.incomplete, module)
		return true
	default:
		return false
	}
	for module, spec := range lang.Items(module, goal.Args[0]) {
		if spec.IsCallable() {
			each(module, spec)
		}
	}
	return true
}

func (r *fileReader) generate(module, name string, arities ...int) {
	for _, arity := range arities {
		p := r.predicate(Key{module, name, arity})
		p.Generated, p.defined = true, true
	}
}

// declareOpaque takes a predicate indicator or a head.
func (r *fileReader) declareOpaque(module string, spec *prolog.Term) Key {
	if spec.Is("#", 2) {
		spec = spec.Args[0]
	}
	key, name, ok := parseIndicator(module, spec)
	if !ok {
		key, name = Key{module, spec.Name, len(spec.Args)}, spec
	}
	r.generate(key.Module, key.Name, key.Arity)
	r.mention(key, "generated", name)
	return key
}

// useCHR follows library(chr), which gives a module the predicates of its run-time library too.
func (r *fileReader) useCHR(module string) {
	if !r.usesCHR {
		r.imports = append(r.imports, importation{into: module, from: "chr/chr_runtime", isLibrary: true})
	}
	r.usesCHR = true
}

// declareConstraint declares a constraint of CHR, whose rules may fire long after the call.
func (r *fileReader) declareConstraint(module string, spec *prolog.Term) {
	r.predicate(r.declareOpaque(module, spec)).Blocks = true
}

// declarePersistent follows library(persistency).
func (r *fileReader) declarePersistent(module string, spec *prolog.Term) {
	r.declareOpaque(module, spec)
	makeDynamic(r.predicate(Key{module, spec.Name, len(spec.Args)}))
	for _, prefix := range [...]string{"assert_", "asserta_", "retract_", "retractall_"} {
		r.generate(module, prefix+spec.Name, len(spec.Args))
	}
}

// noteForeignFact handles SICStus Prolog's foreign/2,3, which are facts and not directives.
func (r *fileReader) noteForeignFact(module string, head *prolog.Term) {
	if r.file.Dialect == prolog.SICStus && (head.Is("foreign", 2) || head.Is("foreign", 3)) {
		if spec := head.Args[len(head.Args)-1]; spec.IsCallable() {
			r.declareOpaque(module, spec)
		}
	}
}
