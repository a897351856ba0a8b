package gonumdoc

import (
	"testing"

	"gdense.example/encoding"
	"gdense.example/internal/text/scalar"
)

func TestScalarTypesConvertToThoseOfEncoding(t *testing.T) {
	for from, want := range map[scalar.Type]encoding.Type{
		scalar.String: encoding.String, scalar.Bool: encoding.Bool, scalar.Int: encoding.Int, scalar.Float: encoding.Float,
	} {
		if encoding.Type(from) != want {
			t.Errorf("scalar's type %d is encoding's %d", from, want)
		}
	}
}
