package prolog

import (
	"bytes"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"shlin/prolog/prologtest"
)

func swipl(t testing.TB, args ...string) string {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.Command(prologtest.Tool(t, "swipl"), append([]string{"-f", "none"}, args...)...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("swipl: %v\n%s", err, &stderr)
	}
	return string(out)
}

func swiLibrary(t testing.TB) (paths []string) {
	home := swipl(t, "-g", "current_prolog_flag(home, H), write(H)", "-t", "halt")
	err := filepath.WalkDir(filepath.Join(home, "library")+"/", func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".pl" {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || len(paths) < 100 {
		t.Fatalf("found %d library files in %s: %v", len(paths), home, err)
	}
	return paths
}

func TestLibraryReadsAsInSWI(t *testing.T) {
	paths := swiLibrary(t)
	compared, rejected := compareWithSWI(t, paths)
	t.Logf("%d files, %d clauses compared, %d that SWI-Prolog cannot read without loading code", len(paths), compared, rejected)
	if rejected*50 > compared {
		t.Errorf("SWI-Prolog rejects %d clauses and reads %d: the comparison misses too much", rejected, compared)
	}
}

func TestCornersReadAsInSWI(t *testing.T) {
	if _, rejected := compareWithSWI(t, []string{"testdata/corners.pl"}); rejected > 0 {
		t.Errorf("SWI-Prolog rejects %d clauses", rejected)
	}
}

// Most random strings of tokens are wrong, and the rest find the corners of operator parsing.
func TestRandomTokensReadAsInSWI(t *testing.T) {
	tokens := strings.Fields(`a b X 1 2.0 "s" - - + * ^ = \+ :- dynamic mod is : , , ; | $ f( ( ( ) ) ) [ ] { } [] '-' pre post in both`)
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	text.WriteString(":- op(500, fy, pre), op(500, yf, post), op(500, xfy, in), op(300, xfx, both), op(300, xf, both).\n")
	for range 30_000 {
		text.WriteString([]string{" ", " x = ", " x :- "}[random.IntN(3)] + []string{"a ", "- ", "pre ", "* ", "( "}[random.IntN(5)])
		for range random.IntN(6) {
			text.WriteString(tokens[random.IntN(len(tokens))] + " ")
		}
		text.WriteString(".\n")
	}
	path := filepath.Join(t.TempDir(), "random.pl")
	if err := os.WriteFile(path, []byte(text.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	if compared, _ := compareWithSWI(t, []string{path}); compared < 3000 {
		t.Errorf("only %d clauses are valid", compared)
	}
}

// compareWithSWI checks that each clause that SWI-Prolog reads has the same term and positions here.
func compareWithSWI(t *testing.T, paths []string) (compared, rejected int) {
	var (
		path   string
		reader *Reader
		syntax *Syntax
		chars  []int32
		faults int
	)
	endFile := func() {
		if reader == nil {
			return
		}
		if c, ok := reader.Next(); ok {
			t.Errorf("%s: a clause more than SWI-Prolog reads: %s", path, c.Text)
		}
	}
	for line := range strings.Lines(swipl(t, append([]string{"testdata/read_terms.pl", "--"}, paths...)...)) {
		switch fields := strings.Fields(line); fields[0] {
		case "file":
			endFile()
			path, syntax = fromCodes(fields[1]), NewSyntax(SWI)
			text := readFile(t, path)
			reader, chars = NewReader(text, syntax), characterOffsets(text)
		case "op":
			priority, _ := strconv.Atoi(fields[1])
			syntax = withOp(t, syntax, priority, fields[2], fromCodes(fields[3]))
		case "flag":
			syntax = syntax.WithFlag(fields[1], fields[2])
		case "error":
			rejected++
			reader.Next()
		case "term":
			compared++
			c, ok := reader.Next()
			if !ok {
				t.Fatalf("%s: the clauses end too early", path)
			}
			if fault := differs(c, fields[1:], chars); fault != "" {
				t.Errorf("%s: %s\n%.400s", path, fault, c.Text)
				if faults++; faults == 20 {
					t.FailNow()
				}
			}
		}
		reader.SetSyntax(syntax)
	}
	endFile()
	return compared, rejected
}

var swiKinds = [...]string{"variable", "atomic", "integer", "rational", "float", "string", "compound", "dict", "hole"}

// differs describes the first difference between c and the nodes that SWI-Prolog printed.
func differs(c Placed, nodes []string, chars []int32) (fault string) {
	if c.Err != nil {
		return "false syntax error: " + c.Err.Message
	}
	c.Term.Walk(func(term *Term) bool {
		if fault != "" {
			return false
		}
		node, position, placed := strings.Cut(nodes[0], "@")
		shape, codes, _ := strings.Cut(node, ":")
		nodes = nodes[1:]
		if shape == "quasi/0" && term.Is(QuasiQuotation, 2) {
			return false
		}
		name := fromCodes(codes)
		if name == "." && shape == "compound/2" {
			name = DictAccess
		}
		ourShape := swiKinds[term.Kind] + "/" + strconv.Itoa(len(term.Args))
		ourPosition := fmt.Sprintf("%d-%d", chars[c.Offset+int(term.Span.Start)], chars[c.Offset+int(term.Span.End)])
		if shape != ourShape || name != term.Name || placed && position != ourPosition {
			fault = fmt.Sprintf("got %s %q at %s, want %s %q at %s", ourShape, term.Name, ourPosition, shape, name, position)
		}
		return true
	})
	return fault
}

func fromCodes(codes string) string {
	var text []byte
	for code := range strings.SplitSeq(codes, ".") {
		if n, err := strconv.Atoi(code); err == nil {
			text = appendCode(text, rune(n))
		}
	}
	return string(text)
}

// characterOffsets maps byte offsets to offsets in characters.
func characterOffsets(text string) []int32 {
	offsets := make([]int32, len(text)+1)
	var n int32
	for i := range text {
		offsets[i] = n
		n++
	}
	offsets[len(text)] = n
	return offsets
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	text, err := Decode(data)
	if err != nil {
		t.Fatalf("%s: %v", path, err)
	}
	return text
}

func withOp(t testing.TB, s *Syntax, priority int, kind, name string) *Syntax {
	t.Helper()
	s, err := s.WithOp(priority, kind, name)
	if err != nil {
		t.Fatal(err)
	}
	return s
}
