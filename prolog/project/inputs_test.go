package project

import (
	"strings"
	"testing"

	"shlin/prolog"
)

func TestInputs(t *testing.T) {
	tr := tree{t, absolute("../../testdata/inputs")}
	load := func(name, files, diagnostics string) *Program {
		p, err := NewWorkspace(Options{}).Snapshot().Load(t.Context(), tr.path(name))
		if err != nil {
			t.Fatal(err)
		}
		tr.expect(name, fileList(p), files)
		tr.expect(name, diagnosticList(p), diagnostics)
		return p
	}
	load("02-ops-from-parent-part.pl", "02-ops-from-parent.pl* 02-ops-from-parent-part.pl*", "")
	p := load("03-exported-ops.pl", "03-exported-ops.pl* 03-exported-ops-lib.pl", "")
	tr.expect("03", meaning(p, "user:ends/3")+" "+meaning(p, "user:stop_zone/2"), "route_ops:ends user:stop_zone")
	p = load("05-päth with space.pl", "05-päth with space.pl*", "")
	tr.expect("05", predicateList(p), "wrap/2 ship/1")
	p = load("08-half-typed.pl", "08-half-typed.pl*", "08-half-typed.pl:6:syntax:error")
	tr.expect("08", predicateList(p), "first/2 second/2 last_of/2")
	p = load("17-perl-not-prolog.pl", "17-perl-not-prolog.pl*", "17-perl-not-prolog.pl:1:load:info")
	tr.expect("17", predicateList(p), "")
	p = load("19-ciao-header.pl", "19-ciao-header.pl*", "")
	tr.expect("19", predicateList(p), "19-ciao-header:dup/2,exported")
	if f := p.Files[0]; f.Dialect != prolog.Ciao || f.Directives[1].Declaration || !f.Directives[1].Goal.Is("entry", 1) {
		t.Errorf("19 is read as %s, with the directive %+v", f.Dialect, f.Directives[1])
	}
	paths, err := Scan(t.Context(), tr.root)
	if all := strings.Join(paths, " "); err != nil || strings.Contains(all, "17-") || !strings.Contains(all, "19-") {
		t.Errorf("Scan gives %s, %v", all, err)
	}
}
