package graphfile

import (
	"context"
	"fmt"
	"strings"
	"time"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/quantity"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/text/instant"
	"gdense.example/internal/text/message"
)

// A moment is microseconds since 1970. Nanoseconds would not reach back before 1678.
type moment int64

func (m moment) time() time.Time { return time.UnixMicro(int64(m)).UTC() }

// readTimes reads the attribute that [Options.Time] names, on the given number of
// records that count.
func (g *Graph) readTimes(ctx context.Context, attribute string, records int) error {
	if attribute == "" {
		return nil
	}
	edges := edgeDomain(g.doc, g.unread)
	g.timeName = edges.resolve(attribute)
	if err := edges.check(g.timeName); err != nil {
		return err
	}
	c := g.doc.EdgeAttrs.Column(g.timeName)
	g.times = mem.Make[moment](records)
	return exact.ByPages(records, func(first, end int) error {
		for position := first; position < end; position++ {
			t, err := timeAt(c, g.record(position))
			if err != nil {
				return fmt.Errorf("%s %w", quantity.Edge(g.doc, g.record(position)), err)
			}
			g.times[position] = moment(t.UnixMicro())
		}
		return ctx.Err()
	})
}

func timeAt(c *encoding.Column, record int) (time.Time, error) {
	if d, ok := c.Values.(*column.Decimals); ok && record < len(d.Exponents) && d.Exponents[record] != column.Irregular {
		if t, err := instant.FromNumber(d.Mantissas[record], int(d.Exponents[record])); err == nil {
			return t, nil
		}
	}
	text, _ := c.Text(record)
	if strings.TrimSpace(text) == "" {
		return time.Time{}, fmt.Errorf("has no value for %s, which is its time", message.Quote(c.Name))
	}
	t, err := instant.Parse(text)
	if err != nil {
		return t, fmt.Errorf("has %s = %s, which %w", c.Name, message.Quote(text), err)
	}
	return t, nil
}
