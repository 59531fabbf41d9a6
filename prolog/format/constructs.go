package format

import (
	"shlin/prolog"
	"shlin/prolog/lang"
)

// The layout groups the constructs by where their operators stand.

func isNegation(t *prolog.Term) bool    { return lang.Goal(t) == lang.Negation }
func isConjunction(t *prolog.Term) bool { return lang.Goal(t) == lang.Conjunction }
func isConnective(t *prolog.Term) bool  { return lang.Goal(t).IsConnective() }
func isBranching(t *prolog.Term) bool   { return isConnective(t) && !isConjunction(t) }

func endsLoop(t *prolog.Term) bool {
	return lang.Goal(t) == lang.Cut || t.Is("fail", 0) || t.Is("false", 0)
}

// These ask of a token what it is as an infix operator, for text that has no term yet.

func isNeck(token string) bool  { return lang.FormNamed(token, 2) != lang.Fact }
func isArrow(token string) bool { return lang.Named(token, 2) == lang.Condition }

func isBranchOperator(token string) bool {
	return isArrow(token) || lang.Named(token, 2) == lang.Disjunction
}
