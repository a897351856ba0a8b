package manual

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gdense.example/internal/testing/testtool"
)

const root = "../../.."

type block struct{ language, text string }

func read(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(root, name))
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func blocksOf(t *testing.T, page string) (blocks []block) {
	for _, match := range regexp.MustCompile("(?ms)^```(\\w+)\n(.*?)^```$").FindAllStringSubmatch(read(t, page), -1) {
		blocks = append(blocks, block{match[1], match[2]})
	}
	return blocks
}

func run(t *testing.T, dir string, env []string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), args[0], args[1:]...)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), env...), &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", args, err, &stderr)
	}
	return string(out)
}

func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("it compiles and links programs")
	}
}

// workspace returns a directory with the sample graphs.
func workspace(t *testing.T) string {
	dir := t.TempDir()
	if err := os.CopyFS(filepath.Join(dir, "testdata"), os.DirFS(filepath.Join(root, "testdata"))); err != nil {
		t.Fatal(err)
	}
	return dir
}

// Each command must succeed, and print the text block that follows its own.
func TestCommands(t *testing.T) {
	skipIfShort(t)
	bin := t.TempDir()
	run(t, root, []string{"GOBIN=" + bin}, "go", "install", "./cmd/gdense")
	pages := []string{
		"README.md", "docs/assign.md", "docs/drawing.md", "docs/evidence.md", "docs/groups.md", "docs/large.md",
		"docs/formats/parquet.md",
	}
	for _, page := range pages {
		t.Run(filepath.Base(page), func(t *testing.T) { runCommands(t, page, bin) })
	}
}

func runCommands(t *testing.T, page, bin string) {
	dir, ran := workspace(t), 0
	blocks := append(blocksOf(t, page), block{})
	for i, b := range blocks {
		if b.language != "sh" {
			continue
		}
		var printed string
		for line := range strings.Lines(b.text) {
			line, _, _ = strings.Cut(strings.Replace(line, "go run ./cmd/gdense", "gdense", 1), "#")
			if args := strings.Fields(line); len(args) > 1 && args[0] == "gdense" {
				ran++
				t.Run(args[1], func(t *testing.T) {
					if args[1] == "render" {
						testtool.Path(t, "dot")
					}
					printed += run(t, dir, nil, append([]string{filepath.Join(bin, "gdense")}, args[1:]...)...)
				})
			}
		}
		if want := blocks[i+1]; want.language == "text" && printed != want.text {
			t.Errorf("%sprints\n%s\nand not\n%s", b.text, printed, want.text)
		}
	}
	if ran == 0 {
		t.Error("the page shows no command")
	}
}

// Each program is built in a module of its own, with a replace line for this one.
func TestPrograms(t *testing.T) {
	skipIfShort(t)
	checkout, err := filepath.Abs(root)
	if err != nil {
		t.Fatal(err)
	}
	for _, page := range []string{"docs/library.md", "README.md"} {
		blocks, ran := append(blocksOf(t, page), block{}), 0
		for i, b := range blocks {
			if b.language != "go" || !strings.HasPrefix(b.text, "package main") {
				continue
			}
			if strings.Contains(b.text, "draw.Save") {
				testtool.Path(t, "dot")
			}
			dir := workspace(t)
			module := fmt.Sprintf("module user.example\ngo 1.26.0\nreplace gdense.example => %q\n", checkout)
			for name, text := range map[string]string{"main.go": b.text, "go.mod": module, "go.sum": read(t, "go.sum")} {
				if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
					t.Fatal(err)
				}
			}
			run(t, dir, nil, "go", "mod", "edit", "-require", "gdense.example@v0.0.0")
			if printed, want := run(t, dir, []string{"GOWORK=off"}, "go", "run", "-mod=mod", "."), blocks[i+1]; printed != want.text {
				t.Errorf("a program in %s prints\n%s\nand not\n%s", page, printed, want.text)
			}
			ran++
		}
		if ran == 0 {
			t.Errorf("%s shows no program", page)
		}
	}
}

// anchors returns the names that GitHub gives to a page's headings.
func anchors(page string) (names []string) {
	punctuation := regexp.MustCompile(`[^\pL\pN _-]`)
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(page, -1) {
		words := punctuation.ReplaceAllString(strings.ToLower(heading[1]), "")
		names = append(names, strings.ReplaceAll(words, " ", "-"))
	}
	return names
}

func TestLinksLeadToFilesAndHeadings(t *testing.T) {
	pages := []string{filepath.Join(root, "README.md")}
	for _, pattern := range []string{"docs/*.md", "docs/*/*.md"} {
		found, _ := filepath.Glob(filepath.Join(root, pattern))
		pages = append(pages, found...)
	}
	for _, page := range pages {
		name, _ := filepath.Rel(root, page)
		for _, link := range regexp.MustCompile(`\]\(([\w./-]*)(?:#([^)]+))?\)`).FindAllStringSubmatch(read(t, name), -1) {
			target, anchor := name, link[2]
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(name), link[1])
			}
			if _, err := os.Stat(filepath.Join(root, target)); err != nil {
				t.Errorf("%s: %v", name, err)
			} else if anchor != "" && !slices.Contains(anchors(read(t, target)), anchor) {
				t.Errorf("%s: %s has no heading #%s", name, target, anchor)
			}
		}
	}
}
