package analysis

import (
	"context"
	"os"
	"path/filepath"
	"testing"

	"shlin/internal/project"
	"shlin/internal/settings"
)

// BenchmarkCold analyses each program of the folder in SHLIN_PROGRAMS from nothing, for profiling.
func BenchmarkCold(b *testing.B) {
	paths, _ := filepath.Glob(filepath.Join(os.Getenv("SHLIN_PROGRAMS"), "*.pl"))
	if len(paths) == 0 {
		b.Skip("SHLIN_PROGRAMS names no folder of programs")
	}
	usual, paper := settings.Default(), settings.Default()
	paper.Entries, paper.Exact, paper.Freeness, paper.Trees = []string{"top"}, true, false, "finite"
	for name, set := range map[string]settings.Settings{"default": usual, "paper": paper} {
		for _, path := range paths {
			b.Run(name+"/"+filepath.Base(path), func(b *testing.B) {
				p, err := project.NewWorkspace(project.Options{}).Snapshot().Load(context.Background(), path)
				if err != nil {
					b.Fatal(err)
				}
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
