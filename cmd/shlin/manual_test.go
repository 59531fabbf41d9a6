package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const root = "../.."

var (
	// A session is a console block with one command, run from the project's root, and all its output.
	session = regexp.MustCompile("(?ms)^```console\n\\$ shlin ([^\n]*)\n(.*?)^```$")
	word    = regexp.MustCompile(`'[^']*'|\S+`)
	// Times differ from run to run, and with them the width of their column.
	timing = regexp.MustCompile(` *\d+\.\d{3}\b| +ms\b`)
)

// TestManualIsCurrent runs the sessions that the manual shows.
func TestManualIsCurrent(t *testing.T) {
	for _, name := range []string{"README.md", "docs/reading-hints.md", "docs/commands.md", "docs/json.md"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			path := filepath.Join(root, name)
			page, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if !session.Match(page) {
				t.Fatal("the page shows no session")
			}
			current := session.ReplaceAllStringFunc(string(page), func(block string) string {
				parts := session.FindStringSubmatch(block)
				got := runSession(t, parts[1])
				diff := cmp.Diff(timing.ReplaceAllString(parts[2], " TIME"), timing.ReplaceAllString(got, " TIME"))
				if diff == "" {
					return block
				}
				if !*update {
					t.Errorf("shlin %s (-manual +got; mend with -update):\n%s", parts[1], diff)
				}
				return "```console\n$ shlin " + parts[1] + "\n" + got + "```"
			})
			if *update {
				if err := os.WriteFile(path, []byte(current), 0o666); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}

func runSession(t *testing.T, line string) string {
	args := word.FindAllString(line, -1)
	for i := range args {
		args[i] = strings.Trim(args[i], "'")
	}
	cmd := exec.CommandContext(t.Context(), "shlin", args...) // TestMain has put it on the path
	cmd.Dir = root
	output, err := cmd.CombinedOutput()
	if err != nil && cmd.ProcessState.ExitCode() != statusFindings {
		t.Errorf("shlin %s: %v\n%s", line, err, output)
	}
	return string(output)
}
