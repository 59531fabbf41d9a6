package analysis_test

import (
	"context"
	"fmt"
	"log"

	"shlin/analysis"
	"shlin/analysis/settings"
	"shlin/prolog/project"
)

func Example() {
	ctx := context.Background()
	program, err := project.Load(ctx, "../testdata/examples/accidental_alias.pl")
	if err != nil {
		log.Fatal(err)
	}
	result, err := analysis.NewSession().Analyze(ctx, program, settings.Default())
	if err != nil {
		log.Fatal(err)
	}
	clause := program.Resolve(project.User, "aliased_board", 1).Predicate.Clauses[0]
	for _, literal := range result.Clause(clause).Literals {
		fmt.Println(clause.Text[literal.Span.Start:literal.Span.End], "leaves linear:", literal.After.Linear)
	}
	// Output:
	// row(Row) leaves linear: [Board Row]
	// repeated([1, 2, 3], Row, Board) leaves linear: [Row]
}
