package main

import (
	"cmp"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"time"
)

const copyChild = "copy"

func (c *config) fileRows() []row {
	graphML, dot, list := input{uniform1M, graphMLFormat}, input{uniform1M, dotFormat}, input{uniform1M, countedFormat}
	out := filepath.Join(c.scratch, "out.graphml")
	return []row{
		{"graphml", "Reading GraphML with all attributes (solve: the call that reads)", []contest{
			versus(c.child("graphfile", readChild, graphML, "edges"), c.igraphOn(graphML), fileSize),
		}},
		{"analyze", "GraphML to labelled GraphML, against only reading and writing (solve: reading, solving and writing)", []contest{
			versus(c.command("analyze", graphML, "-o", out), c.igraphOn(graphML, out)),
		}},
		{"dot", "Reading DOT", []contest{versus(c.child("graphfile", readChild, dot, "edges"), c.gcOn(dot))}},
		{"gonum", "gdense.Analyze on a simple.UndirectedGraph", []contest{versus(
			c.child("gdense.Analyze", analyzeChild, list, "core_nodes"),
			c.child("topo.KCore", kCoreChild, list, "core_nodes").asPeer(""),
		)}},
	}
}

// labelledRows measure a labelled GraphML file on its way out and back in.
func (c *config) labelledRows() []row {
	in, labelled := input{rmat, graphMLFormat}, filepath.Join(c.scratch, "labelled.graphml")
	// Each timed run replaces the file that the setup wrote, and so syncs it too.
	write := c.command("analyze", in, "-o", labelled).timing(func(s phases) float64 { return s.Write })
	writing := versus(write, fieldsProgram("synced copy", in, "bytes", c.self, childCommand, copyChild, labelled))
	writing.setup = []job{write.job}

	read := c.command("analyze", in).timing(func(s phases) float64 { return s.Read })
	read.job.Args[2] = labelled
	verifying := versus(program{
		name: "gdense verify", input: in, job: job{Args: []string{c.gdense, "verify", labelled, "--json"}},
		parse: func(u usage) (reading, error) {
			var summary struct{ Arboricity int64 }
			err := json.Unmarshal([]byte(u.Stdout), &summary)
			return reading{answer{counts: map[string]int64{"arboricity": summary.Arboricity}}, u.Whole.Seconds()}, err
		},
	}, read)
	verifying.setup = writing.setup
	return []row{
		{"labelling", "Labelled GraphML against a synced copy of it (solve: labelling and writing)", []contest{writing}},
		{"verify", "Verifying labelled GraphML against analysing it (solve: all of verify, and the reading of analyze)", []contest{verifying}},
	}
}

type phases struct{ Read, Solve, Write float64 }

// timing makes one of a command's phases its solve time.
func (p program) timing(phase func(phases) float64) program {
	parse := p.parse
	p.parse = func(u usage) (reading, error) {
		var summary struct{ Seconds phases }
		r, err := parse(u)
		err = cmp.Or(err, json.Unmarshal([]byte(u.Stdout), &summary))
		r.solve = phase(summary.Seconds)
		return r, err
	}
	return p
}

// timeCopy copies a file to a new one beside it, and waits for the disk. Its
// bytes pass through this process, so that no file system can merely share them.
func timeCopy(path string) error {
	from, err := os.Open(path)
	if err != nil {
		return err
	}
	defer from.Close() //nolint:errcheck // only read
	to, err := os.Create(path + ".copy")
	if err != nil {
		return err
	}
	defer os.Remove(to.Name()) //nolint:errcheck // it lies in the scratch directory
	start := time.Now()
	size, err := io.CopyBuffer(struct{ io.Writer }{to}, struct{ io.Reader }{from}, make([]byte, 1<<20))
	if err := cmp.Or(err, to.Sync(), to.Close()); err != nil {
		return err
	}
	return printFields(start, "bytes %d", size)
}

// pageRows set the report against the slowest single question that it holds.
func (c *config) pageRows() []row {
	in := input{twitter, countedFormat}
	report := c.command("report", in, "-o", filepath.Join(c.scratch, "report.html")).asking("report").
		timing(func(s phases) float64 { return s.Solve + s.Write })
	return []row{
		{"report", "The web page against the density layers (solve: with checking, drawing and writing)", []contest{
			versus(report, c.command("decompose", in)),
		}},
	}
}
