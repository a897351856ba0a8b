package build

import "gdense.example/encoding"

// A Record holds the fields of one node or edge while it is read, since those
// that identify it may come last. It is used again for the next.
type Record struct {
	Fields []Field
	text   []byte
}

// A Field is a key and its value.
type Field struct {
	Key, Text []byte
	Type      encoding.Type

	// Nested marks a field that stood in a list or object within the record.
	Nested bool

	// Compound marks a value that is the text of a whole list or object.
	Compound bool

	// Taken marks a field that is not to be an attribute.
	Taken bool
}

// Reset empties the record.
func (r *Record) Reset() { r.Fields, r.text = r.Fields[:0], r.text[:0] }

// Copy returns a copy of text that holds until Reset.
func (r *Record) Copy(text []byte) []byte {
	start := len(r.text)
	r.text = append(r.text, text...)
	return r.text[start:len(r.text):len(r.text)]
}

// Find returns the field with the given key, or nil. It prefers one that is not nested.
func (r *Record) Find(key string) *Field {
	var nested *Field
	for i := range r.Fields {
		f := &r.Fields[i]
		switch {
		case string(f.Key) != key:
		case !f.Nested:
			return f
		case nested == nil:
			nested = f
		}
	}
	return nested
}

// Take is Find for a field that is not to be an attribute.
func (r *Record) Take(key string) *Field {
	f := r.Find(key)
	if f != nil {
		f.Taken = true
	}
	return f
}

// TakeDirection takes a field that says whether something is directed, if it
// has a truth value.
func (r *Record) TakeDirection(key string) Direction {
	f := r.Find(key)
	if f == nil {
		return Unstated
	}
	direction := DirectionOf(f.Text)
	f.Taken = direction != Unstated
	return direction
}
