package graphfile

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/quantity"
	"gdense.example/encoding/internal/where"
	"gdense.example/internal/text/message"
)

// A filter applies [ReadOptions.Where].
type filter struct {
	conditions []where.Condition
	opts       ReadOptions     // as the caller gave them
	unread     attributeFilter // notes the attributes that were not read, for an error
}

// newFilter returns nil if the options have no conditions.
func newFilter(opts ReadOptions) (*filter, error) {
	conditions, err := where.Parse(opts.Where)
	if len(conditions) == 0 {
		return nil, err
	}
	return &filter{conditions: conditions, opts: opts}, nil
}

// readFiltered applies the conditions of the options to the document that read returns.
func readFiltered(ctx context.Context, name string, opts ReadOptions, read func(ReadOptions) (*encoding.Document, error)) (*encoding.Document, error) {
	f, err := newFilter(opts)
	switch {
	case err != nil:
		return nil, inFile(ctx, name, err)
	case f == nil:
		return read(opts)
	}
	doc, err := read(f.reading(opts))
	if err != nil {
		return nil, err
	}
	if doc, err = f.apply(doc); err != nil {
		return nil, inFile(ctx, name, err)
	}
	return doc, nil
}

// reading returns options that read every record, with the attributes that judge it.
func (f *filter) reading(opts ReadOptions) ReadOptions {
	opts.Where, opts.Need = nil, slices.Concat(opts.Need, where.Attributes(f.conditions))
	if opts.Keep != nil {
		f.unread.also, opts.Keep = opts.Keep, f.unread.keep
	}
	return opts
}

// resolve gives the conditions the exact names of a document's attributes.
func (f *filter) resolve(doc *encoding.Document) {
	for i, c := range f.conditions {
		name := weightAttribute(doc, edgeDomain(doc, nil), c.Attribute)
		for end, names := range f.endNames(doc.Reading) {
			if doc.EdgeAttrs.Column(name) == nil && slices.ContainsFunc(names, func(n string) bool { return strings.EqualFold(n, name) }) {
				name = where.Ends[end]
			}
		}
		f.conditions[i].Attribute = name
	}
}

// endNames returns what a condition may call each end: its column, and source or
// target unless a header names that one column, since another may then have the name.
func (f *filter) endNames(r encoding.Reading) (names [2][]string) {
	if len(f.opts.MoreTargets) > 0 {
		r.Target = ""
	}
	for end, column := range [2]string{r.Source, r.Target} {
		if column != "" {
			names[end] = []string{column}
		}
		if strings.Trim(column, "0123456789") == "" {
			names[end] = append(names[end], where.EndNames[end])
		}
	}
	return names
}

// unknown returns the error for a condition on an attribute that no record has.
func (f *filter) unknown(doc *encoding.Document, attribute string) error {
	cause := edgeDomain(doc, f.unread.refused).choices(attribute)
	ends := f.endNames(doc.Reading)
	cause += fmt.Sprintf("; their ends are %s and %s", message.Quote(ends[0][0]), message.Quote(ends[1][0]))
	return fmt.Errorf("no edge has the attribute %s (%s); %s", message.Quote(attribute), message.Option(f.opts.Mention, "Where", ""), cause)
}

// apply returns a document with only the records that meet the conditions. Where
// the options choose attributes it will not be written again, so it is used up.
func (f *filter) apply(doc *encoding.Document) (*encoding.Document, error) {
	f.resolve(doc)
	attributes, judged := where.Attributes(f.conditions), where.WithEnds(doc, f.conditions)
	isPart := f.opts.pass != nil && f.opts.pass.Survey
	for _, name := range attributes {
		if judged.EdgeAttrs.Column(name) == nil && len(doc.Edges) > 0 && !isPart {
			return nil, f.unknown(doc, name)
		}
	}
	kept, err := where.Judge(judged, f.conditions)
	if err != nil {
		return nil, err
	}
	if f.opts.Keep != nil {
		doc.EdgeAttrs = slices.DeleteFunc(doc.EdgeAttrs, func(c *encoding.Column) bool {
			return slices.Contains(attributes, c.Name) && !f.isWanted(c, doc.Reading)
		})
	}
	cut := where.Cut(doc, f.conditions, kept, f.opts.Keep != nil)
	if cut.Filter.Whole == doc {
		cut.Filter.Whole = judged // so that labels state the ends that were judged
	}
	f.warnIfNoneLeft(cut.Reading, int64(len(cut.Edges)))
	return cut, nil
}

// isWanted reports whether a column would have been read without the conditions.
func (f *filter) isWanted(c *encoding.Column, r encoding.Reading) bool {
	wants := func(name string) bool { return f.opts.Needs(name, c.Number) || f.opts.Keep(name) }
	return wants(c.Name) || c.Name == r.Weight && f.opts.Needs(column.Weight, 0)
}

func (f *filter) warnIfNoneLeft(r encoding.Reading, left int64) {
	if left == 0 && r.Filtered > 0 && f.opts.Warn != nil {
		f.opts.Warn("no edge meets " + r.Where)
	}
}

// A filteredPass hands on those records of a pass that meet the conditions.
type filteredPass struct {
	*where.Stream
	survey *encoding.Document
	take   func(records [][2]int32) error

	kept              [][2]int32 // and not yet handed on
	records, filtered int
}

// add takes records, of which the reader has told the values if there is just one.
func (p *filteredPass) add(records [][2]int32) error {
	const batch = 1 << 12 // makes the cost of a call to take slight
	for _, e := range records {
		p.records++
		p.SetEnds(p.survey, e)
		switch meets, err := p.Next(); {
		case err != nil:
			return fmt.Errorf("%s %w", quantity.Record(p.survey, p.records-1, e), err)
		case meets:
			p.kept = append(p.kept, e)
		default:
			p.filtered++
		}
	}
	if len(p.kept) < batch {
		return nil
	}
	return p.flush()
}

func (p *filteredPass) flush() error {
	kept := p.kept
	p.kept = p.kept[:0]
	return p.take(kept)
}

// eachMeeting is [passes.each] for the records that meet the conditions. It notes
// them in the reading of the survey's document.
func (f *filter) eachMeeting(ctx context.Context, p *passes, survey *encoding.Document, take func(records [][2]int32) error) error {
	pass := &filteredPass{Stream: where.NewStream(f.conditions), survey: survey, take: take}
	if err := p.eachWith(ctx, where.Attributes(f.conditions), pass.Set, pass.add); err != nil {
		return err
	}
	if attribute := pass.Unseen(); attribute != "" && pass.records > 0 {
		return f.unknown(survey, attribute)
	}
	survey.Reading.Where, survey.Reading.Filtered = where.Describe(where.Texts(f.conditions)), pass.filtered
	return pass.flush()
}
