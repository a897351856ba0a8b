package label

import (
	"cmp"

	"gdense.example/internal/parallel"
)

// alongside runs a long check on another goroutine, while the later steps go on.
// The check must change nothing, and they must not rely on its outcome.
func (c *checker) alongside(check func() error) {
	group := new(parallel.Group)
	c.running = append(c.running, group)
	group.Go(check)
}

// settle waits for the checks that run alongside. It returns the error that would
// have come first had they run in turn, given that of the latest step.
func (c *checker) settle(latest error) error {
	var first error
	for _, group := range c.running {
		first = cmp.Or(first, group.Wait())
	}
	c.running = nil
	return cmp.Or(first, latest)
}
