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

// draw turns a scene into the given format.
func (g graphviz) draw(ctx context.Context, s scene, format string, warn func(string)) ([]byte, error) {
	for {
		text, err := source(s.model())
		if err != nil {
			return nil, err
		}
		picture, lacksPrism, err := g.run(ctx, text, format, warn)
		if !lacksPrism || s.noPrism || s.dots {
			return picture, err
		}
		s.noPrism = true
		warn("this Graphviz lacks its triangulation library, so the layout is less even")
	}
}

// place asks for the positions of a scene's nodes and for nothing else, which spares
// Graphviz the routing and writing of the edges.
func (g graphviz) place(ctx context.Context, s *scene, opts Options) error {
	text := fmt.Appendf(nil, "graph {layout=%s overlap=true splines=none node [shape=point]\n", s.engine)
	for i := range s.nodes {
		text = fmt.Appendln(text, i)
	}
	for _, e := range s.edges {
		text = fmt.Appendln(text, e.ends[0], "--", e.ends[1])
	}
	plain, _, err := g.run(ctx, append(text, '}'), "plain", opts.Warn)
	if err != nil {
		return err
	}
	placed := 0
	for line := range strings.Lines(string(plain)) {
		var i int
		var at point
		if !strings.HasPrefix(line, "node ") {
			continue
		}
		if _, err := fmt.Sscanf(line, "node %d %g %g", &i, &at.x, &at.y); err == nil && 0 <= i && i < len(s.nodes) && at.length() < 1e100 {
			s.nodes[i].at = at
			placed++
		}
	}
	s.placed = placed == len(s.nodes)
	s.pack()
	return errorIf(!s.placed, "the layout from Graphviz lacks a position; try another engine with %s", opts.mention("Engine"))
}

// run runs the program once. It also reports whether that lacks its triangulation library.
func (g graphviz) run(ctx context.Context, text []byte, format string, warn func(string)) (picture []byte, lacksPrism bool, err error) {
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, string(g), "-T"+format)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(text), &stdout, &stderr
	cmd.WaitDelay = time.Second / 2 // in case dot is a wrapper whose child holds the pipes
	err = cmd.Run()

	// sfdp fails with this complaint even though it has drawn everything.
	said := noTriangulation.ReplaceAllString(stderr.String(), "")
	lacksPrism = said != stderr.String()
	if lacksPrism && !strings.Contains(said, "Error") && exitedWith(err, 1) {
		err = nil
	}
	said = fmt.Sprintf("%.400s", strings.Join(strings.Fields(expected.ReplaceAllString(said, "")), " "))
	switch {
	case ctx.Err() != nil:
		return nil, false, ctx.Err()
	case err != nil:
		return nil, lacksPrism, fmt.Errorf("dot from Graphviz failed (%w): %s", err, said)
	case stdout.Len() == 0:
		return nil, lacksPrism, fmt.Errorf("dot from Graphviz drew nothing: %s", said)
	case said != "":
		warn("Graphviz: " + said)
	}
	return stdout.Bytes(), lacksPrism, nil
}

func exitedWith(err error, code int) bool {
	exit, ok := errors.AsType[*exec.ExitError](err)
	return ok && exit.ExitCode() == code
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
