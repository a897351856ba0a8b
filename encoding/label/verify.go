package label

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/labels"
	"gdense.example/encoding/internal/pipeline"
	"gdense.example/encoding/internal/store/quantity"
	"gdense.example/encoding/internal/where"
	"gdense.example/gdense"
	"gdense.example/internal/parallel"
	"gdense.example/internal/question"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
	"gdense.example/internal/verify"
)

// The errors of [Verify] wrap one of these, unless they are the context's.
var (
	// ErrUnlabelled is for a document that has no labels to check.
	ErrUnlabelled = errors.New("no labels to check")

	// ErrVersion is for labels of a later format than this package knows.
	ErrVersion = errors.New("unknown label format")

	// ErrInvalid is for labels that are false or contradict each other.
	ErrInvalid = errors.New("invalid labels")
)

// A Proof is what a document's labels prove.
type Proof struct {
	// Nodes and Edges count what the labels are about, and SelfLoops and
	// ParallelEdges the records that they leave out.
	Nodes, Edges, SelfLoops, ParallelEdges int

	// Filtered counts the records that they leave out for failing a condition.
	Filtered int

	// MaxDensity is under the weights that the labels name, if any, and so is
	// Degeneracy if the core numbers are.
	Pseudoarboricity, Arboricity, SpanningTrees, Degeneracy, MaxDensity Bounds

	// Proven says in sentences what was checked, and NotProven what the labels
	// claim and only a solver could confirm.
	Proven, NotProven []string
}

// Complete reports whether the labels prove all that they claim.
func (p *Proof) Complete() bool { return len(p.NotProven) == 0 }

// Bounds enclose a number. A side on which nothing is proven is nil.
type Bounds struct {
	Lower, Upper *big.Rat
}

// Exact reports whether the bounds meet.
func (b Bounds) Exact() bool { return b.Lower != nil && b.Upper != nil && b.Lower.Cmp(b.Upper) == 0 }

func (b *Bounds) raise(lower *big.Rat) {
	if b.Lower == nil || lower.Cmp(b.Lower) > 0 {
		b.Lower = lower
	}
}

func asRat(n int32) *big.Rat { return big.NewRat(int64(n), 1) }

