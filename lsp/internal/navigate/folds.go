package navigate

import (
	"cmp"
	"slices"
	"strings"

	"shlin/prolog/project"
	"shlin/prolog/xref"
)

// FoldKind tells the sorts of fold apart.
type FoldKind uint8

// The kinds of fold.
const (
	CodeFold FoldKind = iota
	CommentFold
	ImportsFold
)

// Fold is a run of lines, counted from 1, that an editor can hide behind the first.
type Fold struct {
	StartLine, EndLine int
	Kind               FoldKind
}

// Folds returns a file's predicates, clauses, comments, imports, units of tests and branches
// of conditional compilation, in order. Of those that start on one line it keeps the longest.
func Folds(f *project.File) []Fold {
	s := folder{file: f}
	s.addUnits()
	s.addBlocks()
	s.addComments()
	slices.SortFunc(s.folds, func(a, b Fold) int { return cmp.Or(a.StartLine-b.StartLine, b.EndLine-a.EndLine) })
	return slices.CompactFunc(s.folds, func(a, b Fold) bool { return a.StartLine == b.StartLine })
}

type folder struct {
	file  *project.File
	folds []Fold
}

func (s *folder) line(offset int) int {
	line, _ := s.file.Lines.Position(offset)
	return line
}

func (s *folder) add(fold Fold) {
	if fold.StartLine < fold.EndLine {
		s.folds = append(s.folds, fold)
	}
}

// addUnits adds each unit, and each run of imports or of one predicate's clauses.
func (s *folder) addUnits() {
	var run Fold
	var runKey project.Key
	for u := range xref.Units(s.file) {
		fold, key := Fold{StartLine: s.line(u.Offset), EndLine: s.line(u.End() - 1)}, project.Key{}
		if u.Directive != nil && xref.IsImport(u.Directive) {
			fold.Kind = ImportsFold
		} else if u.Rule != nil && !u.Rule.Key.IsTest() {
			key = u.Rule.Key
		}
		s.add(fold)
		if key == runKey && fold.Kind == run.Kind && (key.Name != "" || fold.Kind == ImportsFold) {
			run.EndLine = fold.EndLine
		} else {
			s.add(run)
			run, runKey = fold, key
		}
	}
	s.add(run)
}

// addBlocks adds what lies between a pair of directives. The closing one stays in sight.
func (s *folder) addBlocks() {
	var open []int
	for _, d := range s.file.Directives {
		name, line := xref.Written(d).Name, s.line(d.Offset)
		if (name == "elif" || name == "else" || name == "endif" || name == "end_tests") && len(open) > 0 {
			s.add(Fold{StartLine: open[len(open)-1], EndLine: line - 1})
			open = open[:len(open)-1]
		}
		if name == "if" || name == "elif" || name == "else" || name == "begin_tests" {
			open = append(open, line)
		}
	}
}

// addComments adds each block comment, and each run of lines that hold only a line comment.
func (s *folder) addComments() {
	var run Fold
	for _, comment := range s.file.Comments {
		fold := Fold{s.line(int(comment.Start)), s.line(int(comment.End) - 1), CommentFold}
		switch {
		case s.file.Text[comment.Start] != '%':
			s.add(fold)
		case strings.TrimLeft(s.file.Text[s.file.Lines.Start(fold.StartLine):comment.Start], " \t") != "":
		case run.StartLine > 0 && fold.StartLine == run.EndLine+1:
			run.EndLine++
		default:
			s.add(run)
			run = fold
		}
	}
	s.add(run)
}
