package draw

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"time"

	gv "github.com/awalterschulze/gographviz"
	"github.com/awalterschulze/gographviz/ast"
)

// graphviz is the path of the dot program, which can run every engine.
type graphviz string

func findGraphviz() (graphviz, error) {
	path, err := exec.LookPath("dot")
	if err != nil {
		return "", fmt.Errorf("%w; install Graphviz (apt install graphviz, brew install graphviz "+
			"or winget install graphviz), or write the picture as .dot", ErrNoGraphviz)
	}
	return graphviz(path), nil
}

// expected matches the warnings about what a picture asks for: captions only
// where they fit, and edges that bend only where they can.
var expected = regexp.MustCompile(`Warning: .*(exterior labels positioned|falling back to straight line edges).*`)

// noTriangulation matches what a Graphviz that was built without GTS says to
// overlap=prism, and to any use of sfdp.
var noTriangulation = regexp.MustCompile(`(?m)^.*(not built with triangulation library|"prism" unsupported).*$`)

// neatoUpTo is the number of nodes up to which neato, whose time and memory are
// quadratic, can stand in for sfdp.
const neatoUpTo = 2000

// draw turns a scene into the given format.
func (g graphviz) draw(ctx context.Context, s scene, format string, warn func(string)) ([]byte, error) {
	picture, said, err := g.run(ctx, &s, format)
	if noTriangulation.MatchString(said) {
		s.noPrism = true
		if s.engine == "sfdp" && len(s.nodes) <= neatoUpTo {
			s.engine = "neato"
		}
		warn("this Graphviz lacks its triangulation library, so the layout is by " + s.engine + " and less even")
		picture, said, err = g.run(ctx, &s, format)
		// sfdp fails with this complaint even though it has drawn everything.
		rest := noTriangulation.ReplaceAllString(said, "")
		isOnlyComplaint := rest != said && !strings.Contains(rest, "Error")
		if isOnlyComplaint && exitedWith(err, 1) {
			said, err = rest, nil
		}
	}
	said = fmt.Sprintf("%.400s", strings.Join(strings.Fields(expected.ReplaceAllString(said, "")), " "))
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil:
		return nil, fmt.Errorf("dot from Graphviz failed (%w): %s", err, said)
	case len(picture) == 0:
		return nil, fmt.Errorf("dot from Graphviz drew nothing: %s", said)
	case said != "":
		warn("Graphviz: " + said)
	}
	return picture, nil
}

func exitedWith(err error, code int) bool {
	exit, ok := errors.AsType[*exec.ExitError](err)
	return ok && exit.ExitCode() == code
}

// run runs the program once, and returns its standard output and its standard error.
func (g graphviz) run(ctx context.Context, s *scene, format string) (picture []byte, said string, err error) {
	text, err := source(s.model())
	if err != nil {
		return nil, "", err
	}
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, string(g), "-T"+format)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(text), &stdout, &stderr
	cmd.WaitDelay = time.Second / 2 // in case dot is a wrapper whose child holds the pipes
	err = cmd.Run()
	return stdout.Bytes(), stderr.String(), err
}

// source prints a graph one statement at a time, since its String method takes
// quadratic time. The default attributes of nodes and edges are given separately,
// since a gographviz graph has no field for them.
func source(g *gv.Graph, defaults []ast.Stmt) ([]byte, error) {
	tree, err := g.WriteAst()
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	fmt.Fprintf(&out, "%s %s {\n", tree.Type, tree.ID)
	for _, statement := range append(defaults, tree.StmtList...) {
		fmt.Fprintf(&out, "\t%s;\n", statement)
	}
	out.WriteString("}\n")
	return out.Bytes(), nil
}
