package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"gdense.example/internal/question"
	"gdense.example/internal/testing/testtool"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"gdense": main}) }

// TestScripts runs the scripts with the sample graphs in $DATA.
func TestScripts(t *testing.T) {
	data, err := filepath.Abs(filepath.Join("..", "..", "testdata"))
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:                 filepath.Join("testdata", "script"),
		RequireExplicitExec: true,
		Cmds:                map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "notemp": noTemporaryFiles, "alone": hideOtherPrograms},
		Condition:           condition,
		Setup: func(env *testscript.Env) error {
			env.Setenv("DATA", data)
			env.Setenv("GORACE", "atexit_sleep_ms=0") // the default adds a second to every command
			return nil
		},
	})
}

// condition gives scripts [tools-required], under which none may skip, and [race].
func condition(name string) (bool, error) {
	switch name {
	case "tools-required":
		return os.Getenv(testtool.RequireEnv) != "", nil
	case "race":
		info, ok := debug.ReadBuildInfo()
		return ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}), nil
	}
	return false, fmt.Errorf("unknown condition %q", name)
}

// exits is the script command "exits CODE PROGRAM ARGS", for a code other than 0.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || strconv.Itoa(exit.ExitCode()) != args[0] {
		ts.Fatalf("got %v, want exit status %s", err, args[0])
	}
}

// noTemporaryFiles is the script command "notemp".
func noTemporaryFiles(ts *testscript.TestScript, _ bool, _ []string) {
	left, err := filepath.Glob(ts.MkAbs(".gdense-*"))
	if ts.Check(err); len(left) > 0 {
		ts.Fatalf("left behind: %v", left)
	}
}

// hideOtherPrograms is the script command "alone". It leaves only gdense on the path.
func hideOtherPrograms(ts *testscript.TestScript, _ bool, _ []string) {
	ts.Setenv("PATH", filepath.SplitList(ts.Getenv("PATH"))[0])
}

// The flags are read into a question by name, so a misspelled one would escape its rules.
func TestEverySettingIsAFlag(t *testing.T) {
	a := &app{console: &console{out: io.Discard}}
	for _, setting := range question.Settings {
		isFlag := func(q questionCommand) bool {
			return q.kind.Takes(setting) && q.command(a).Flag(setting.Command) != nil
		}
		if setting.Command != "" && !slices.ContainsFunc(questions, isFlag) {
			t.Errorf("no command that takes %s has that flag", setting.Command)
		}
	}
}
