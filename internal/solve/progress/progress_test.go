package progress

import (
	"fmt"
	"slices"
	"testing"
)

func TestReportsReachTheCallbackExceptWithout(t *testing.T) {
	var got []string
	Report(t.Context(), "unheard", 0, 0)
	ctx := With(t.Context(), func(phase string, lower, upper float64) { got = append(got, fmt.Sprint(phase, ":", lower, upper)) })
	Report(ctx, "before", 1, 2)
	Report(Without(ctx), "inner", 3, 4)
	Report(ctx, "after", 5, 6)
	if want := []string{"before:1 2", "after:5 6"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
