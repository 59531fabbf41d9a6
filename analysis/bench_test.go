package analysis

import (
	"context"
	"os"
	"path/filepath"
	"testing"

	"shlin/analysis/settings"
	"shlin/prolog/project"
)

// BenchmarkCold analyses each program of the folder in SHLIN_PROGRAMS from nothing, for profiling.
func BenchmarkCold(b *testing.B) {
	usual, paper := settings.Default(), settings.Default()
	paper.Entries, paper.Exact, paper.Freeness, paper.Shapes, paper.Trees = []string{"top"}, true, false, false, "finite"
	for name, set := range map[string]settings.Settings{"default": usual, "paper": paper} {
		for _, path := range programs(b) {
			b.Run(name+"/"+filepath.Base(path), func(b *testing.B) {
				p := loadProgram(b, path)
				b.ReportAllocs()
				for b.Loop() {
					if _, err := NewSession().Analyze(context.Background(), p, set); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

// BenchmarkUnchanged measures the floor under every edit: a run that finds all its work in the memo.
func BenchmarkUnchanged(b *testing.B) {
	for _, path := range programs(b) {
		b.Run(filepath.Base(path), func(b *testing.B) {
			p, session := loadProgram(b, path), NewSession()
			run := func() {
				result, err := session.Analyze(context.Background(), p, settings.Default())
				if err != nil {
					b.Fatal(err)
				}
				for _, c := range p.File(path).Clauses {
					result.Clause(c)
				}
			}
			run()
			b.ReportAllocs()
			for b.Loop() {
				run()
			}
		})
	}
}

func programs(b *testing.B) []string {
	paths, _ := filepath.Glob(filepath.Join(os.Getenv("SHLIN_PROGRAMS"), "*.pl"))
	if len(paths) == 0 {
		b.Skip("SHLIN_PROGRAMS names no folder of programs")
	}
	return paths
}

func loadProgram(b *testing.B, path string) *project.Program {
	p, err := project.NewWorkspace(project.Options{}).Snapshot().Load(context.Background(), path)
	if err != nil {
		b.Fatal(err)
	}
	return p
}
