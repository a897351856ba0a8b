package allowance

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"gdense.example/internal/mem"
)

// Enforce and Supervise change the whole process, so each is tried in a new one,
// which plays the role that roleEnv names.
const roleEnv = "ALLOWANCE_TEST_ROLE"

const mb = 1 << 20

var small = Allowance{Bytes: 64 * mb}

var roles = map[string]func(){
	"one large array": func() {
		small.Enforce(exitNeeding)
		mem.Make[byte](256 * mb)
	},
	"small steps": func() {
		small.Enforce(exitNeeding)
		var kept [][]byte
		for range 128 {
			kept = append(kept, make([]byte, mb))
		}
		time.Sleep(10 * time.Second) // the watcher ends this long before
		runtime.KeepAlive(kept)
	},
	"garbage": func() {
		small.Enforce(exitNeeding)
		for range 20 {
			mem.Make[byte](8 * mb)
		}
	},
	"unlimited": func() {
		Unlimited.Enforce(exitNeeding)
		mem.Make[byte](256 * mb)
	},
}

func exitNeeding(needed int64) {
	fmt.Print(needed)
	os.Exit(1)
}

func TestMain(m *testing.M) {
	if role := roles[os.Getenv(roleEnv)]; role != nil {
		role()
		return
	}
	m.Run()
}

// play runs a role under the given command line, to which it adds this program.
func play(t *testing.T, role string, args ...string) (stdout, stderr string, code int) {
	t.Helper()
	if info, ok := debug.ReadBuildInfo(); ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector's own memory would count")
	}
	args = append(args, os.Args[0])
	cmd := exec.CommandContext(t.Context(), args[0], args[1:]...)
	var out, messages strings.Builder
	cmd.Env, cmd.Stdout, cmd.Stderr = append(os.Environ(), roleEnv+"="+role), &out, &messages
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return out.String(), messages.String(), cmd.ProcessState.ExitCode()
}

func TestEnforce(t *testing.T) {
	// The least that each role is said to need, or 0 if it fits.
	for role, least := range map[string]int64{"one large array": 256 * mb, "small steps": small.Bytes, "garbage": 0, "unlimited": 0} {
		t.Run(role, func(t *testing.T) {
			stdout, stderr, code := play(t, role)
			var needed int64
			_, _ = fmt.Sscan(stdout, &needed) // a role that fits prints nothing
			if fits := least == 0; (code == 0) != fits || needed < least {
				t.Errorf("exit %d, needing %d bytes: %s", code, needed, stderr)
			}
		})
	}
}

func TestLeast(t *testing.T) {
	if got := Least(); got != Unlimited {
		t.Errorf("of none: %v", got)
	}
	if got := Least(Allowance{9, "a"}, Allowance{5, "b"}, Unlimited, Allowance{5, "c"}); got != (Allowance{5, "b"}) {
		t.Errorf("got %v, want the first of the smallest", got)
	}
}

// An error advises Holding as the limit to ask for, so that must be enough and not much more.
func TestHoldingUndoesForData(t *testing.T) {
	for _, data := range []int64{0, 1, mb, 100 * mb, 1 << 40} {
		if got := (Allowance{Bytes: Holding(data)}).ForData(); got < data || got > data+data/16+mb {
			t.Errorf("the allowance for %d bytes leaves %d", data, got)
		}
	}
}

func TestDetectFindsALimit(t *testing.T) {
	if got := Detect(); got.Bytes <= 0 || got == Unlimited || got.Origin == "" {
		t.Errorf("got %v", got)
	}
}