// Verify checks the labels of doc against its edges, with no solver, and in linear
// time unless they count cliques or damp bridges. Its error names the first node, edge or cycle at fault.
//
// Without the labels of [gdense.WithCertificate], they bound the maximum density
// from above only by the largest indegree, and do not show that a layer has no
// denser part. [Proof] says what is left open. A claim that is not proven is still
// refused if another set that the labels name, or moving one node, does better.
func Verify(ctx context.Context, doc *encoding.Document) (*Proof, error) {
	if ctx == nil {
		return nil, pipeline.ErrNilContext
	}
	if err := validate(doc); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	whole := doc
	doc, errFilter := where.Labelled(doc)
	c := &checker{doc: doc, labels: labels.Of(doc), conditions: labels.Of(doc).Conditions()}
	for _, column := range doc.EdgeAttrs {
		if schema.Lookup(column.Name).Claims {
			c.edgeClaims = append(c.edgeClaims, column)
		}
	}
	if err := c.checkFormat(); err != nil {
		return nil, err
	}
	err := cmp.Or(errFilter, c.checkFiltered(whole))
	for _, step := range c.steps(ctx) {
		if err == nil && ctx.Err() == nil {
			err = step()
		}
	}
	switch err = c.wait(err); {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil && c.lacksConditions():
		return nil, fmt.Errorf("%w: %w; a table does not say which weights or other conditions they had, so check a format that does", ErrInvalid, err)
	case err != nil:
		return nil, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	return &c.Proof, nil
}

// Consults reports whether [Verify] may read an attribute, beside those that
// [Conditions] and the label gd_where name. A reader that keeps no others is much faster.
func Consults(attribute string) bool {
	return schema.IsLabel(attribute) || attribute == arrowsAttribute || encoding.TellsSides(attribute)
}

// A checker reads a document's labels, hands them to package verify, and says
// what they prove. Each step leaves in it what the later ones need.
type checker struct {
	Proof
	doc        *encoding.Document
	labels     labels.Reader
	conditions gdense.Conditions
	edgeClaims encoding.Table

	graph   *verify.Graph
	counted []int32 // the record of each edge
	repeats []int32 // the records that are skipped as parallel

	// repeated returns the edge that each of those repeats.
	repeated func() ([]int32, error)

	running []*parallel.Group // see alongside

	indegree       []int32       // nil unless the labels direct the edges
	split          *verify.Split // nil unless they split the edges
	claimedDensity *big.Rat

	// orientable holds bounds that other labels put on the pseudoarboricity.
	orientable []indegreeBound

	// These are for [checker.checkOptima].
	optima []optimum
	named  []func() verify.Chain
	stable []func() error
}

func (c *checker) steps(ctx context.Context) []func() error {
	checkDamping := func() error { return c.checkDamping(ctx) }
	checkGroups := func() error { return c.checkGroups(ctx) }
	checkGroupsAlone := func() error { return c.checkGroupsAlone(ctx) }
	switch part := c.labels.Text(schema.Part); {
	case c.labels.Has(schema.Assigned):
		return []func() error{c.checkOwners, c.checkEvidence, c.checkOnlyAssigned, c.checkLoads}
	case c.conditions.Sets:
		return []func() error{c.checkOwners, c.checkEvidence, c.checkConditions, c.checkSkipped, c.checkRepeats, c.readWeights, c.checkSets}
	case c.conditions.Directed:
		return []func() error{c.checkOwners, c.checkConditions, c.checkOnlyDirected, c.checkDirectedGroups}
	case strings.HasPrefix(part, schema.Group):
		return []func() error{c.checkConditions, c.checkSkipped, c.checkRepeats, c.readWeights, checkGroupsAlone}
	case c.labels.Has(schema.Part):
		return []func() error{c.checkSkipped, c.checkRepeats, c.checkPart}
	}
	return []func() error{
		c.checkOwners, c.checkEvidence, c.checkConditions, c.checkSkipped, c.checkRepeats, c.readWeights,
		c.checkIndegrees, c.checkLoads, c.checkPseudoforests, c.checkForests, c.checkCores, c.checkWeightedCores,
		c.checkShares, c.checkDensest, c.checkLayers, checkDamping, checkGroups,
		c.boundPseudoarboricity, c.boundDensity, c.checkOptima,
	}
}

// isApproximate reports whether the labels admit that their sets may not be the best.
func (c *checker) isApproximate() bool { return c.labels.IsTrue(schema.Approximate) }

// statesConditions is false for a table, which has no labels of the graph. It cannot
// say what was asked, or admit that the answer is approximate.
func (c *checker) statesConditions() bool { return c.labels.Has(schema.FormatVersion) }

func (c *checker) proves(format string, args ...any) {
	c.Proven = append(c.Proven, fmt.Sprintf(format, args...))
}

func (c *checker) leavesOpen(format string, args ...any) {
	c.NotProven = append(c.NotProven, fmt.Sprintf(format, args...))
}

func (c *checker) node(v int32) string        { return quantity.Node(c.doc, int(v)) }
func (c *checker) record(record int32) string { return quantity.Edge(c.doc, int(record)) }
func (c *checker) edge(edge int32) string     { return c.record(c.counted[edge]) }

func (c *checker) checkFormat() error {
	text := c.labels.Text(schema.FormatVersion)
	if version, ok := schema.ParseCount(text); text != "" && (!ok || version != schema.Version) {
		return fmt.Errorf("%w: %s is %s, and this gdense knows only version %d; use a newer one",
			ErrVersion, schema.FormatVersion, message.Quote(text), schema.Version)
	}
	claims := slices.ContainsFunc(schema.Table, func(l schema.Label) bool { return l.Claims && c.labels.Has(l.Name) })
	if claims || text != "" && c.doc.NumNodes() == 0 {
		return nil
	}
	return fmt.Errorf("%w: the graph has no result in %s attributes", ErrUnlabelled, schema.Prefix)
}

// lacksConditions reports whether the document is a table of edges that was joined
// to labelled nodes. Neither has a place for the graph's labels.
func (c *checker) lacksConditions() bool {
	isLabel := func(column *encoding.Column) bool { return schema.IsLabel(column.Name) }
	return c.doc.Reading.Source != "" && slices.ContainsFunc(c.doc.NodeAttrs, isLabel)
}

// checkOwners refuses a claim in a place where no check would look for it.
func (c *checker) checkOwners() error {
	places := [...]string{schema.OnGraph: "the graph", schema.OnNode: "a node", schema.OnEdge: "an edge"}
	for owner, table := range [...]encoding.Table{schema.OnGraph: c.doc.GraphAttrs, schema.OnNode: c.doc.NodeAttrs, schema.OnEdge: c.doc.EdgeAttrs} {
		for _, column := range table {
			if l := schema.Lookup(column.Name); l.Claims && int(l.On) != owner {
				return fmt.Errorf("%s has %s, which is a label of %s", places[owner], l.Name, places[l.On])
			}
		}
	}
	return nil
}

// settingOf gives the setting that each label of a condition states. Multi has no place
// here, since in Go it is a property of the graph, which goes with every question.
var settingOf = map[string]question.Setting{
	schema.Weight: question.Weight, schema.NodeWeight: question.NodeWeight,
	schema.DampHubs: question.DampHubs, schema.DampBridges: question.DampBridges,
	schema.Top: question.Top, schema.MinSize: question.MinSize, schema.MaxSize: question.MaxSize,
	schema.Seed: question.Seeds, schema.Clique: question.Clique, schema.Directed: question.Directed, schema.Sets: question.Sets,
}

// checkConditions refuses conditions that are malformed, or that no question has
// together. The check of one would pass over the other.
func (c *checker) checkConditions() error {
	asked, labelOf := question.Question{Kind: question.Densest}, make(map[question.Name]string)
	for name, setting := range settingOf {
		asked.Set(setting, c.isStated(name))
		labelOf[setting.Name] = name
	}
	for _, name := range groupRequests {
		count, stated, err := c.labels.Count(name)
		if err != nil {
			return err
		}
		if stated {
			asked.SetCount(settingOf[name], int(count))
		}
	}
	if c.conditions.DampHubs {
		asked.Set(question.Bipartite, true) // gd_target tells the sides apart
		labelOf[question.Bipartite.Name] = schema.DampHubs
	}
	byLabel := func(n question.Name) string { return labelOf[n] }
	return asked.Check(question.Wording{Kind: byLabel, Setting: byLabel})
}

// isStated reports whether the document has a label, and does not deny it.
func (c *checker) isStated(name string) bool {
	if l := schema.Lookup(name); l.On == schema.OnGraph && l.Type == schema.Bool {
		return c.labels.IsTrue(name)
	}
	return c.labels.Has(name)
}

// claimsOnly refuses the claims of other questions than the one that a label states,
// since they would go unchecked.
func (c *checker) claimsOnly(own []string, label string) error {
	for _, l := range schema.Table {
		if l.Claims && c.labels.Has(l.Name) && !slices.Contains(own, l.Name) {
			return errUnrelated(l.Name, label)
		}
	}
	return nil
}

func errUnrelated(label, other string) error {
	return fmt.Errorf("the graph has both %s and %s, which no result has", label, other)
}

// checkEvidence refuses a claim whose evidence is gone.
func (c *checker) checkEvidence() error {
	// Some formats cannot declare a label that no node or edge has.
	hasEdges := slices.ContainsFunc(c.doc.Edges, func(e [2]int32) bool { return e[0] != e[1] })
	isOnEdge := func(name string) bool { return schema.Lookup(name).On == schema.OnEdge }
	for _, claim := range schema.Table {
		if !c.labels.Has(claim.Name) || c.doc.NumNodes() == 0 || !hasEdges && slices.ContainsFunc(claim.Needs, isOnEdge) {
			continue
		}
		for _, evidence := range claim.Needs {
			if !c.labels.Has(evidence) {
				return fmt.Errorf("the graph has %s but no %s", claim.Name, evidence)
			}
		}
	}
	return nil
}

// alongside runs a long check on another goroutine, while the later steps go on.
// The check must change nothing, and they must not rely on its outcome.
func (c *checker) alongside(check func() error) {
	group := new(parallel.Group)
	c.running = append(c.running, group)
	group.Go(check)
}

// wait waits for the checks that run alongside. It returns the error that would
// have come first had they run in turn, given that of the latest step.
func (c *checker) wait(latest error) error {
	var first error
	for _, group := range c.running {
		first = cmp.Or(first, group.Wait())
	}
	c.running = nil
	return cmp.Or(first, latest)
}
