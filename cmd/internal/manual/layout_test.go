package manual

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const modulePath = "gdense.example/"

// layers is the picture in docs/architecture.md, from the bottom up. A package
// belongs to the last entry that its path starts with, or that is its path if the
// entry ends in a dot.
var layers = []string{"internal", "adapters.", "gdense", "encoding", "adapters/", "cmd"}

// commandHelpers are the internal packages that the command may import.
var commandHelpers = []string{"internal/atomicfile", "internal/generate", "internal/question", "internal/text/message"}

func layerOf(dir string) int {
	for i, layer := range slices.Backward(layers) {
		if strings.HasPrefix(dir+".", layer) {
			return i
		}
	}
	return -1
}

func isChecker(dir string) bool { return strings.HasPrefix(dir, "internal/verify") }

func isSolver(dir string) bool {
	return strings.HasPrefix(dir, "internal/solve") || strings.HasPrefix(dir, "internal/paper")
}

// eachSource calls visit with every Go file of the module but the tests.
func eachSource(t *testing.T, visit func(name string, file *ast.File)) {
	root := os.DirFS(filepath.Join("..", "..", ".."))
	files := 0
	err := fs.WalkDir(root, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") || layerOf(path.Dir(name)) < 0 {
			return err
		}
		source, err := fs.ReadFile(root, name)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.SkipObjectResolution)
		if err == nil {
			files++
			visit(name, file)
		}
		return err
	})
	if err != nil || files == 0 {
		t.Fatalf("read %d files: %v", files, err)
	}
}

func TestImportsFollowTheLayers(t *testing.T) {
	eachSource(t, func(name string, file *ast.File) {
		dir := path.Dir(name)
		for _, spec := range file.Imports {
			imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), modulePath)
			switch {
			case !ours:
			case layerOf(imported) > layerOf(dir):
				t.Errorf("%s imports %s, which lies above it", name, imported)
			case dir == "cmd/gdense" && strings.HasPrefix(imported, "internal/") && !slices.Contains(commandHelpers, imported):
				t.Errorf("%s imports %s; the command uses the public API", name, imported)
			case isChecker(dir) && isSolver(imported), isSolver(dir) && isChecker(imported):
				t.Errorf("%s imports %s; checkers and solvers share only internal/answer", name, imported)
			case dir == "internal/answer" && (isSolver(imported) || isChecker(imported)):
				t.Errorf("%s imports %s, which would join the checkers to the solvers", name, imported)
			}
		}
	})
}

func TestOnlyTheCommandSpeaksOfFlags(t *testing.T) {
	flag := regexp.MustCompile(`(^|[ (])--[a-z]{2,}`)
	eachSource(t, func(name string, file *ast.File) {
		if strings.HasPrefix(name, "cmd/") {
			return
		}
		ast.Inspect(file, func(n ast.Node) bool {
			if literal, ok := n.(*ast.BasicLit); ok {
				if text, _ := strconv.Unquote(literal.Value); flag.MatchString(text) {
					t.Errorf("%s names a flag in %s", name, literal.Value)
				}
			}
			return true
		})
	})
}

// A panic on a goroutine that internal/parallel did not start would end the caller's
// process. The exceptions run none of the caller's code, or recover by themselves.
func TestTheLibraryStartsGoroutinesInOnePlace(t *testing.T) {
	exceptions := []string{"internal/parallel/parallel.go", "internal/atomicfile/atomicfile.go", "internal/atomicfile/target.go", "internal/paper/lp/simplex.go"}
	eachSource(t, func(name string, file *ast.File) {
		if strings.HasPrefix(name, "cmd/") || slices.Contains(exceptions, name) {
			return
		}
		ast.Inspect(file, func(n ast.Node) bool {
			_, starts := n.(*ast.GoStmt)
			if id, ok := n.(*ast.Ident); ok {
				starts = id.Name == "WaitGroup" || id.Name == "errgroup"
			}
			if starts {
				t.Errorf("%s starts a goroutine; use internal/parallel", name)
			}
			return true
		})
	})
}
