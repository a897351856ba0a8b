package build

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"gdense.example/encoding"
	"gdense.example/internal/mem"
	"gdense.example/internal/text/message"
)

// The fixed limits. They lie far above any real file, and bound the stack and
// the memory that a hostile one can take.
const (
	// MaxDepth is the deepest nesting of elements, lists or subgraphs.
	MaxDepth = 1000

	// MaxToken is the longest token, value or line, in bytes.
	MaxToken = 64 << 20

	// MaxColumns is the most columns of a list or table.
	MaxColumns = 1 << 16
)

const (
	// nodeCost is the bytes that a node counts for when a file only claims it.
	nodeCost = 16

	// defaultExpansion lies well above real files, whose compression ratios
	// reach about 100, and below the 1,032 at which deflate tops out.
	defaultExpansion = 500

	// freeExpansion is how many bytes any input may grow to, so that the ratio
	// does not refuse a small, repetitive file.
	freeExpansion = 32 << 20
)

// The errors for the fixed limits.
var (
	ErrDepth   = fmt.Errorf("%w: nested more than %d levels deep", encoding.ErrLimit, MaxDepth)
	ErrToken   = fmt.Errorf("%w: one token, value or line is longer than %d MiB", encoding.ErrLimit, MaxToken>>20)
	ErrColumns = fmt.Errorf("%w: more than %d columns", encoding.ErrLimit, MaxColumns)
)

// TooLong reports whether a token, value or line of some length so far is above
// [MaxToken]. A reader calls it as the text grows, so that a limit on memory holds too.
func TooLong(length int) bool {
	const long = 256 << 10 // copies of less are within the slack of any limit
	return length > long && announce(length)
}

// announce is apart from [TooLong] so that the latter is inlined.
func announce(length int) (tooLong bool) {
	mem.AnnounceText(min(length, MaxToken))
	return length > MaxToken
}

// A Context is the options of one read, ready for use: every limit has a value,
// and the methods work whether or not the caller set Warn, Keep and Mention.
type Context struct {
	encoding.ReadOptions
}

// NewContext fills in the limits that the options leave open.
func NewContext(opts encoding.ReadOptions) *Context {
	settle := func(limit, byDefault int) int { return min(cmp.Or(max(limit, 0), byDefault), math.MaxInt32) }
	opts.MaxNodes = settle(opts.MaxNodes, math.MaxInt32)
	opts.MaxEdges = settle(opts.MaxEdges, math.MaxInt32)
	opts.MaxExpansion = settle(opts.MaxExpansion, defaultExpansion)
	return &Context{opts}
}

// Warnf gives a warning, if anyone listens.
func (c *Context) Warnf(format string, args ...any) {
	if c.Warn != nil {
		c.Warn(fmt.Sprintf(format, args...))
	}
}

// Keeps reports whether the caller wants an attribute.
func (c *Context) Keeps(attribute string) bool { return c.Keep == nil || c.Keep(attribute) }

// Option returns the caller's name for an option, such as a flag, for a message
// that recommends it. The value may be empty.
func (c *Context) Option(field, value string) string { return message.Option(c.Mention, field, value) }

// TooManyNodes returns the error for a graph past the node limit.
func (c *Context) TooManyNodes() error {
	return fmt.Errorf("%w: more than %d nodes (%s)", encoding.ErrLimit, c.MaxNodes, c.Option("MaxNodes", ""))
}

// TooManyEdges returns the error for a graph past the edge limit.
func (c *Context) TooManyEdges() error {
	return fmt.Errorf("%w: more than %d edges (%s)", encoding.ErrLimit, c.MaxEdges, c.Option("MaxEdges", ""))
}

// CheckExpansion returns an error if source bytes of input may not grow to
// the given number of bytes.
func (c *Context) CheckExpansion(source, grown int64) error {
	if grown <= freeExpansion || grown/int64(c.MaxExpansion) <= source {
		return nil
	}
	return fmt.Errorf("%w: the input expands to more than %d times its size; if you trust it, raise %s",
		encoding.ErrLimit, c.MaxExpansion, c.Option("MaxExpansion", ""))
}

// CheckColumns returns an error if a document of source bytes may not grow as it
// does in most formats, where each row spells out the defaults that apply to it and
// the names of its attributes.
func (c *Context) CheckColumns(source int64, doc *encoding.Document) error {
	grown := func(stated func(column *encoding.Column, rows int) int) (bytes int64) {
		add := func(table encoding.Table, rows int) {
			for _, column := range table {
				if column.Default == nil {
					bytes += int64(len(column.Name)) * int64(stated(column, rows))
				} else {
					bytes += int64(len(column.Name)+len(column.Default.Text)) * int64(rows)
				}
			}
		}
		add(doc.NodeAttrs, doc.NumNodes())
		add(doc.EdgeAttrs, len(doc.Edges))
		return bytes
	}
	// Few files come near the limit even if their columns are full, so few are counted.
	if c.CheckExpansion(source, grown(func(_ *encoding.Column, rows int) int { return rows })) == nil {
		return nil
	}
	err := c.CheckExpansion(source, grown(func(column *encoding.Column, _ int) (stated int) {
		for range column.Values.All() {
			stated++
		}
		return stated
	}))
	if err != nil {
		return &encoding.Error{Err: fmt.Errorf("with the attributes' names and defaults on each node and edge: %w", err)}
	}
	return nil
}

// CheckClaim returns an error if source bytes of input may not declare the
// given number of nodes. A node without edges takes no space in a file, but
// does in whatever uses the graph.
func (c *Context) CheckClaim(source int64, nodes uint64) error {
	if nodes > uint64(c.MaxNodes) {
		return c.TooManyNodes()
	}
	if err := c.CheckExpansion(source, int64(nodes)*nodeCost); err != nil {
		return fmt.Errorf("%d nodes are declared in %d bytes: %w", nodes, source, err)
	}
	return nil
}

// At gives an error its line and column, unless it is nil or has a place.
func At(line, column int, err error) error {
	if _, placed := errors.AsType[*encoding.Error](err); placed || err == nil {
		return err
	}
	return &encoding.Error{Line: line, Column: column, Err: err}
}

// Split returns a copy of an error's place and cause, for the caller to change.
// An error without a place is its own cause.
func Split(err error) *encoding.Error {
	if placed, ok := errors.AsType[*encoding.Error](err); ok {
		return new(*placed)
	}
	return &encoding.Error{Err: err}
}
