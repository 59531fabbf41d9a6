package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"shlin/prolog/prologtest"
)

func TestUnpackedArchiveGivesHints(t *testing.T) {
	if !prologtest.Long() || runtime.GOOS == "windows" {
		t.Skip("builds the program afresh, and unpacks a tar file")
	}
	tar := prologtest.Tool(t, "tar")
	r := release{root: "../..", out: t.TempDir(), version: "1.2.3", platforms: []string{runtime.GOOS + "/" + runtime.GOARCH}}
	if err := r.write(); err != nil {
		t.Fatal(err)
	}
	run := func(folder string, args ...string) string {
		command := exec.Command(args[0], args[1:]...)
		command.Dir = folder
		output, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%v: %v\n%s", args, err, output)
		}
		return string(output)
	}

	name := "shlin-1.2.3-" + runtime.GOOS + "-" + runtime.GOARCH
	archive, _ := os.ReadFile(filepath.Join(r.out, name+".tar.gz"))
	sums, _ := os.ReadFile(filepath.Join(r.out, "SHA256SUMS"))
	if want := fmt.Sprintf("%x  %s.tar.gz\n", sha256.Sum256(archive), name); string(sums) != want {
		t.Errorf("SHA256SUMS is %q, want %q", sums, want)
	}

	run(r.out, tar, "xzf", name+".tar.gz")
	unpacked := filepath.Join(r.out, name)
	if version := run(unpacked, "./shlin", "version"); !strings.Contains(version, "1.2.3") {
		t.Errorf("version is %q", version)
	}
	examples, _ := filepath.Glob(filepath.Join(unpacked, "testdata", "examples", "*.pl"))
	if output := run(unpacked, append([]string{"./shlin", "analyze"}, examples...)...); !strings.Contains(output, "«{") {
		t.Errorf("no hints in\n%s", output)
	}
}

func TestZipHoldsProgramClientsAndManual(t *testing.T) {
	program := filepath.Join(t.TempDir(), "shlin.exe")
	if err := os.WriteFile(program, []byte("MZ"), 0o600); err != nil {
		t.Fatal(err)
	}
	members, err := collect("top", program, "../..")
	if err != nil {
		t.Fatal(err)
	}
	packed, err := packZip(members)
	if err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"shlin.exe", "docs/settings.md", "editors/emacs/shlin.el", "editors/neovim/lsp/shlin.lua"} {
		if data, err := fs.ReadFile(archive, "top/"+name); len(data) == 0 {
			t.Errorf("%s is empty or missing: %v", name, err)
		}
	}
}

func TestBadRequestsAreRefused(t *testing.T) {
	for want, r := range map[string]release{
		"-version must be": {root: "../..", version: "v1"},
		"unknown platform": {root: "../..", version: "1.0.0", platforms: []string{"plan9/386"}},
		"project's root":   {root: ".", version: "1.0.0"},
	} {
		if err := r.check(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want one with %q", err, want)
		}
	}
}
