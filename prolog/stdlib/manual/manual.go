// Package manual tells a reader how to call a built-in or a library predicate: its signatures,
// what it does in a sentence, its page on the web, and its source where that is installed.
//
// The signatures are those of the manual and the PlDoc comments of SWI-Prolog 9.0.4
// (https://www.swi-prolog.org), by Jan Wielemaker and its other authors. The summaries, and the
// determinism where they state none, are our own. No table is read before it is asked for.
package manual

import (
	"cmp"
	_ "embed" // for the tables
	"net/url"
	"strconv"
	"strings"
	"sync"

	"shlin/prolog/project"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

//go:generate go run ./internal/generate signatures

// Each line of a table starts with library:name/arity, and tabs part its fields.
var (
	// The fields are the page, the file of a built-in that is written in Prolog, and each signature.
	//go:embed signatures.tsv
	signatureText string
	// The built-ins that are newer than the manual, or that it leaves out. Their modes are our reading of the sources.
	//go:embed supplement.tsv
	supplementText string
	// The fields are how many of a million calls it gets from clauses, and from directives.
	//go:embed calls.tsv
	callText string
	//go:embed summaries.tsv
	summaryText string

	signatures = sync.OnceValue(func() table { return index(signatureText, supplementText) })
	calls      = sync.OnceValue(func() table { return index(callText) })
	summaries  = sync.OnceValue(func() table { return index(summaryText) })
)

type key struct {
	library, name string
	arity         int
}

func keyOf(p *stdlib.Predicate) key { return key{p.Library, p.Name, p.Arity} }

// parseKey reads library:name/arity.
func parseKey(text string) key {
	library, indicator, _ := strings.Cut(text, ":")
	slash := strings.LastIndexByte(indicator, '/')
	arity, _ := strconv.Atoi(indicator[slash+1:])
	return key{library, indicator[:slash], arity}
}

// table holds the rest of each line.
type table map[key]string

func index(texts ...string) table {
	t := make(table, strings.Count(texts[0], "\n"))
	for _, text := range texts {
		for line := range strings.Lines(text) {
			if first, rest, ok := strings.Cut(strings.TrimSuffix(line, "\n"), "\t"); ok {
				t[parseKey(first)] = rest
			}
		}
	}
	return t
}

// Entry is what the binary knows of a predicate. Any field may be empty.
type Entry struct {
	// Modes have no File. Those of a nonterminal include its two lists.
	Modes       []project.Mode
	Nonterminal bool
	// Summary is one sentence of plain text.
	Summary string
	// Library is where it comes from, or stdlib.System.
	Library string
	// Link is the address of its page in the manual of the Prolog that System names.
	Link, System string

	name string
	// boot is the file under the system's home that defines a built-in.
	boot string
}

// Signatures writes each mode as the heading of a PlDoc comment.
func (e Entry) Signatures() (lines []string) {
	for _, mode := range e.Modes {
		var args []string
		for _, arg := range mode.Args {
			args = append(args, strings.TrimSuffix(arg.Indicator+arg.Name+":"+arg.Type, ":"))
		}
		if e.Nonterminal {
			args = args[:len(args)-2]
		}
		line := e.name
		switch {
		case len(args) == 2 && (e.name == "is" || e.name == "," || strings.Trim(e.name, `#*+-./:;<=>?@\^`) == ""):
			line = args[0] + " " + e.name + " " + args[1]
		case len(args) > 0:
			line += "(" + strings.Join(args, ", ") + ")"
		}
		if e.Nonterminal {
			line += "//"
		}
		if mode.Det != "" {
			line += " is " + mode.Det
		}
		lines = append(lines, line)
	}
	return lines
}

// of returns a predicate's entry in SWI-Prolog.
func of(p *stdlib.Predicate) Entry {
	e := Entry{Summary: summaries()[keyOf(p)], Library: p.Library, System: "SWI-Prolog", name: p.Name}
	p = documented(p)
	line, ok := signatures()[keyOf(p)]
	if !ok {
		return e
	}
	fields := strings.Split(line, "\t")
	e.setModes(fields[2:])
	if own := determinism()[keyOf(p)]; own != "" {
		for i := range e.Modes {
			e.Modes[i].Det = own
		}
	}
	e.Link, e.boot = link(p, fields[0], e.Nonterminal), fields[1]
	return e
}

// documented returns p, or if a library such as http/http_server only hands it on, the one in the same package that has a signature.
func documented(p *stdlib.Predicate) *stdlib.Predicate {
	if folder, _, inPackage := strings.Cut(p.Library, "/"); inPackage && folder != "dialect" && signatures()[keyOf(p)] == "" {
		for _, other := range stdlib.Providers(p.Name, p.Arity) {
			if strings.HasPrefix(other.Library, folder+"/") && signatures()[keyOf(other)] != "" {
				return other
			}
		}
	}
	return p
}

func (e *Entry) setModes(signatures []string) {
	e.Modes = make([]project.Mode, len(signatures))
	for i, signature := range signatures {
		e.Modes[i], e.Nonterminal = parseSignature(signature)
	}
}

// parseSignature reads (Args)[//][ is Det], in which only the commas between arguments have a space after them.
func parseSignature(text string) (mode project.Mode, nonterminal bool) {
	end := strings.LastIndexByte(text, ')')
	rest, nonterminal := strings.CutPrefix(text[end+1:], "//")
	mode.Det = strings.TrimPrefix(rest, " is ")
	if list := text[1:end]; list != "" {
		for arg := range strings.SplitSeq(list, ", ") {
			named := strings.TrimLeft(arg, "+-?@:!")
			name, typ, _ := strings.Cut(named, ":")
			mode.Args = append(mode.Args, project.ModeArg{Indicator: arg[:len(arg)-len(named)], Name: name, Type: typ})
		}
	}
	if nonterminal {
		mode.Args = append(mode.Args, project.ModeArg{Indicator: "?", Name: "List"}, project.ModeArg{Indicator: "?", Name: "Rest"})
	}
	return mode, nonterminal
}

// link makes an address of a page, which is "man" for the predicate's own in the reference
// manual, "man:name/arity" for another's, and "doc" for one that is made of its PlDoc comment.
func link(p *stdlib.Predicate, page string, nonterminal bool) string {
	const site = "https://www.swi-prolog.org/pldoc/"
	escape := func(s string) string { return strings.ReplaceAll(url.QueryEscape(s), "%2F", "/") }
	indicator := xref.Indicator(p.Name, p.Arity, nonterminal)
	arity := strings.TrimPrefix(indicator, xref.Quote(p.Name))
	switch kind, other, _ := strings.Cut(page, ":"); kind {
	case "man":
		return site + "man?predicate=" + escape(cmp.Or(other, p.Name+arity))
	case "doc":
		if l := stdlib.FindLibrary(p.Library); l != nil {
			return site + "doc_for?object=" + escape(xref.Quote(l.Module)+":("+xref.Quote(p.Name)+")"+arity)
		}
	}
	return ""
}

// Frequency estimates the share of a program's calls of built-ins and
// libraries that go to a predicate from its clauses, or from its directives.
func Frequency(p *stdlib.Predicate, inDirectives bool) float64 {
	count, fromDirectives, _ := strings.Cut(cmp.Or(calls()[keyOf(p)], "0\t0"), "\t")
	if inDirectives {
		count = fromDirectives
	}
	n, _ := strconv.Atoi(count)
	return float64(n) / 1e6
}

// Each paragraph is a word, and the predicates that it describes in their usual modes.
//
//go:embed determinism.txt
var determinismText string

var determinism = sync.OnceValue(func() table {
	t := table{}
	for paragraph := range strings.SplitSeq(determinismText, "\n\n") {
		if words := strings.Fields(paragraph); len(words) > 0 && words[0] != "#" {
			for _, word := range words[1:] {
				if library, _, ok := strings.Cut(word, ":"); !ok || stdlib.FindLibrary(library) == nil {
					word = stdlib.System + ":" + word
				}
				t[parseKey(word)] = words[0]
			}
		}
	}
	return t
})
