package nodetable

import (
	"slices"
	"strings"
	"testing"

	"gdense.example/encoding"
)

func read(t *testing.T, text string, opts encoding.ReadOptions) (*Table, error) {
	return Read(t.Context(), strings.NewReader(text), opts, func(name string) bool { return name == "a" || name == "b" })
}

func TestColumnsGetNamesAndTypes(t *testing.T) {
	table, err := read(t, "id,age,age\na,31,x\nb,,y\n", encoding.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, c := range table.Columns {
		names = append(names, c.Name)
	}
	if table.Rows != 2 || len(names) != 3 || !slices.Equal(names[:2], []string{"id", "age"}) || names[2] == "age" {
		t.Fatalf("got %d rows with the columns %q", table.Rows, names)
	}
	age := table.Columns[1]
	if _, hasAge := age.Text(1); age.Type != encoding.Int || hasAge {
		t.Errorf("the ages have the type %d, and b has one: %t", age.Type, hasAge)
	}
}

func TestRefusals(t *testing.T) {
	for want, text := range map[string]string{
		"is empty":       "",
		"cut short":      "id,age\na,31\nb",
		"limit exceeded": "id,age\na,31\nb,32\nc,33\n",
	} {
		if _, err := read(t, text, encoding.ReadOptions{MaxNodes: 2}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
