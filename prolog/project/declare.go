package project

import (
	"strconv"

	"shlin/prolog"
	"shlin/prolog/lang"
)

func makeDynamic(p *Predicate) { p.Dynamic, p.defined = true, true }

// properties holds the declarations that take predicate indicators. Their names are also the options after "as".
var properties = map[string]func(*Predicate){
	"dynamic":            makeDynamic,
	"thread_local":       makeDynamic,
	"data":               makeDynamic,
	"concurrent":         makeDynamic,
	"multifile":          func(p *Predicate) { p.Multifile, p.defined = true, true },
	"discontiguous":      func(p *Predicate) { p.Discontiguous, p.defined = true, true },
	"impl_defined":       func(p *Predicate) { p.Generated, p.defined = true, true },
	"public":             func(p *Predicate) { p.Public = true },
	"module_transparent": func(p *Predicate) { p.Transparent = true },
	"table":              func(p *Predicate) { p.Tabled = true },
	"volatile":           func(*Predicate) {},
	"det":                func(*Predicate) {},
	"noprofile":          func(*Predicate) {},
	"non_terminal":       func(*Predicate) {},
}

// declare handles the declarations of predicates' properties, and reports whether the goal is one.
func (r *fileReader) declare(module string, goal *prolog.Term) bool {
	switch {
	case len(goal.Args) == 1 && properties[goal.Name] != nil:
		return r.declareProperty(goal.Name, module, goal.Args[0], nil)
	case goal.Is("dynamic", 2):
		return r.declareProperty(goal.Name, module, goal.Args[0], goal.Args[1])
	case goal.Is("meta_predicate", 1), goal.Is("html_meta", 1):
		r.eachHead(goal, module, func(p *Predicate, head *prolog.Term) { p.Meta = metaSpecifiers(head) })
	case goal.Is("block", 1):
		r.eachHead(goal, module, func(p *Predicate, _ *prolog.Term) { p.Blocks = true })
	case goal.Is("redefine_system_predicate", 1):
		r.eachHead(goal, module, func(p *Predicate, _ *prolog.Term) { p.redefined = true })
	default:
		return false
	}
	return true
}

// declareProperty reports whether the text names all the predicates. The options may be nil.
func (r *fileReader) declareProperty(property, module string, specs, options *prolog.Term) (settled bool) {
	settled = true
	for module, spec := range lang.Items(module, specs) {
		if spec.Is("as", 2) && options == nil {
			settled = r.declareProperty(property, module, spec.Args[0], spec.Args[1]) && settled
			continue
		}
		key, name, ok := parseIndicator(module, spec)
		moded := !ok && property == "table" && spec.IsCallable() && !lang.LooksLikeIndicator(spec)
		if moded {
			key, name = Key{module, spec.Name, len(spec.Args)}, spec
		} else if !ok {
			settled = false
			continue
		}
		p := r.predicate(key)
		properties[property](p)
		r.mention(key, property, name)
		if moded {
			r.tableModes(p, module, spec.Args)
		}
		if options != nil {
			applyOptions(p, options)
		}
	}
	return settled
}

func applyOptions(p *Predicate, options *prolog.Term) {
	for _, o := range lang.Items("", options) {
		on := o.Kind == prolog.Atom || len(o.Args) == 1 && o.Args[0].Is("true", 0)
		if set := properties[o.Name]; set != nil && on {
			set(p)
		}
	}
}

func (r *fileReader) tableModes(p *Predicate, module string, written []*prolog.Term) {
	modes := make([]TableMode, len(written))
	for i, mode := range written {
		if modes[i].Indexed = mode.Kind == prolog.Variable || mode.Is("index", 0) || mode.Is("+", 0); !modes[i].Indexed {
			p.TableModes = modes
		}
		if !mode.Is("lattice", 1) && !mode.Is("po", 1) {
			continue
		}
		key, name, ok := parseIndicator(module, mode.Args[0])
		if !ok {
			key.Module, name = lang.Unqualified(module, mode.Args[0])
		}
		if name.IsCallable() {
			modes[i].Aggregator = Key{key.Module, name.Name, map[string]int{"lattice": 3, "po": 2}[mode.Name]}
			r.mention(modes[i].Aggregator, "table", name)
		}
	}
}

// eachHead visits the predicates of a declaration that lists heads, such as foo(+,-).
func (r *fileReader) eachHead(goal *prolog.Term, module string, visit func(*Predicate, *prolog.Term)) {
	for module, head := range lang.Items(module, goal.Args[0]) {
		if head.IsCallable() {
			key := Key{module, head.Name, len(head.Args)}
			r.mention(key, goal.Name, head)
			visit(r.predicate(key), head)
		}
	}
}

// metaSpecifiers puts Ciao's goal and pred(N), and html_meta's html, in the notation of the other systems.
func metaSpecifiers(head *prolog.Term) []string {
	meta := make([]string, len(head.Args))
	for i, arg := range head.Args {
		if arg.Is("pred", 1) {
			arg = arg.Args[0]
		}
		n, err := strconv.Atoi(arg.Name)
		switch {
		case arg.Kind == prolog.Integer && err == nil && 0 <= n && n <= 9:
			meta[i] = arg.Name
		case arg.Is("goal", 0):
			meta[i] = "0"
		case arg.Is("clause", 0) || arg.Is("fact", 0) || arg.Is("spec", 0) || arg.Is("html", 0):
			meta[i] = ":"
		case arg.Kind == prolog.Atom && len(arg.Name) <= 2:
			meta[i] = arg.Name
		default:
			meta[i] = "?"
		}
	}
	return meta
}
