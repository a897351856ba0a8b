// Package names numbers node names in the order of their first appearance.
package names

// A Table is a growing [gdense.example/encoding.Names]. The zero value is empty.
type Table struct {
	index map[string]int32
	list  []string
}

// Intern returns the position of a name, which is added if it is new. It does
// not keep the slice.
func (t *Table) Intern(name []byte) int32 {
	if i, ok := t.index[string(name)]; ok {
		return i
	}
	return t.InternString(string(name))
}

// InternString is Intern for a string.
func (t *Table) InternString(name string) int32 {
	i, ok := t.index[name]
	if !ok {
		if t.index == nil {
			t.index = make(map[string]int32)
		}
		i = int32(len(t.list))
		t.index[name] = i
		t.list = append(t.list, name)
	}
	return i
}

// Find returns the position of a name, if it is in the table.
func (t *Table) Find(name string) (int32, bool) {
	i, ok := t.index[name]
	return i, ok
}

// Len returns the number of names.
func (t *Table) Len() int { return len(t.list) }

// Name returns the name at a position.
func (t *Table) Name(node int) string { return t.list[node] }
