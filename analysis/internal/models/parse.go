package models

import (
	"fmt"
	"slices"
	"strings"

	"shlin/analysis/internal/ir"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
)

// index finds each name's clauses without parsing them. So a clause must start
// in the first column, with its head in prefix form, and go on in indented lines.
func (f *file) index() {
	if f.texts != nil {
		return
	}
	f.texts = make(map[string]string, len(f.text)/64)
	name, start, offset := "", 0, 0
	flush := func() {
		if name != "" {
			f.texts[name] += f.text[start:offset]
		}
	}
	for line := range strings.Lines(f.text) {
		if next := headName(line); next != "" && next != name {
			flush()
			name, start = next, offset
		}
		offset += len(line)
	}
	flush()
}

func headName(line string) string {
	if line[0] == '\'' {
		quoted, _, _ := strings.Cut(line[1:], "'")
		return strings.ReplaceAll(quoted, `\\`, `\`)
	}
	if line[0] < 'a' || line[0] > 'z' {
		return ""
	}
	if end := strings.IndexAny(line, "( .\n"); end >= 0 {
		return line[:end]
	}
	return line
}

var signatureKinds = map[string]ir.SignatureKind{"holds": ir.Holds, "required": ir.Required, "succeeds": ir.Succeeds}

func (l *Library) parse(f *file, name string) ([]*Model, error) {
	var models []*Model
	var converter ir.Converter
	reader := prolog.NewReader(f.texts[name], l.syntax)
	for source, ok := reader.Next(); ok; source, ok = reader.Next() {
		if source.Err != nil {
			return nil, fmt.Errorf("%s: %s: %w", f.name, source.Text, source.Err)
		}
		converter.Reset()
		term := converter.Convert(source.Term)
		clause := &ir.Clause{Head: term, Module: modulePrefix + f.name, Vars: len(converter.Names)}
		if term.Is(":=", 2) || term.Is(":-", 2) || term.Is("::", 2) {
			clause.Head, clause.Body, clause.Form = term.Args[0], term.Args[1], lang.Rule
		}
		if clause.Head.Name != name {
			return nil, fmt.Errorf("%s: %s: the head must come first, in prefix form", f.name, source.Text)
		}
		key := project.Key{Module: clause.Module, Name: name, Arity: len(clause.Head.Args)}
		i := slices.IndexFunc(models, func(m *Model) bool { return m.Key == key })
		if i < 0 {
			i, models = len(models), append(models, &Model{Key: key})
		}
		m := models[i]
		switch {
		case term.Is("::", 2):
			kind, ok := signatureKinds[clause.Body.Name]
			if !ok {
				return nil, fmt.Errorf("%s: %s: no such kind of signature", f.name, source.Text)
			}
			m.Signatures = append(m.Signatures, ir.Signature{Kind: kind, Patterns: clause.Head.Args})
		case term.Is(":=", 2):
			m.Macros = append(m.Macros, clause)
		default:
			m.Clauses = append(m.Clauses, clause)
		}
		if m.Macros != nil && m.Clauses != nil {
			return nil, fmt.Errorf("%s: %s/%d has both macros and clauses", f.name, name, key.Arity)
		}
	}
	return models, nil
}
