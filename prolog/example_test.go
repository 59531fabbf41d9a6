package prolog_test

import (
	"fmt"

	"shlin/prolog"
)

func Example() {
	reader := prolog.NewReader("likes(ann, X) :- cat(X).\ncat(tom.\ncat(kit).\n", prolog.NewSyntax(prolog.SWI))
	for clause, ok := reader.Next(); ok; clause, ok = reader.Next() {
		fmt.Println(clause.Offset, clause.Term.Name, "broken:", clause.Err != nil)
	}
	// Output:
	// 0 :- broken: false
	// 25 cat broken: true
	// 34 cat broken: false
}
