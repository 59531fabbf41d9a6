package format

import "shlin/prolog"

func beginsDirective(name string) bool  { return name == ":-" || name == "?-" }
func isNegation(t *prolog.Term) bool    { return t.Is(`\+`, 1) }
func isConjunction(t *prolog.Term) bool { return t.Is(",", 2) }
func isControl(t *prolog.Term) bool     { return isConjunction(t) || isBranching(t) }
func isBranching(t *prolog.Term) bool   { return isBranchOperator(t.Name) }
func isBranchOperator(name string) bool {
	return name == ";" || name == "|" || name == "->" || name == "*->"
}
func isNeck(name string) bool {
	return name == ":-" || name == "-->" || name == "=>" || name == "==>" || name == "<=>"
}
func isCHR(t *prolog.Term, s *prolog.Syntax) bool {
	return (t.Name == "<=>" || t.Name == "==>") && s.IsOperator("chr_constraint")
}
func isArrow(name string) bool     { return name == "->" || name == "*->" }
func endsLoop(t *prolog.Term) bool { return t.Is("!", 0) || t.Is("fail", 0) || t.Is("false", 0) }
