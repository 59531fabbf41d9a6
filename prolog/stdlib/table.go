package stdlib

import (
	_ "embed" // for the table
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
)

// Each line is a name, an arity, and for each library that offers the predicate a field
// "library flags meta origin". A hook has the field ":module".
//
//go:embed predicates.tsv
var predicateText string

// offer is a predicate as one library exports it.
type offer struct {
	library   string
	predicate *Predicate
}

// row is a parsed line of the table.
type row struct {
	offers           []offer
	hookOf           []string
	system, autoload *Predicate
	// hook stands for the predicate in the modules of hookOf.
	hook *Predicate
}

// line is parsed when it is first asked for: a small program needs few, and BenchmarkTable shows what all would cost.
type line struct {
	text   string
	parsed atomic.Pointer[row]
}

type table struct {
	lines       []line
	byIndicator map[indicator]*line
}

var predicates = sync.OnceValue(newTable)

func newTable() table {
	count := strings.Count(predicateText, "\n")
	t := table{make([]line, count), make(map[indicator]*line, count)}
	rest := predicateText
	for i := range t.lines {
		l := &t.lines[i]
		l.text, rest, _ = strings.Cut(rest, "\n")
		name, fields, _ := strings.Cut(l.text, "\t")
		digits, _, _ := strings.Cut(fields, "\t")
		arity, _ := strconv.Atoi(digits)
		t.byIndicator[indicator{name, arity}] = l
	}
	return t
}

var noRow = &row{}

// lookup never returns nil.
func lookup(name string, arity int) *row {
	if l := predicates().byIndicator[indicator{name, arity}]; l != nil {
		return l.row()
	}
	return noRow
}

func (l *line) row() *row {
	if l.parsed.Load() == nil {
		l.parsed.CompareAndSwap(nil, parseRow(l.text))
	}
	return l.parsed.Load()
}

func parseRow(text string) *row {
	fields := strings.Split(text, "\t")
	arity, _ := strconv.Atoi(fields[1])
	r := &row{}
	var reexports [][2]string
	for _, field := range fields[2:] {
		if module, ok := strings.CutPrefix(field, ":"); ok {
			r.hookOf = append(r.hookOf, module)
			r.hook = &Predicate{Library: System, Name: fields[0], Arity: arity}
			continue
		}
		var parts [4]string
		copy(parts[:], strings.Split(field, " "))
		library, flags, meta, origin := parts[0], parts[1], parts[2], parts[3]
		if origin != "" {
			reexports = append(reexports, [2]string{library, origin})
			continue
		}
		p := &Predicate{
			Library: library, Name: fields[0], Arity: arity,
			Autoload: strings.Contains(flags, "a"), ISO: strings.Contains(flags, "i"), Transparent: strings.Contains(flags, "t"),
		}
		if meta != "" {
			p.Meta = strings.Split(meta, ",")
		}
		r.offers = append(r.offers, offer{library, p})
		if library == System {
			r.system = p
		} else if p.Autoload {
			r.autoload = p
		}
	}
	for _, reexport := range reexports {
		if p := r.find(reexport[1]); p != nil {
			r.offers = append(r.offers, offer{reexport[0], p})
		}
	}
	return r
}

func (r *row) find(library string) *Predicate {
	for _, o := range r.offers {
		if o.library == library {
			return o.predicate
		}
	}
	return nil
}
