package sniff

import "gdense.example/encoding/internal/rows/cells"

// A Match says how the named rows of a matrix relate to its named columns.
type Match uint8

// The matches.
const (
	TwoModes       Match = iota // they are different nodes
	ByName                      // a name is one node, wherever it stands
	RowsInOrder                 // the columns are the rows, under other names
	ColumnsInOrder              // the rows are the columns, under other names
)

// A matching is the evidence for a [Match].
type matching struct {
	*Layout
	rows, columns []string
	shared        int // the names that both have
	alike         int // the places at which both have the same name, as R spells it
	match         Match
}

// MatchRows decides what the rows of a whole matrix are, and may add to the Doubts.
func (l *Layout) MatchRows(rows, columns []string) Match {
	m := &matching{Layout: l, rows: rows, columns: columns}
	m.shared = len(rows) + len(columns) - len(tally(rows, columns))
	for i, name := range first(rows, len(columns)) {
		if namesSame(name, columns[i], i) {
			m.alike++
		}
	}
	applyFirst(matchRules, m)
	return m.match
}

func (m *matching) matchIf(holds bool, match Match) bool {
	if holds {
		m.match = match
	}
	return holds
}

func (m *matching) covers(n int) bool    { return n == max(len(m.rows), len(m.columns)) }
func (m *matching) haveSameNames() bool  { return m.matchIf(m.covers(m.shared), ByName) }
func (m *matching) haveAlikeNames() bool { return m.matchIf(m.covers(m.alike), RowsInOrder) }

func (m *matching) areInOrder() bool {
	isLikely := 2*m.alike > len(m.rows) || isSeries(m.rows)
	return m.matchIf(len(m.rows) == len(m.columns) && isLikely, ColumnsInOrder) &&
		m.doubtf("the rows are read as the same nodes as the columns, in their order, though the names differ; %s keeps them apart", m.option("Bipartite", ""))
}

func (m *matching) shareMostNames() bool {
	// Numbers meet by chance.
	return m.matchIf(2*m.shared > min(len(m.rows), len(m.columns)) && cells.IsWord(m.rows[0]), ByName) &&
		m.doubtf("%d names are those of a row and of a column, and are read as one node each; %s keeps them apart", m.shared, m.option("Bipartite", ""))
}
