package bench

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

// generator writes a program of a given size.
type generator func(w io.Writer, n int)

// generate writes a program of one file.
func generate(parent string, write generator, n int) (path string, err error) {
	_, path, err = generateAll(parent, oneFile(write)(n))
	return path, err
}

// generateAll writes files into a folder of their own below parent, so that no other
// generated file is taken for a part of their project. It also returns the first one's path.
func generateAll(parent string, files []generatedFile) (folder, first string, err error) {
	if folder, err = os.MkdirTemp(parent, ""); err != nil {
		return "", "", err
	}
	for _, f := range files {
		if err := f.writeInto(folder); err != nil {
			return "", "", err
		}
	}
	return folder, filepath.Join(folder, files[0].name), nil
}

func (f generatedFile) writeInto(folder string) error {
	path := filepath.Join(folder, f.name)
	if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
		return err
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	defer file.Close()
	w := bufio.NewWriter(file)
	f.write(w, f.n)
	return w.Flush()
}

// unit is a small program with recursion, difference lists and aliasing. Each @ is the number of its copy.
const unit = `
run@(Out) :- pairs@([a,b,c], Ps), flat@(node(leaf(Ps), leaf(_)), Flat, []), rev@(Flat, [], R), link@(R, Out).
pairs@([], []).
pairs@([K|Ks], [K-_|Ps]) :- pairs@(Ks, Ps).
flat@(leaf(X), [X|T], T).
flat@(node(L, R), H, T) :- flat@(L, H, M), flat@(R, M, T).
rev@([], A, A).
rev@([X|Xs], A, R) :- rev@(Xs, [X|A], R).
link@([], []).
link@([X], [X-_]).
link@([X,Y|Zs], [P|Ps]) :- ( X == Y -> P = X-X ; P = X-Y ), link@([Y|Zs], Ps).
`

func units(w io.Writer, n int) {
	for i := range n {
		fmt.Fprintf(w, "top :- run%d(_).\n", i)
	}
	writeUnits(w, n)
}

// clausesInUnit counts the unit's clause of top/0 too.
const clausesInUnit = 11

func clauses(w io.Writer, n int) { units(w, max(n/clausesInUnit, 1)) }

func writeUnits(w io.Writer, n int) {
	for i := range n {
		fmt.Fprint(w, strings.ReplaceAll(unit, "@", fmt.Sprint(i)))
	}
}

func facts(w io.Writer, n int) {
	fmt.Fprint(w, "top :- edge(A, B, _), edge(B, A, _).\n")
	for i := range n {
		fmt.Fprintf(w, "edge(n%d, n%d, weight(%d)).\n", i, i*7%n, i%100)
	}
}

func brackets(w io.Writer, n int) {
	fmt.Fprintf(w, "top :- X = %sa%s, write(X).\n", strings.Repeat("[", n), strings.Repeat("]", n))
}

func longList(w io.Writer, n int) {
	fmt.Fprint(w, "top :- X = [Y")
	for i := 1; i < n; i++ {
		fmt.Fprintf(w, ",%d", i)
	}
	fmt.Fprint(w, "], write(X-Y).\n")
}

// longBody threads a value through its goals, each of which has a new variable.
func longBody(w io.Writer, n int) {
	fmt.Fprint(w, "step(X, f(X)).\ntop :-\n")
	for i := range n - 1 {
		fmt.Fprintf(w, "    step(X%d, X%d),\n", i, i+1)
	}
	fmt.Fprintf(w, "    write(X%d).\n", n-1)
}

// manyVariables keeps all its variables alive to the end, and lets them share in many ways.
func manyVariables(w io.Writer, n int) {
	names := variables("X", n)
	fmt.Fprintf(w, "mix(A, A, _).\nmix(A, f(A, B), B).\ntop :- wide(_).\nwide([%s]) :-\n", strings.Join(names, ","))
	for i, name := range names {
		fmt.Fprintf(w, "    mix(%s, %s, %s),\n", name, names[(i+1)%n], names[(i*7+3)%n])
	}
	fmt.Fprint(w, "    true.\n")
}

func chain(w io.Writer, n int) {
	fmt.Fprint(w, "top :- p1(_, _).\n")
	for i := 1; i < n; i++ {
		fmt.Fprintf(w, "p%d(X, Y) :- p%d(Y, X).\n", i, i+1)
	}
	fmt.Fprintf(w, "p%d(X, X).\n", n)
}

func includeCycle(w io.Writer, _ int) {
	fmt.Fprint(w, ":- include(main).\ntop :- X = f(_), write(X).\n")
}

// binary starts as an executable does, and goes on with noise.
func binary(w io.Writer, n int) {
	fmt.Fprint(w, "\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00")
	_, _ = io.CopyN(w, rand.NewChaCha8([32]byte{}), int64(n)) // w keeps its error for Flush
}
