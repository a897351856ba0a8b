package edgetable

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/mem"
	"gdense.example/internal/text/message"
)

// A matrixReader reads a matrix. Until it knows which nodes the rows and columns
// are, its records hold their positions.
type matrixReader struct {
	*reader
	rows, columns int
	labels        names.Table // of the rows, if they have names

	values []float64    // of each record
	texts  column.Store // the same as written
}

func (r *matrixReader) read() (*encoding.Document, error) {
	r.columns = r.Fields
	if err := r.eachRow(r.addRow); err != nil {
		return nil, err
	}
	doc := &encoding.Document{Edges: r.edges.All()}
	rowNames, columnNames := r.names()
	if !r.opts.Bipartite {
		if nodes, nodeOfRow := r.matchRows(rowNames, columnNames); nodes != nil {
			doc.Nodes = nodes
			r.makeOneMode(doc, nodeOfRow)
			return doc, nil
		}
	}
	r.makeTwoMode(doc, rowNames, columnNames)
	return doc, nil
}

func (r *matrixReader) addRow(row []cells.Cell, fields int) error {
	row, fields = sniff.WithoutColumns(row, r.Ignored), fields-len(r.Ignored)
	if r.RowNames {
		fields--
		if r.labels.Intern(r.Value(row[0].Text)) < int32(r.rows) {
			return fmt.Errorf("an earlier row is named %s too", message.Quote(row[0].Text))
		}
		row = row[1:]
	}
	switch {
	case len(row) > r.Fields && r.Fields > 0:
		return fmt.Errorf("the row has %d entries but the matrix has %d columns", len(row), r.Fields)
	case r.rows > 0 && fields < r.Fields && len(row) != r.rows && len(row) != r.rows+1 && (r.Dialect.IsList() || len(r.in.Ending()) == 0):
		// Only a lower triangle has short rows, where no separator keeps a place.
		return errors.New("the row has fewer entries than the matrix has columns; the file may be truncated")
	case r.rows >= r.limits.MaxNodes:
		return r.limits.TooManyNodes()
	}
	keepsWeights := r.keeps(column.Weight)
	for j, cell := range row {
		if string(cell.Text) == "0" || slices.Contains(r.opts.Missing, string(cell.Text)) {
			continue
		}
		weight, ok := sniff.Entry(string(cell.Text))
		if !ok {
			return fmt.Errorf("entry %d of the row, %s, is not a number", j+1, message.Quote(cell.Text))
		}
		if weight == "" {
			continue
		}
		if keepsWeights {
			r.texts.SetValue(r.edges.Len(), encoding.Value{Text: weight})
		}
		// A number out of range is still unlike its neighbours in range.
		value, _ := strconv.ParseFloat(weight, 64)
		r.values = append(r.values, value)
		if err := r.addListed(int32(r.rows), int32(j)); err != nil {
			return err
		}
	}
	r.rows, r.columns = r.rows+1, max(r.columns, len(row))
	return nil
}

// names returns the names of the rows and of the columns, each nil if the file has none.
func (r *matrixReader) names() (rows, columns []string) {
	for i := range r.labels.Len() {
		rows = append(rows, r.labels.Name(i))
	}
	for _, c := range r.Columns {
		columns = append(columns, c.Name)
	}
	// A lower triangle may leave out its diagonal.
	if r.Fields == 0 {
		r.columns = max(r.columns, r.rows)
	}
	return rows, columns
}

// matchRows returns the nodes, of which the first are the columns, and the node
// of each row. It returns nil if rows and columns are different nodes.
func (r *matrixReader) matchRows(rowNames, columnNames []string) (nodes encoding.Names, nodeOfRow []int32) {
	inOrder := mem.Sequence(r.rows)
	isSquare := r.rows == r.columns
	switch {
	case rowNames != nil && columnNames != nil:
		return r.matchNames(rowNames, columnNames, inOrder)
	case !isSquare:
		return nil, nil
	case rowNames == nil && columnNames == nil:
		return encoding.NameRange{Base: 1, Count: r.rows}, inOrder
	}
	return encoding.NameList(slices.Concat(rowNames, columnNames)), inOrder
}

