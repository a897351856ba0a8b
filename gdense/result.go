package gdense

import "gdense.example/internal/labelled"

// A Result is the result of one of this package's functions. It can be written
// onto a file with [gdense.example/encoding/graphfile].
type Result interface {
	// Verify checks the result's certificate, in exact arithmetic and with no
	// code of the solvers. Its error wraps [ErrVerify].
	Verify() error

	labelled.Result
}

// carrier is embedded under this name so that the field is not exported.
type carrier = labelled.Carrier

var _ = []Result{(*Orientation)(nil), (*Subgraph)(nil), (*ForestCover)(nil), (*CoreNumbers)(nil), (*Decomposition)(nil), (*Analysis)(nil)}
