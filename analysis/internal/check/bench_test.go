package check

import (
	"fmt"
	"strings"
	"testing"

	"shlin/prolog/project/projecttest"
)

// BenchmarkAfterEdit measures the checks alone, after an edit to one of 500 clauses.
func BenchmarkAfterEdit(b *testing.B) {
	for name, goal := range map[string]string{"clean": "atom", "undefined": "atmo"} {
		b.Run(name, func(b *testing.B) {
			text := projecttest.Module(500)
			x := projecttest.New(b, text)
			var memory TextMemory
			for i := 0; b.Loop(); i++ {
				b.StopTimer()
				x.Workspace.SetBuffer(x.File.Path, strings.Replace(text, "State1 = State0", fmt.Sprintf("State1 = State0, %s(%d)", goal, i), 1))
				program, err := x.Workspace.Snapshot().Load(b.Context(), x.File.Path)
				if err != nil {
					b.Fatal(err)
				}
				b.StartTimer()
				memory.Text(program, program.File(x.File.Path))
			}
		})
	}
}

// BenchmarkGrowth should take about ten times as long at the larger size.
func BenchmarkGrowth(b *testing.B) {
	for _, shape := range projecttest.Shapes {
		for _, n := range []int{10_000, 100_000} {
			b.Run(fmt.Sprint(shape.Name, "/", n), func(b *testing.B) {
				x := projecttest.New(b, shape.Text(n))
				for b.Loop() {
					Filter(x.File, Text(x.Program, x.File), nil)
				}
			})
		}
	}
}
