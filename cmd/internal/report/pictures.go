package report

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"runtime"

	"golang.org/x/sync/errgroup"

	"gdense.example/cmd/internal/report/page"
	"gdense.example/encoding"
	"gdense.example/encoding/draw"
	"gdense.example/gdense"
	"gdense.example/internal/text/message"
)

// addPictures adds the pictures of the whole graph, and a drawing of each group.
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
	pictures := []page.Picture{
		{Title: "Density profile", Caption: "Is there one tight core, or does the graph thin out by degrees?"},
		{Title: "Adjacency matrix", Caption: "Who is linked to whom? A dark block is a dense group."},
	}
	// The page is worth having without any one picture, so a failure is only noted.
	pictureFailures, groupFailures := make([]error, len(pictures)), make([]error, min(len(p.Groups), page.MaxDetailedGroups))
	var tasks errgroup.Group
	tasks.SetLimit(runtime.GOMAXPROCS(0))
	start := func(svg *[]byte, failure *error, doc *encoding.Document, opts draw.Options) {
		opts.Caption = f.in.Options.Caption
		tasks.Go(func() error {
			*svg, *failure = drawSVG(ctx, doc, opts)
			return ctx.Err()
		})
	}
	start(&pictures[0].SVG, &pictureFailures[0], layered, draw.Options{View: draw.Profile})
	start(&pictures[1].SVG, &pictureFailures[1], grouped, draw.Options{View: draw.Matrix})
	for i := range groupFailures {
		start(&p.Groups[i].Drawing, &groupFailures[i], grouped, draw.Options{View: draw.Groups, Only: []int{i}})
	}
	if err := tasks.Wait(); err != nil {
		return err
	}
	for i, err := range pictureFailures {
		if err == nil {
			p.Pictures = append(p.Pictures, pictures[i])
			continue
		}
		p.LeftOut = append(p.LeftOut, fmt.Sprintf("The picture %q could not be drawn: %v.", pictures[i].Title, err))
		warn(fmt.Sprintf("the page lacks the picture %q: %v", pictures[i].Title, err))
	}
	noteFailures(p, groupFailures, warn)
	return nil
}

// noteFailures tells the reader of the page, and its maker, why the groups' drawings are missing.
func noteFailures(p *page.Page, failures []error, warn func(string)) {
	for i, err := range failures {
		switch {
		case errors.Is(err, draw.ErrNoGraphviz):
			const note = "The groups have no drawings, since Graphviz was not installed where this page was made."
			p.GroupsIntro, p.LeftOut = p.GroupsIntro+" "+note, append(p.LeftOut, note)
			warn("the groups have no drawings; install Graphviz to add them")
			return
		case err != nil:
			p.LeftOut = append(p.LeftOut, fmt.Sprintf("Group %d has no drawing, since Graphviz failed on it.", i))
			warn(fmt.Sprintf("group %d has no drawing: %v", i, err))
		}
	}
}

func drawSVG(ctx context.Context, doc *encoding.Document, opts draw.Options) ([]byte, error) {
	var svg bytes.Buffer
	if err := draw.Render(ctx, &svg, doc, opts); err != nil {
		return nil, err
	}
	return svg.Bytes(), nil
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
	if grouped, err = f.in.Graph.Label(f.in.Groups); err != nil {
		return nil, nil, err
	}
	return layered, draw.Combine(grouped, layered), nil
}
