package dot_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/dot"
)

// A grammar writes random DOT that uses every production.
type grammar struct {
	*rand.Rand
	strings.Builder
	operator string
	strict   bool
}

func generate(seed uint64) string {
	g := &grammar{Rand: rand.New(rand.NewPCG(seed, 0)), operator: "--", strict: seed%3 == 0}
	if g.strict {
		g.say("strict", "Strict")
	}
	if seed%2 == 0 {
		g.operator = "->"
		g.say("digraph", "DIGRAPH")
	} else {
		g.say("graph", "Graph")
	}
	g.say("G", `"my graph"`)
	g.body(0)
	return g.String()
}

// say writes one of the choices and a gap.
func (g *grammar) say(choices ...string) {
	g.WriteString(choices[g.IntN(len(choices))])
	gaps := []string{"\n", "\t", "\r\n", "/* c */", " // c\n", "\n# c\n"}
	if i := g.IntN(5 * len(gaps)); i < len(gaps) {
		g.WriteString(gaps[i])
	}
	g.WriteByte(' ')
}

func (g *grammar) body(depth int) {
	g.say("{")
	for range g.IntN(5) + 12/(depth*depth*4+1) - 2*min(depth, 1) {
		switch g.IntN(8) {
		case 0:
			g.say("node", "edge", "graph", "NODE", "Edge")
			g.attributes(false)
		case 1:
			g.say("rank=same", "label=\"a b\"", "x = 1")
		default:
			g.operand(depth)
			for range g.IntN(3) {
				g.say(g.operator)
				g.operand(depth)
			}
			if g.IntN(2) == 0 {
				g.attributes(!g.strict)
			}
		}
		g.say("", ";")
	}
	g.say("}")
}

func (g *grammar) operand(depth int) {
	if depth < 3 && g.IntN(4) == 0 {
		g.say("", "", "subgraph", "subgraph s", `SubGraph "s"`, "subgraph cluster_a", "subgraph cluster_b")
		g.body(depth + 1)
		return
	}
	for more := true; more; {
		g.say("a", `"a"`, "<a>", "b", "_c1", "7", "007", "7.0", "-.5", "é", `"node"`, `"x" + "y"`, "xy", "\"x\\\ny\"",
			`"q\"r"`, `"s\\"`, `"t u"`, "<<b>v</b>>", fmt.Sprint("n", g.IntN(30)))
		if g.IntN(6) == 0 {
			g.say(":p", ":ne", `:"p q":s`, ": 1 : _")
		}
		if more = g.IntN(6) == 0; more {
			g.say(",")
		}
	}
}

func (g *grammar) attributes(keys bool) {
	for range 1 + g.IntN(4)/3 {
		g.say("[")
		for range g.IntN(3) {
			if keys && g.IntN(3) == 0 {
				g.say("key=k", `"key"=2`)
			} else {
				g.say("color=", `"color" =`, "w=", "note=", `"x y"=`, "headport=")
				g.say("red", "1", "-2.5", `""`, `"\N\l"`, `"a" + "b"`, "<<i>h</i>>", "\"two\nlines\"", `"];"`)
			}
			g.say("", ",", ";")
		}
		g.say("]")
	}
}

func TestAgreesWithGraphviz(t *testing.T) {
	for seed := range uint64(90) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			text := generate(seed)
			t.Log(text)
			doc, seen := read(t, text), gvpr(t, text)
			agree(t, doc, seen)
			rewritten, _ := write(t, doc, false)
			again := gvpr(t, rewritten)
			agree(t, doc, again)
			equal(t, "subgraphs", again.subgraphs, seen.subgraphs)
		})
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range readCases {
		f.Add(c.text)
	}
	for seed := range uint64(6) {
		f.Add(generate(seed))
	}
	f.Fuzz(func(t *testing.T, text string) {
		opts := encoding.ReadOptions{MaxEdges: 5000}
		doc, err := dot.Read(t.Context(), strings.NewReader(text), opts)
		opts.Keep = func(string) bool { return false }
		bare, bareErr := dot.Read(t.Context(), strings.NewReader(text), opts)
		if err != nil {
			return
		}
		if bareErr != nil || bare.NumNodes() != doc.NumNodes() || len(bare.Edges) != len(doc.Edges) {
			t.Fatalf("another graph without attributes: %v", bareErr)
		}
		rewritten, _ := write(t, doc, true)
		back := read(t, rewritten)
		equal(t, "records", records(back), records(doc))
		equal(t, "groups", groups(back), groups(doc))
	})
}
