package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

var update = flag.Bool("update", false, "rewrite the expected output in testdata and in the manual")

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"shlin": main})
}

// TestScripts runs the command as a user does. The scripts find the project's testdata in $DATA.
func TestScripts(t *testing.T) {
	data, err := filepath.Abs("../../testdata")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:           "testdata",
		UpdateScripts: *update,
		Setup:         func(env *testscript.Env) error { env.Setenv("DATA", data); return nil },
		Cmds:          map[string]func(*testscript.TestScript, bool, []string){"status": status, "json": jsonField, "unescape": unescape, "setfrom": setFrom},
	})
}

// status N ARGS runs shlin, and checks its exit status.
func status(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	if err := ts.Exec("shlin", args[1:]...); err != nil {
		exit, ok := err.(interface{ ExitCode() int })
		if !ok {
			ts.Fatalf("%v", err)
		}
		got = exit.ExitCode()
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// json FILE PATH VALUE checks one part of a document, such as files.0.path.
// The step # is the length of a list, and the value "absent" is a missing field.
func jsonField(ts *testscript.TestScript, _ bool, args []string) {
	var value any
	ts.Check(json.Unmarshal([]byte(ts.ReadFile(args[0])), &value))
	for step := range strings.SplitSeq(args[1], ".") {
		found := false
		switch v := value.(type) {
		case map[string]any:
			value, found = v[step]
		case []any:
			if i, err := strconv.Atoi(step); err == nil && i < len(v) {
				value, found = v[i], true
			} else if step == "#" {
				value, found = len(v), true
			}
		}
		if !found {
			value = "absent"
		}
	}
	got, isString := value.(string)
	if !isString {
		data, err := json.Marshal(value)
		ts.Check(err)
		got = string(data)
	}
	if got != args[2] {
		ts.Fatalf("%s is %s, want %s", args[1], got, args[2])
	}
}

// unescape FILE TEXT writes a file from the content of a Go string literal.
func unescape(ts *testscript.TestScript, _ bool, args []string) {
	text, err := strconv.Unquote(fmt.Sprintf(`"%s"`, args[1]))
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(text), 0o666))
}

// setfrom NAME FILE sets a variable to the content of a file.
func setFrom(ts *testscript.TestScript, _ bool, args []string) {
	ts.Setenv(args[0], ts.ReadFile(args[1]))
}
