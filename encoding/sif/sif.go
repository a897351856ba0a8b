// Package sif reads Cytoscape's simple interaction format:
//
//	ash pp birch
//	birch pd cedar elm
//	yew
//
// A line is a source, a relation and one or more targets, or a lone node. The
// relation is the edge attribute "interaction".
package sif

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/internal/text/message"
)

const relationColumn = "interaction"

// The places on a line.
const (
	source = iota
	relation
	firstTarget
)

// Read gives a directed record for each target. Tabs separate the fields, or
// spaces if the opening lines have no tab. Under a header row, as in Pathway
// Commons' extended SIF, the fields after the first target are attributes.
func Read(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
	in, err := lines.NewReader(ctx, r, opts)
	if err != nil {
		return nil, err
	}
	p := &parser{splitter: splitterOf(in.Peek()), graph: build.NewSized(in, opts)}
	p.relations = p.graph.Edges.Named(relationColumn)
	head := rowsOf(in.Peek())
	p.hasHeader = len(head) > 0 && len(head[0]) > firstTarget && isHeader(head, opts.Header)
	if endsInWeights(head) {
		p.setAttributes([][]byte{[]byte(column.Weight)})
		p.graph.Warnf("the fourth field of each line is a number and no name is, so it is read as a weight, not as a second target")
	} else if !p.hasHeader {
		p.doubt(head)
	}
	for line, ok := in.Next(); ok; line, ok = in.Next() {
		if err := p.line(line); err != nil {
			return nil, in.Fault(err)
		}
	}
	if in.Err() != nil || p.graph.Ends.Len() == 0 {
		return nil, in.Ended("the file has no nodes, only comments or blank lines")
	}
	if p.spaced > 0 {
		p.graph.Warnf("tabs separate the fields, so %s of several words without a tab gave a lone node and no edge",
			message.Count(p.spaced, "line"))
	}
	p.graph.Ends.WarnOfStrays(opts.Warn)
	p.graph.Direction = build.Directed
	doc := p.graph.Document(&p.graph.Ends, nil)
	doc.Reading = encoding.Reading{Source: "1", Target: "3"}
	return doc, nil
}

type parser struct {
	splitter
	graph     *build.Builder
	relations *build.Column

	tabular    bool            // a line has one target, and then attributes
	attributes []*build.Column // nil where not kept
	nodeTable  bool            // the lines are now those of the nodes
	hasHeader  bool
	started    bool
	spaced     int // lone nodes that look like edges
}

// doubt warns of opening lines that look like a table of another kind.
func (p *parser) doubt(head [][][]byte) {
	advice := fmt.Sprintf("without %s, %s and %s choose the ends by number", p.graph.Option("Format", "sif"),
		p.graph.Option("Source", ""), p.graph.Option("Target", ""))
	if endsAreFirst(head) {
		p.graph.Warnf("the second field is read as a relation, though it has the names of nodes; %s", advice)
	} else if place := strangerAmongTargets(head); place > 0 {
		p.graph.Warnf("field %d of each line is read as a target, though its values come nowhere else; %s", place+1, advice)
	}
}

func (p *parser) line(line []byte) error {
	fields := p.split(line)
	if len(fields) == 0 {
		return nil
	}
	first := !p.started
	p.started = true
	switch {
	case first && p.hasHeader:
		if len(fields) > firstTarget+1 {
			p.setAttributes(fields[firstTarget+1:])
		}
		return nil
	case p.tabular && string(fields[source]) == "PARTICIPANT":
		p.nodeTable = true
		return nil
	case len(fields[source]) == 0:
		return fmt.Errorf("%s has no source", message.Quote(line))
	case len(fields) == firstTarget && !p.nodeTable && bytes.Count(line, []byte{'\t'}) < firstTarget:
		return fmt.Errorf("%s has two fields, but SIF needs a source, a relation and a target; if each line is a pair, use %s",
			message.Quote(line), p.graph.Option("Format", "edgelist"))
	}
	u, err := p.graph.Intern(fields[source])
	if err != nil || p.nodeTable {
		return err
	}
	if len(fields) > firstTarget {
		return p.edges(u, fields)
	}
	if !bytes.ContainsRune(line, '\t') && len(bytes.Fields(line)) > firstTarget {
		p.spaced++
	}
	return nil
}

// edges adds the records of a line whose source is u.
func (p *parser) edges(u int32, fields [][]byte) error {
	targets, values := fields[firstTarget:], fields[:0]
	if p.tabular {
		targets, values = targets[:1], targets[1:]
	}
	if len(values) > len(p.attributes) {
		return fmt.Errorf("this line has %d fields and the first has %d", len(fields), firstTarget+1+len(p.attributes))
	}
	for _, target := range targets {
		if len(target) == 0 {
			continue
		}
		v, err := p.graph.Intern(target)
		if err != nil {
			return err
		}
		record, err := p.graph.AddEdge(u, v, build.Unstated)
		if err != nil {
			return err
		}
		// A long relation is stored again for each of its targets.
		if err := p.graph.Repeat(len(fields[relation])); err != nil {
			return err
		}
		p.relations.SetUntyped(record, fields[relation])
		for i, value := range values {
			p.attributes[i].SetUntyped(record, value)
		}
	}
	return nil
}

func (p *parser) setAttributes(names [][]byte) {
	p.tabular, p.attributes = true, nil
	for _, name := range names {
		p.attributes = append(p.attributes, p.graph.Edges.Named(string(name)))
	}
}

// isHeader reports whether the first line names its columns.
func isHeader(head [][][]byte, choice encoding.Header) bool {
	if choice != encoding.DetectHeader {
		return choice == encoding.WithHeader
	}
	isWord := func(field []byte, words ...string) bool {
		return slices.Contains(words, strings.Map(onlyLetters, strings.ToLower(string(field))))
	}
	fields := head[0]
	a, b := fields[source], fields[firstTarget]
	// Names such as PARTICIPANT_A and PARTICIPANT_B, or node1 and node2.
	last := len(a) - 1
	twins := last > 0 && len(a) == len(b) && bytes.Equal(a[:last], b[:last]) && a[last]+1 == b[last]
	_, named := sniff.UsualEnds([]string{string(a), string(b)})
	return isWord(a, "source", "sourcenode", "from", "subject") && isWord(b, "target", "targetnode", "to", "object") ||
		(twins || named) && (isWord(fields[relation], relationTitles...) || standsAlone(head) && hasOtherStem(head))
}

// hasOtherStem tells Gene1 above TP53 from gene1 above gene7.
func hasOtherStem(head [][][]byte) bool {
	return strings.Map(onlyLetters, string(bytes.ToLower(head[0][source]))) != strings.Map(onlyLetters, string(bytes.ToLower(head[1][source]))) &&
		strings.Map(onlyLetters, string(head[0][source])) != ""
}

var relationTitles = []string{"interaction", "interactiontype", "relation", "relationship", "relationshiptype", "type", "edgetype", "sign"}

func onlyLetters(r rune) rune {
	if r < 'a' || r > 'z' {
		return -1
	}
	return r
}
