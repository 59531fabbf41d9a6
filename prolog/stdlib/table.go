package stdlib

import (
	_ "embed" // for the table
	"hash/maphash"
	"strconv"
	"strings"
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
	indicator
	// next is the row that was in its bucket before it.
	next *row

	offers           []offer
	hookOf           []string
	system, autoload *Predicate
	// hook stands for the predicate in the modules of hookOf.
	hook *Predicate
}

// parsed holds the rows that were asked for, by hash. It is one page, since a process pays for each that it touches.
var parsed [512]atomic.Pointer[row]

var seed = maphash.MakeSeed()

func (i indicator) hash() uint64 { return maphash.String(seed, i.name) + uint64(i.arity)*0x10001 }

var noRow = &row{}

// fieldAt returns the text from an offset to the next tab.
func fieldAt(offset int) string {
	return predicateText[offset : offset+strings.IndexByte(predicateText[offset:], '\t')]
}

func nextLine(offset int) int { return offset + strings.IndexByte(predicateText[offset:], '\n') + 1 }

// indicatorAt returns the first two fields of a line.
func indicatorAt(line int) indicator {
	name := fieldAt(line)
	arity, _ := strconv.Atoi(fieldAt(line + len(name) + 1))
	return indicator{name, arity}
}

// lookup never returns nil.
func lookup(name string, arity int) *row {
	wanted := indicator{name, arity}
	hash := wanted.hash()
	if f := present.Load(); f != nil && !f.mayHave(hash) {
		return noRow
	}
	if r := parsed[hash%uint64(len(parsed))].Load().seek(wanted); r != nil {
		return r
	}
	for line := firstLine(name); line < len(predicateText) && fieldAt(line) == name; line = nextLine(line) {
		if indicatorAt(line) == wanted {
			return rowAt(line)
		}
	}
	if present.Load() == nil && misses.Add(1) == missesWorthAFilter {
		present.Store(newFilter())
	}
	return noRow
}

// firstLine bisects the text for the first line that is not before a name.
func firstLine(name string) int {
	line := 0
	for end := len(predicateText); line < end; {
		middle := strings.LastIndexByte(predicateText[:(line+end)/2], '\n') + 1
		if fieldAt(middle) < name {
			line = nextLine(middle)
		} else {
			end = middle
		}
	}
	return line
}

// filter is a Bloom filter of the table. Most names that are looked up are a program's own, and it turns those away.
type filter [1 << 16 / 8]byte

// missesWorthAFilter is about the number of searches that cost as much as building the filter.
const missesWorthAFilter = 400

var (
	present atomic.Pointer[filter]
	misses  atomic.Int64
)

func newFilter() *filter {
	f := new(filter)
	for line := 0; line < len(predicateText); line = nextLine(line) {
		hash := indicatorAt(line).hash()
		for _, bit := range [...]uint16{uint16(hash), uint16(hash >> 16)} {
			f[bit/8] |= 1 << (bit % 8)
		}
	}
	return f
}

func (f *filter) mayHave(hash uint64) bool {
	a, b := uint16(hash), uint16(hash>>16)
	return f[a/8]>>(a%8)&(f[b/8]>>(b%8))&1 != 0
}

func (r *row) seek(wanted indicator) *row {
	for r != nil && (r.arity != wanted.arity || r.name != wanted.name) {
		r = r.next
	}
	return r
}

// rowAt returns the one row of a line.
func rowAt(line int) *row {
	wanted := indicatorAt(line)
	bucket := &parsed[wanted.hash()%uint64(len(parsed))]
	for {
		first := bucket.Load()
		if r := first.seek(wanted); r != nil {
			return r
		}
		r := parseRow(predicateText[line : nextLine(line)-1])
		if r.next = first; bucket.CompareAndSwap(first, r) {
			return r
		}
	}
}

func parseRow(line string) *row {
	fields := strings.Split(line, "\t")
	arity, _ := strconv.Atoi(fields[1])
	r := &row{indicator: indicator{fields[0], arity}}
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