func (r *matrixReader) matchNames(rowNames, columnNames []string, inOrder []int32) (nodes encoding.Names, nodeOfRow []int32) {
	switch r.MatchRows(rowNames, columnNames) {
	case sniff.RowsInOrder:
		return encoding.NameList(rowNames), inOrder
	case sniff.ColumnsInOrder:
		return encoding.NameList(columnNames), inOrder
	case sniff.TwoModes:
		return nil, nil
	}
	union := new(names.Table)
	for _, name := range columnNames {
		union.InternString(name)
	}
	for _, name := range rowNames {
		nodeOfRow = append(nodeOfRow, union.InternString(name))
	}
	return union, nodeOfRow
}

func (r *matrixReader) makeOneMode(doc *encoding.Document, nodeOfRow []int32) {
	above, below := false, false
	for i := range doc.Edges {
		e := &doc.Edges[i]
		e[0] = nodeOfRow[e[0]]
		above, below = above || e[0] < e[1], below || e[0] > e[1]
	}
	if r.Directed || !isSymmetric(doc.Edges, r.values) {
		doc.Directed, doc.EdgeAttrs = r.Directed || above && below, r.weights(doc.Edges, nil)
		return
	}
	isBelow := func(e [2]int32) bool { return e[0] > e[1] }
	doc.EdgeAttrs = r.weights(doc.Edges, isBelow)
	doc.Edges = slices.DeleteFunc(doc.Edges, isBelow)
}

func (r *matrixReader) makeTwoMode(doc *encoding.Document, rowNames, columnNames []string) {
	rows, columns := sideNames(rowNames, "r", r.rows), sideNames(columnNames, "c", r.columns)
	var nodes names.Table
	for _, name := range slices.Concat(rows, columns) {
		nodes.InternString(name)
	}
	shared := r.rows + r.columns - nodes.Len()
	if shared > 0 {
		nodes = names.Table{}
		for _, name := range rows {
			nodes.InternString("row:" + name)
		}
		for _, name := range columns {
			nodes.InternString("column:" + name)
		}
	}
	if !r.opts.Bipartite && len(r.Doubts) == 0 && (shared > 0 || rowNames == nil || columnNames == nil) {
		r.warnf("the %d rows and %d columns do not match, so they are read as different nodes; %s confirms that",
			r.rows, r.columns, r.option("Bipartite", ""))
	}
	for i := range doc.Edges {
		doc.Edges[i][1] += int32(r.rows)
	}
	firstColumn := r.rows
	sides := &column.Func{Rows: nodes.Len(), Text: func(node int) (string, bool) {
		if node < firstColumn {
			return encoding.SourceSide.String(), true
		}
		return encoding.TargetSide.String(), true
	}}
	doc.Nodes, doc.Directed, doc.EdgeAttrs = &nodes, r.Directed, r.weights(doc.Edges, nil)
	if r.keeps(encoding.SideAttribute) || r.opts.Bipartite {
		doc.NodeAttrs = encoding.Table{{Name: encoding.SideAttribute, Values: sides}}
	}
	r.Reading.Title, r.Reading.Inferred = "two-mode matrix", true
}

// sideNames returns the given names, or else makes some from a letter and numbers.
func sideNames(given []string, letter string, count int) []string {
	for i := len(given); i < count; i++ {
		given = append(given, letter+strconv.Itoa(i+1))
	}
	return given
}

// weights returns the weights of the records that are not dropped. A matrix of
// zeros and ones has none. dropped may be nil.
func (r *matrixReader) weights(records [][2]int32, dropped func([2]int32) bool) encoding.Table {
	if !slices.ContainsFunc(r.values, func(value float64) bool { return value != 1 }) || !r.keeps(column.Weight) {
		return nil
	}
	weights := new(column.Store)
	for record, e := range records {
		if dropped == nil || !dropped(e) {
			v, _ := r.texts.At(record)
			weights.SetValue(weights.Len(), v)
		}
	}
	return encoding.Table{{Name: column.Weight, Type: column.Infer(weights), Values: weights}}
}
