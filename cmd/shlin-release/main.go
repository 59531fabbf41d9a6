// Release cross-builds shlin, and packs it into archives and VS Code extensions.
// Run it from the project's root:
//
//	go run ./cmd/shlin-release -version 0.1.0
package main

import (
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var platforms = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64"}

// shipped goes beside the program, at the same paths as in the source, so that the manual's links hold.
var shipped = []string{"README.md", "docs", "editors/emacs", "editors/neovim", "testdata/examples"}

type release struct {
	root, out, version string
	platforms          []string
	vsix               bool
}

func main() {
	r := release{root: "."}
	flag.StringVar(&r.version, "version", "", "the version, such as 0.1.0")
	flag.StringVar(&r.out, "out", "dist", "the folder to write into")
	flag.BoolVar(&r.vsix, "vsix", false, "also pack the VS Code extension, which needs Node")
	list := flag.String("platforms", strings.Join(platforms, ","), "the platforms to build for")
	flag.Parse()
	r.platforms = strings.Split(*list, ",")
	if err := r.write(); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func (r release) check() error {
	if !regexp.MustCompile(`^\d+\.\d+\.\d+(-[0-9A-Za-z.]+)?$`).MatchString(r.version) {
		return fmt.Errorf("-version must be a version such as 0.1.0, not %q", r.version)
	}
	for _, platform := range r.platforms {
		if !slices.Contains(platforms, platform) {
			return fmt.Errorf("unknown platform %q: use %s", platform, strings.Join(platforms, ", "))
		}
	}
	if _, err := os.Stat(filepath.Join(r.root, "cmd", "shlin")); err != nil {
		return errors.New("run this from the project's root")
	}
	return nil
}

func (r release) write() (err error) {
	if err := r.check(); err != nil {
		return err
	}
	if r.out, err = filepath.Abs(r.out); err != nil {
		return err
	}
	if err := os.MkdirAll(r.out, 0o755); err != nil {
		return err
	}
	if r.vsix {
		if err := r.run(nil, "npm", "--prefix", "editors/vscode", "ci", "--ignore-scripts"); err != nil {
			return err
		}
	}
	var written []string
	for _, platform := range r.platforms {
		names, err := r.writePlatform(platform)
		if err != nil {
			return fmt.Errorf("%s: %w", platform, err)
		}
		written = append(written, names...)
	}
	return r.writeChecksums(written)
}

// writePlatform returns the names of the files that it wrote.
func (r release) writePlatform(platform string) ([]string, error) {
	system, processor, _ := strings.Cut(platform, "/")
	program, extension, pack := "shlin", ".tar.gz", packTar
	if system == "windows" {
		program, extension, pack = "shlin.exe", ".zip", packZip
	}
	scratch, err := os.MkdirTemp("", "shlin-release-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	program = filepath.Join(scratch, program)
	if err := r.run([]string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + processor},
		"go", "build", "-trimpath", "-ldflags", "-s -w -X main.version="+r.version, "-o", program, "./cmd/shlin"); err != nil {
		return nil, err
	}

	name := fmt.Sprintf("shlin-%s-%s-%s", r.version, system, processor)
	members, err := collect(name, program, r.root)
	if err != nil {
		return nil, err
	}
	archive, err := pack(members)
	if err != nil {
		return nil, err
	}
	names := []string{name + extension}
	if err := os.WriteFile(filepath.Join(r.out, names[0]), archive, 0o644); err != nil || !r.vsix {
		return names, err
	}

	target := strings.NewReplacer("windows", "win32", "amd64", "x64", "/", "-").Replace(platform)
	return append(names, fmt.Sprintf("shlin-%s-%s.vsix", r.version, target)),
		r.run(nil, "node", "editors/vscode/scripts/package.mjs",
			"--target", target, "--version", r.version, "--server", program, "--out", r.out)
}

func (r release) writeChecksums(names []string) error {
	var sums []byte
	for _, name := range names {
		data, err := os.ReadFile(filepath.Join(r.out, name))
		if err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(data), name)
		fmt.Println(filepath.Join(r.out, name))
	}
	return os.WriteFile(filepath.Join(r.out, "SHA256SUMS"), sums, 0o644)
}

func (r release) run(env []string, program string, args ...string) error {
	command := exec.Command(program, args...)
	command.Dir, command.Env = r.root, append(os.Environ(), env...)
	command.Stdout, command.Stderr = os.Stderr, os.Stderr
	if err := command.Run(); err != nil {
		return fmt.Errorf("%s: %w", command, err)
	}
	return nil
}
