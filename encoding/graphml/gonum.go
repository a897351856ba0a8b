package graphml

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strings"

	"gonum.org/v1/gonum/graph"
	gonumencoding "gonum.org/v1/gonum/graph/encoding"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/gonumdoc"
	"gdense.example/internal/text/dotid"
	"gdense.example/internal/text/message"
)

// Marshal returns the GraphML encoding of g, with nodes and edges in the order
// of their IDs. Each line but the first starts with prefix and a copy of indent
// for each level; both must be blank. If name is empty and g has a method
// DOTID() string, that names the graph.
//
// The optional methods are those of gonum's DOT encoder. A node's id is its
// DOTID, or else its ID. The graph, nodes and edges give their attributes as a
// gonum Attributer. DOTAttributers gives the defaults, and FromPort and ToPort
// give an edge's ports. Strings that are quoted for DOT lose their quotes. The
// subgraphs of a Structurer or a Subgrapher add their nodes and edges, and those
// named as clusters are kept as such.
//
// An attribute that was read from a file keeps its type. Any other gets the
// narrowest type in which its values would print as they are, so 1.10 stays text.
//
// A weighted edge has the attribute "weight", unless g has a method HasWeights()
// bool that returns false. If g is also a [graph.Multigraph], each of its lines
// is written. Characters that XML cannot hold are replaced.
//
// [gdense.example/encoding/graphfile.Save] writes a graph in any format.
func Marshal(g graph.Graph, name, prefix, indent string) ([]byte, error) {
	return marshal(g, name, layout{prefix, indent})
}

// MarshalMulti is [Marshal] for a multigraph.
func MarshalMulti(g graph.Multigraph, name, prefix, indent string) ([]byte, error) {
	return marshal(g, name, layout{prefix, indent})
}

func marshal(g gonumdoc.Graph, name string, l layout) ([]byte, error) {
	if strings.Trim(l.prefix+l.indent, " \t\r\n") != "" {
		return nil, errors.New("graphml: the prefix and the indent must be blank")
	}
	doc, err := gonumdoc.FromGraph(context.Background(), g)
	if err != nil {
		return nil, fmt.Errorf("graphml: %w", err)
	}
	if name = dotid.FromGonum("", name).Text; name != "" {
		doc.Name = name
	}
	var out bytes.Buffer
	if err := write(context.Background(), &out, doc, encoding.WriteOptions{}, l); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

// Unmarshal adds the first graph in the GraphML data to dst, with the nodes and
// edges of the graphs nested in it. Each edge is set once, from its source to
// its target. If dst refuses one, as gonum's simple graphs do a self-loop,
// Unmarshal returns an error and dst holds what came before. If the file has what
// a gonum graph cannot hold, such as hyperedges or a further graph, dst gets all
// the rest and the error says so.
//
// The optional methods are those of gonum's DOT decoder. The graph and nodes
// get their ids through SetDOTID. They and the edges get their attributes,
// defaults included, as a [gonumencoding.AttributeSetter]; DOTAttributeSetters
// may offer one for the graph and two for the defaults. SetFromPort and SetToPort
// take an edge's ports. An HTML label comes in angle brackets, and text that
// [Marshal] would take for quoted comes in quotes.
//
// The graphs of gonum's simple and multi packages have none of those methods, so
// they get no names, attributes or weights. For them, and for any weighted graph,
// use [gdense.example/encoding/graphfile.Load], which keeps all three.
func Unmarshal(data []byte, dst gonumencoding.Builder) error {
	return unmarshal(data, dst, gonumdoc.Edges(dst))
}

// UnmarshalMulti is [Unmarshal] for a multigraph, which keeps parallel edges.
func UnmarshalMulti(data []byte, dst gonumencoding.MultiBuilder) error {
	return unmarshal(data, dst, gonumdoc.Lines(dst))
}

func unmarshal(data []byte, dst graph.NodeAdder, links gonumdoc.Linker) error {
	if dst == nil {
		return errors.New("graphml: the destination is nil")
	}
	doc, err := Read(context.Background(), bytes.NewReader(data), encoding.ReadOptions{})
	if err != nil {
		return err
	}
	if err := gonumdoc.Decode(dst, links, doc); err != nil {
		return fmt.Errorf("graphml: %w", err)
	}
	if o, ok := doc.Origin.(*origin); ok && len(o.unanalysed) > 0 {
		return fmt.Errorf("graphml: the file's %s are left out", message.All(o.unanalysed))
	}
	return nil
}
