package updates

import (
	"fmt"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/internal/text/message"
)

// A header says where the fields of an update are.
type header struct {
	ends      [2]int
	names     [2]string
	operation int // -1 if no column holds it
}

// isOperationName reports whether a header calls a column that of the signs.
func isOperationName(name string) bool {
	return slices.Contains([]string{"op", "operation", "action", "sign", "change", "update"}, strings.ToLower(name))
}

// takeHeader reports whether the first line, which has no sign, is a header.
func (p *Parser) takeHeader(fields [][]byte) (bool, error) {
	if p.Options.Header == encoding.WithoutHeader {
		return false, nil
	}
	titles := titlesOf(fields)
	h := header{operation: slices.IndexFunc(titles, isOperationName)}
	var named bool
	if h.ends, named = sniff.UsualEnds(titles); !named {
		isCertain := p.Options.Header == encoding.WithHeader || h.operation >= 0 && len(titles) > 2 && !slices.ContainsFunc(titles, column.IsNumber)
		if !isCertain && !readsLikeHeader(titles) {
			return false, nil
		}
		noHeader := message.Option(p.Options.Mention, "Header", "WithoutHeader")
		if h.ends, named = otherEnds(titles); !named {
			return false, fmt.Errorf(`the header (%s) does not name both ends of an edge; call them "source" and "target", or use %s if the line is an update`,
				message.Enumerate(len(titles), func(i int) string { return titles[i] }), noHeader)
		}
		if !isCertain && p.Options.Warn != nil {
			p.Options.Warn(fmt.Sprintf("the first line is read as a header, with the ends %s and %s; %s reads it as an update",
				message.Quote(titles[h.ends[0]]), message.Quote(titles[h.ends[1]]), noHeader))
		}
	}
	h.names = [2]string{titles[h.ends[0]], titles[h.ends[1]]}
	p.header, p.width = &h, len(titles)
	return true, nil
}

func titlesOf(fields [][]byte) []string {
	titles := make([]string, len(fields))
	for i, field := range fields {
		titles[i] = string(field)
	}
	return titles
}

// doubtLateHeader warns if one of the first lines without a sign looks like a header
// below a title, which has been acted on by now.
func (p *Parser) doubtLateHeader(fields [][]byte) {
	const mostTitles = 5
	if p.records > mostTitles || p.Options.Header == encoding.WithoutHeader || p.Options.Warn == nil {
		return
	}
	titles := titlesOf(fields)
	if ends, named := sniff.UsualEnds(titles); named {
		p.Options.Warn(fmt.Sprintf("the line with %s and %s is read as an update; if it is a header, remove the lines above it",
			message.Quote(titles[ends[0]]), message.Quote(titles[ends[1]])))
	}
}

// readsLikeHeader reports whether a line of words has the title of an attribute,
// beside that of an end or beside two more.
func readsLikeHeader(titles []string) bool {
	namesEnd := func(title string) bool { return sniff.NamesEnd(title, 0) || sniff.NamesEnd(title, 1) }
	isData := func(title string) bool { return isTrailer([]byte(title)) || operationOf([]byte(title)) != unsigned }
	return slices.ContainsFunc(titles, sniff.NamesAttribute) && !slices.ContainsFunc(titles, isData) &&
		(len(titles) > 2 || slices.ContainsFunc(titles, namesEnd))
}

// otherEnds finds the ends in a header that lacks their usual names: a pair of
// like names, or else the first two that are not called for something else.
func otherEnds(titles []string) (ends [2]int, ok bool) {
	if ends, ok = sniff.TwinEnds(titles); ok {
		return ends, true
	}
	var free []int
	for i, title := range titles {
		if title != "" && !isOperationName(title) && !sniff.NamesAttribute(title) {
			free = append(free, i)
		}
	}
	if len(free) < 2 || sniff.NamesEnd(titles[free[0]], 1) || sniff.NamesEnd(titles[free[1]], 0) {
		return ends, false
	}
	// An end that is named further on would be passed over.
	passedOver := slices.ContainsFunc(free[2:], func(i int) bool { return sniff.NamesEnd(titles[i], 0) || sniff.NamesEnd(titles[i], 1) })
	return [2]int{free[0], free[1]}, !passedOver
}
