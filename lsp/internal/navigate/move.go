package navigate

import (
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

// Move is a file or a folder that is about to get another path.
type Move struct{ From, To string }

type moves []Move

// after returns where a file or a folder will be.
func (ms moves) after(old string) string {
	moved, longest := old, 0
	for _, m := range ms {
		if rest, ok := below(m.From, old); ok && len(m.From) > longest {
			moved, longest = filepath.Join(m.To, rest), len(m.From)
		}
	}
	return moved
}

// MoveFiles returns the edits, sorted by path, after which each directive still loads the file that it did.
// They are to be applied before the moves.
func MoveFiles(files map[string]*project.File, all []Move) (edits []source.Edit) {
	ms := moves(all)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		f := files[name]
		for _, link := range f.Links {
			if link.Path == "" || ms.after(f.Path) == f.Path && ms.after(link.Path) == link.Path {
				continue
			}
			old, ok := parseFileName(textAt(f, link.Span), f.SyntaxAt(int(link.Span.Start)))
			if !ok {
				continue
			}
			if renamed := ms.rename(old, f.Path, link.Path); renamed != old {
				edits = append(edits, source.Edit{Place: xref.PlaceOf(f, link.Span), Text: renamed.String()})
			}
		}
	}
	return edits
}

// rename returns the name by which a file will load a target. It counts from the same folder if it can.
func (ms moves) rename(name fileName, from, target string) fileName {
	extension, ok := strings.CutPrefix(filepath.Base(target), path.Base(name.path))
	if !ok {
		extension = ""
	}
	written, own := filepath.FromSlash(name.path)+extension, filepath.Dir(from)
	newPath := ms.after(target)
	if !filepath.IsAbs(written) {
		// The name may count from a search path, or from the folder in which the program is run.
		base, found := strings.CutSuffix(target, string(filepath.Separator)+filepath.Clean(written))
		if rest, ok := below(ms.after(base), newPath); found && ok && (name.alias != "" || base != own) {
			newPath = rest
		} else if newPath == target && name.alias != "" {
			return name
		} else if rest, err := filepath.Rel(filepath.Dir(ms.after(from)), newPath); err == nil {
			name.alias, newPath = "", rest
		}
	}
	if newPath == filepath.Clean(written) {
		return name
	}
	// Every system tries .pl, but not the other extensions.
	if now := filepath.Ext(newPath); extension != "" && (now == extension || now == ".pl") {
		newPath = strings.TrimSuffix(newPath, now)
	}
	if strings.HasPrefix(name.path, "./") && filepath.IsLocal(newPath) {
		newPath = "./" + newPath
	}
	name.path = filepath.ToSlash(newPath)
	return name
}

func below(folder, name string) (rest string, ok bool) {
	rest, err := filepath.Rel(folder, name)
	return rest, err == nil && filepath.IsLocal(rest)
}

// fileName is a file as a directive spells it: alias(path), or a plain path.
type fileName struct {
	alias, path string
	// quote is the mark around the path, or 0 if it is written as a/b/c.
	quote  byte
	syntax *prolog.Syntax
}

// parseFileName fails on a name that is computed.
func parseFileName(text string, syntax *prolog.Syntax) (name fileName, ok bool) {
	t, err := prolog.ParseTerm(text, syntax)
	if err != nil {
		return name, false
	}
	if name.syntax = syntax; t.Kind == prolog.Compound && len(t.Args) == 1 {
		name.alias, t = t.Name, t.Args[0]
	}
	if first := text[t.Span.Start]; len(t.Args) == 0 && (first == '\'' || first == '"') {
		name.quote = first
	}
	var segments []string
	ok = true
	t.Walk(func(t *prolog.Term) bool {
		if !t.Is("/", 2) {
			segments, ok = append(segments, t.Name), ok && t.Kind != prolog.Variable && t.Kind != prolog.Compound
		}
		return true
	})
	name.path = strings.Join(segments, "/")
	return name, ok
}

func (n fileName) String() string {
	text := n.path
	// Only SWI-Prolog reads a/b as a path where there is no alias.
	needsQuotes := n.alias == "" && n.syntax.Dialect() != prolog.SWI && strings.Contains(text, "/")
	for segment := range strings.SplitSeq(text, "/") {
		isWord := segment != "" && 'a' <= segment[0] && segment[0] <= 'z' && xref.Quote(segment) == segment
		needsQuotes = needsQuotes || !isWord || n.syntax.IsOperator(segment)
	}
	if n.quote != 0 || needsQuotes {
		mark := "'"
		if n.quote != 0 {
			mark = string(n.quote)
		}
		text = mark + strings.NewReplacer(`\`, `\\`, mark, mark+mark, "\n", `\n`).Replace(text) + mark
	}
	if n.alias == "" {
		return text
	}
	return xref.Quote(n.alias) + "(" + text + ")"
}
