// Package facade lets a graph type of this module stand for a snapshot, so that
// the solvers take it with no conversion.
package facade

import (
	"reflect"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/snapshot"
)

// A Front is embedded in a graph type that is a snapshot and more.
type Front struct {
	owner graph.Graph
	inner *snapshot.Graph
}

// New returns the front with which owner stands for inner.
func New(owner graph.Graph, inner *snapshot.Graph) Front { return Front{owner, inner} }

func (f Front) front() Front { return f }

// Behind returns the snapshot that g stands for, or nil. A caller's type that
// embeds such a graph stands for nothing, since it may override its methods.
func Behind(g graph.Graph) *snapshot.Graph {
	fronted, ok := g.(interface{ front() Front })
	if v := reflect.ValueOf(g); !ok || v.Kind() != reflect.Pointer || v.IsNil() {
		return nil
	}
	switch f := fronted.front(); f.owner {
	case g:
		return f.inner
	case nil:
		return new(snapshot.Graph) // a zero value stands for a zero value
	}
	return nil
}
