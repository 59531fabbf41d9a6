// Package prologtest finds the outside programs that some tests need.
package prologtest

import (
	"os"
	"os/exec"
	"testing"
)

// Tool returns the path of a program, and calls Missing if it is not installed.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, name+" is not installed")
	}
	return path
}

// Missing skips the test, except in CI, where a skip would hide a broken set-up.
func Missing(t testing.TB, reason string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatal(reason)
	}
	t.Skip(reason)
}

// Long reports whether the long runs are wanted. SHLIN_LONG=1 asks for them, as CI does.
func Long() bool { return os.Getenv("SHLIN_LONG") != "" }
