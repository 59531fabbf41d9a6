package stdlib

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"testing"

	"shlin/prolog/prologtest"
)

// machine makes a folder of empty programs, and points the environment at it alone.
func machine(t *testing.T, files ...string) string {
	t.Helper()
	if runtime.GOOS != "linux" {
		t.Skip("the layouts are those of Linux")
	}
	root := t.TempDir()
	for _, name := range files {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, nil, 0o755); err != nil {
			t.Fatal(err)
		}
	}
	for _, name := range []string{"SWI_HOME_DIR", "SWIPL_PACK_PATH", "XDG_CONFIG_HOME", "XDG_DATA_HOME"} {
		t.Setenv(name, "")
	}
	t.Setenv("HOME", root)
	t.Setenv("PATH", filepath.Join(root, "usr/bin"))
	t.Setenv("XDG_DATA_DIRS", filepath.Join(root, "share"))
	return root
}

func TestInstalledSystem(t *testing.T) {
	for _, home := range []string{"usr", "usr/lib/swipl", "usr/lib/swi-prolog", "usr/libexec/lib/swipl"} {
		root := machine(t, "usr/bin/swipl", home+"/library/lists.pl", home+"/library/clp/clpfd.pl", home+"/library/ext/http/http/json.pl")
		in := Installed()
		for library, want := range map[string]string{"lists": "lists.pl", "clpfd": "clp/clpfd.pl", "http/json": "ext/http/http/json.pl"} {
			if got := in.Source(library); got != filepath.Join(root, home, "library", want) {
				t.Errorf("under %s, library(%s) is %q", home, library, got)
			}
		}
		if got := in.Source("absent"); got != "" {
			t.Errorf("a library that does not exist is %q", got)
		}
	}
	root := machine(t, "elsewhere/library/lists.pl")
	if in := Installed(); in.Home != "" || in.Source("lists") != "" {
		t.Errorf("without a system: %+v", in)
	}
	t.Setenv("SWI_HOME_DIR", filepath.Join(root, "elsewhere"))
	if in := Installed(); in.Home != filepath.Join(root, "elsewhere") {
		t.Errorf("with SWI_HOME_DIR: %+v", in)
	}
}

func TestInstalledPacks(t *testing.T) {
	const own, common = ".local/share/swi-prolog/pack/", "share/swi-prolog/pack/"
	root := machine(t, ".config/swi-prolog/lib/mine.pl", own+"func/pack.pl", own+"func/prolog/func.pl", own+"Downloads/prolog/x.pl",
		common+"func/pack.pl", common+"func/prolog/func.pl", common+"regex/pack.pl", common+"regex/prolog/regex.pl")
	var want []string
	for _, folder := range []string{".config/swi-prolog/lib", own + "func/prolog", common + "regex/prolog"} {
		want = append(want, filepath.Join(root, folder))
	}
	if got := Installed().Packs; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestInstalledAgreesWithSWIProlog(t *testing.T) {
	const goal = "absolute_file_name(library(clpfd), F, [file_type(prolog), access(read)]), write(F)"
	want, err := exec.Command(prologtest.Tool(t, "swipl"), "-g", goal, "-t", "halt").Output()
	if got := Installed().Source("clpfd"); err != nil || got != string(want) {
		t.Errorf("got %q, want %q (%v)", got, want, err)
	}
}
