package manual

import (
	"embed"
	"net/url"
	"strings"
	"sync"

	"shlin/prolog"
	"shlin/prolog/stdlib"
)

// Each table has the fields of signatures.tsv. Names, modes and types are those of GNU Prolog's manual, by Daniel Diaz,
// and of the sources of Scryer Prolog, by Mark Thom and others, and of Ciao, by its development team.
//
//go:embed gnu.tsv scryer.tsv ciao.tsv sicstus.tsv
var dialectTables embed.FS

// system is a Prolog other than SWI-Prolog.
type system struct {
	name string
	// site, if there is one, is followed by a predicate's page.
	site string
	rows func() map[key]dialectRow
}

type dialectRow struct{ library, fields string }

var systems = map[prolog.Dialect]system{
	prolog.GNU:     {"GNU Prolog", "http://www.gprolog.org/manual/gprolog.html#", rowsOf(prolog.GNU)},
	prolog.Scryer:  {"Scryer Prolog", "https://www.scryer.pl/", rowsOf(prolog.Scryer)},
	prolog.Ciao:    {"Ciao", "", rowsOf(prolog.Ciao)},
	prolog.SICStus: {"SICStus Prolog", "", rowsOf(prolog.SICStus)},
}

// rowsOf indexes a table without its libraries, because SWI-Prolog's predicate stands for another system's of the same name.
func rowsOf(dialect prolog.Dialect) func() map[key]dialectRow {
	return sync.OnceValue(func() map[key]dialectRow {
		text, _ := dialectTables.ReadFile(string(dialect) + ".tsv")
		rows := map[key]dialectRow{}
		for k, fields := range index(string(text)) {
			rows[key{name: k.name, arity: k.arity}] = dialectRow{k.library, fields}
		}
		return rows
	})
}

// In returns a predicate's entry for a reader of a dialect, with that system's library, page and signatures where they are known.
// A predicate that has a summary keeps the signatures whose names the summary uses.
func In(dialect prolog.Dialect, p *stdlib.Predicate) Entry {
	e := of(p)
	s, known := systems[dialect]
	if !known {
		return e
	}
	row, known := s.rows()[key{name: p.Name, arity: p.Arity}]
	if !known {
		return e
	}
	fields := strings.Split(row.fields, "\t")
	if e.Library = row.library; e.Summary == "" {
		e.setModes(fields[2:])
	}
	if page := fields[0]; s.site != "" {
		if strings.HasSuffix(s.site, "#") {
			page = url.QueryEscape(page)
		}
		e.System, e.Link = s.name, s.site+page
	}
	return e
}
