package project

import (
	"fmt"
	"strings"
	"testing"
)

func TestModes(t *testing.T) {
	for _, c := range []struct{ text, modes, doc string }{
		{"%!  p(+A:list(int), -B) is det.\n%!  p(?A,\n%!    --B) is nondet.\n%\n%   First.\n%     Indented.\np(_,_).",
			"[{+ A list(int)} {- B }]det [{? A } {-- B }]nondet", "First.\n  Indented."},
		{"%% p(+X)// is semidet.\r\n% Text.\r\np(_) --> [].", "[{+ X } {?  } {?  }]semidet", "Text."},
		{"/** p(@X) is det\n *\n * Block.\n */\np(_).", "[{@ X }]det", "Block."},
		{"%! +A =:= -B is det.\n:- redefine_system_predicate(_ =:= _).\n_ =:= _.", "[{+ A } {- B }]det", ""},
		{"%! =~(+Text, +Pattern) is semidet.\n'=~'(_, _).", "[{+ Text } {+ Pattern }]semidet", ""},
		{"%! p/1\n% No mode.\np(_).", "", "No mode."},
		{"%% p is a remark, not a mode\n% p(+X)\np(_).", "", ""},
		{":- mode(p(+, -, ?)).\np(_,_,_).", "[{+  } {-  } {?  }]", ""},
		{":- module(_, _, [assertions]).\n:- pred p(X, Y) : (ground(X), var(Y)) => ground(Y) # \"c\".\n:- pred p/2 : list * var.\np(_,_).",
			"[{++ X ground} {- Y }] [{  list} {-  }]", ""},
	} {
		tr := newTree(t, "-- main.pl\n"+c.text)
		program := tr.load(tr.workspace(), "main.pl")
		p := program.Predicates()[0]
		var modes []string
		for _, m := range p.Modes {
			modes = append(modes, fmt.Sprint(m.Args)+m.Det)
		}
		tr.expect(c.text, strings.Join(modes, " ")+"|"+p.Doc+diagnosticList(program), c.modes+"|"+c.doc)
		for _, m := range program.Files[0].Mentions {
			tr.expect("the text of a mention", program.Files[0].Text[m.Span.Start:m.Span.End], m.Name)
		}
	}
}
