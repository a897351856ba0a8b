package report

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"

	"golang.org/x/sync/errgroup"

	"gdense.example/cmd/internal/report/page"
	"gdense.example/encoding"
	"gdense.example/encoding/draw"
	"gdense.example/gdense"
	"gdense.example/internal/text/message"
)

// A sketch is a picture that is yet to be drawn.
type sketch struct {
	picture *page.Picture
	render  func(io.Writer) error
	err     error
}

// addPictures adds a drawing of each group, the pictures of the whole graph, and the
// chart of any timeline.
func (f *Findings) addPictures(ctx context.Context, p *page.Page, warn func(string)) error {
	if f.Undirected.Size() == 0 {
		p.PicturesIntro = "The graph has no edges, so there is nothing to draw."
		return nil
	}
	layered, grouped, err := f.documents()
	if err != nil {
		return err
	}
	p.PicturesIntro = fmt.Sprintf("The nodes fall into %s. Layer 0 is the densest set. Each later layer is the densest part of what is left, "+
		"in %s, counting its edges into the earlier layers.", message.Count(len(f.layers.Layers()), "layer"), f.layers.Conditions().Unit())
	p.Pictures = []page.Picture{
		{Title: "Nodes and edges", Caption: "Where do the groups lie in the graph?", Centred: true},
		{Title: "Density profile", Caption: "Is there one tight core, or does the graph thin out by degrees?"},
		{Title: "Adjacency matrix", Caption: "Who is linked to whom? A dark block is a dense group."},
	}
	var sketches []*sketch
	add := func(picture *page.Picture, doc *encoding.Document, view draw.View, only ...int) {
		opts := draw.Options{View: view, Only: only, Caption: f.captionedBy}
		sketches = append(sketches, &sketch{picture: picture, render: func(w io.Writer) error { return draw.Render(ctx, w, doc, opts) }})
	}
	whole, view := grouped, draw.Groups
	if p.Timeline != nil { // the groups' document has one window's edges
		whole, view, p.Pictures[0].Caption = layered, draw.Layers, "Where is the graph dense, over all of time?"
		p.Timeline.Chart.Title = "Density over time"
		render := func(w io.Writer) error { return draw.RenderTimeline(ctx, w, f.in.Timeline, f.asked, draw.Options{}) }
		sketches = append(sketches, &sketch{picture: &p.Timeline.Chart, render: render})
	}
	add(&p.Pictures[0], whole, view)
	add(&p.Pictures[1], layered, draw.Profile)
	add(&p.Pictures[2], whole, draw.Matrix)
	for i := range min(len(p.Groups), page.MaxDetailedGroups) {
		p.Groups[i].Drawing = page.Picture{Title: fmt.Sprint("Drawing of group ", i), Centred: true}
		add(&p.Groups[i].Drawing, grouped, draw.Groups, i)
	}
	if err := drawAll(ctx, sketches); err != nil {
		return err
	}
	noteFailures(p, sketches, warn)
	return nil
}

// drawAll only notes a failure, since the page is worth having without any one picture.
func drawAll(ctx context.Context, sketches []*sketch) error {
	var tasks errgroup.Group
	tasks.SetLimit(runtime.GOMAXPROCS(0))
	for _, s := range sketches {
		tasks.Go(func() error {
			var svg bytes.Buffer
			if s.err = s.render(&svg); s.err == nil {
				s.picture.SVG = svg.Bytes()
			}
			return ctx.Err()
		})
	}
	return tasks.Wait()
}

// noteFailures tells the reader of the page, and its maker, why pictures are missing.
func noteFailures(p *page.Page, sketches []*sketch, warn func(string)) {
	lacksGraphviz := false
	for _, s := range sketches {
		switch {
		case errors.Is(s.err, draw.ErrNoGraphviz):
			lacksGraphviz = true
		case s.err != nil:
			p.LeftOut = append(p.LeftOut, fmt.Sprintf("The picture %q could not be drawn: %v.", s.picture.Title, s.err))
			warn(fmt.Sprintf("the page lacks the picture %q: %v", s.picture.Title, s.err))
		}
	}
	if lacksGraphviz {
		const note = "Drawings of nodes and edges are missing, since Graphviz was not installed where this page was made."
		p.GroupsIntro, p.LeftOut = p.GroupsIntro+" "+note, append(p.LeftOut, note)
		warn("the page lacks drawings of nodes and edges; install Graphviz to add them")
	}
}

// documents returns the graph with the labels of the profile, and with those of
// the matrix and the groups.
func (f *Findings) documents() (layered, grouped *encoding.Document, err error) {
	if layered, err = f.Undirected.Label(f.layers); err != nil {
		return nil, nil, err
	}
	// Only what is in the unit of the layers can stand beside them.
	var beside gdense.Result
	switch {
	case !f.IsWeighted():
		beside = f.Analysis
	case f.weightedCores != nil && f.layers.Conditions().NodeWeight == "":
		beside = f.weightedCores
	}
	if beside != nil {
		other, err := f.Undirected.Label(beside)
		if err != nil {
			return nil, nil, err
		}
		layered = draw.Combine(layered, other)
	}
	if grouped, err = f.in.Searched.Label(f.in.Groups); err != nil {
		return nil, nil, err
	}
	return layered, draw.Combine(grouped, layered), nil
}
