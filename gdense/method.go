package gdense

import (
	"context"
	"fmt"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
)

// methodOptions choose among the paper's methods.
type methodOptions struct {
	name string
}

// given reports whether any method option was given.
func (m *methodOptions) given() bool { return m.name != "" }

// Work counts what a method did.
type Work struct{}

func (m *methodOptions) orient(context.Context, *csr.Graph) (*answer.Orientation, Work, error) {
	return nil, Work{}, fmt.Errorf("%w: unknown method %q", ErrOption, m.name)
}

func (m *methodOptions) densest(context.Context, *csr.Graph) (*answer.Densest, Work, error) {
	return nil, Work{}, fmt.Errorf("%w: unknown method %q", ErrOption, m.name)
}
