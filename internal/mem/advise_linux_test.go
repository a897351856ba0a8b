package mem

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

func TestDisablesHugePages(t *testing.T) {
	for settings, want := range map[string]bool{
		"":                          false,
		"disablethp=1":              true,
		"gctrace=1,disablethp=1":    true,
		"disablethp=1,disablethp=0": false,
		"disablethp=1,disablethp=x": true,
		"notdisablethp=1,1":         false,
	} {
		if got := disablesHugePages(settings); got != want {
			t.Errorf("%q: got %t", settings, got)
		}
	}
}

func TestMakeAdvisesOnlyIfAsked(t *testing.T) {
	if os.Getenv("GDENSE_TEST_CHILD") != "" {
		if os.Getenv("GDENSE_TEST_CHILD") == "asks" {
			UseHugePages()
		}
		before := advisedMappings(t)
		array := Make[byte](64 << 20)
		fmt.Println("advised:", advisedMappings(t) > before)
		runtime.KeepAlive(array)
		return
	}
	if _, err := os.Stat("/sys/kernel/mm/transparent_hugepage"); err != nil {
		t.Skip("the kernel has no transparent huge pages")
	}
	for setting, want := range map[[2]string]string{
		{"asks", "disablethp=0"}:         "advised: true",
		{"asks", "disablethp=1"}:         "advised: false",
		{"does not ask", "disablethp=0"}: "advised: false",
	} {
		child := exec.Command(os.Args[0], "-test.run=^TestMakeAdvisesOnlyIfAsked$")
		child.Env = append(os.Environ(), "GDENSE_TEST_CHILD="+setting[0], "GODEBUG="+setting[1])
		if output, err := child.Output(); err != nil || !strings.Contains(string(output), want) {
			t.Errorf("%s: got %q, %v; want %q", setting, output, err, want)
		}
	}
}

func advisedMappings(t *testing.T) int {
	mappings, err := os.ReadFile("/proc/self/smaps")
	if err != nil {
		t.Fatal(err)
	}
	return len(regexp.MustCompile(`(?m)^VmFlags:.* hg\b`).FindAll(mappings, -1))
}
