package bench

import (
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
)

// generatedFile is one file of a generated project, by its path with slashes.
type generatedFile struct {
	name  string
	write generator
	n     int
}

func oneFile(write generator) func(n int) []generatedFile {
	return func(n int) []generatedFile { return []generatedFile{{"main.pl", write, n}} }
}

func variables(prefix string, n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprint(prefix, i)
	}
	return names
}

// grammar is a unification grammar of n categories that all reach each other, as a compiler of feature
// structures writes it: each goal has a wide term, most of whose slots it shares with its neighbours.
func grammar(w io.Writer, n int) {
	const slots, rules, daughters = 6, 2, 2
	random := rand.New(rand.NewPCG(1, 2))
	features := func() string {
		values := make([]string, slots)
		for i := range values {
			slot := fmt.Sprint("F", i)
			values[i] = []string{"_", "_", slot, slot, slot, "[" + slot + "|Rest]"}[random.IntN(6)]
		}
		return "features(" + strings.Join(values, ",") + ")"
	}
	fmt.Fprint(w, ":- style_check(-singleton).\ntop :- read(Words), ground(Words), category0(_, Words, []).\n")
	for i := range n {
		fmt.Fprintf(w, "category%d(%s) --> [w%d].\n", i, features(), i%10)
		for rule := range rules {
			fmt.Fprintf(w, "category%d(%s) -->\n    [w%d],\n    category%d(%s)", i, features(), rule, (i+1+rule)%n, features())
			for range daughters - 1 {
				fmt.Fprintf(w, ",\n    category%d(%s)", random.IntN(n), features())
			}
			fmt.Fprint(w, ".\n")
		}
	}
}

// application is n modules that each use some of the later ones, under a main one twenty times their size.
func application(n int) []generatedFile {
	const unitsInModule, imports = 10, 6
	module := func(index int) generator {
		return func(w io.Writer, count int) {
			fmt.Fprintf(w, ":- module(m%d, [serve%[1]d/2]).\n", index)
			used := min(imports, n-1-index)
			for i := range used {
				fmt.Fprintf(w, ":- use_module(m%d).\n", index+1+i)
			}
			for i := range count {
				fmt.Fprintf(w, "serve%d(request%d(In), Out) :-\n    run%[2]d(Mid),\n    link%[2]d([In|Mid], Next),\n", index, i)
				if used > 0 {
					fmt.Fprintf(w, "    serve%d(request%d(Next), Out).\n", index+1+i%used, i%unitsInModule)
				} else {
					fmt.Fprint(w, "    Out = Next.\n")
				}
			}
			writeUnits(w, count)
		}
	}
	files := []generatedFile{{"m0.pl", module(0), 20 * unitsInModule}}
	for i := 1; i < n; i++ {
		files = append(files, generatedFile{fmt.Sprintf("m%d.pl", i), module(i), unitsInModule})
	}
	return files
}

// circuit counts the ones among n bits, as a partial evaluator unrolls that: a predicate for each number of bits and of ones.
func circuit(w io.Writer, n int) {
	bits := variables("B", n)
	fmt.Fprintf(w, "top :- count%d_%d(%s).\ncount1_0(0).\ncount1_1(1).\n", n, n/2, strings.Repeat("_,", n-1)+"_")
	for width := 2; width <= n; width++ {
		rest := strings.Join(bits[:width-1], ",")
		for ones := max(0, n/2-(n-width)); ones <= min(width, n/2); ones++ {
			for bit := range 2 {
				if left := ones - bit; left >= 0 && left < width {
					fmt.Fprintf(w, "count%d_%d(%d,%s) :-\n    count%d_%d(%[4]s).\n", width, ones, bit, rest, width-1, left)
				}
			}
		}
	}
}

func wideFact(w io.Writer, n int) {
	fmt.Fprintf(w, "wide(%s).\n", strings.Join(variables("a", n), ","))
}

// collection is n files in folders of forty, as a repository of examples has them:
// scripts that define the same names, and in each folder a module that half of them load.
func collection(n int) (files []generatedFile) {
	const inFolder = 40
	library := func(w io.Writer, count int) {
		fmt.Fprint(w, ":- module(common, [top/0]).\n")
		units(w, count)
	}
	client := func(w io.Writer, count int) {
		fmt.Fprint(w, ":- use_module(common).\nmain :- top, run0(_).\n")
		writeUnits(w, count)
	}
	for i := range n {
		f := generatedFile{fmt.Sprintf("set%d/example%d.pl", i/inFolder, i), []generator{units, client}[i%2], 1 + i%16}
		if i%inFolder == 0 {
			f = generatedFile{fmt.Sprintf("set%d/common.pl", i/inFolder), library, 20}
		}
		files = append(files, f)
	}
	return files
}
