package label_test

import (
	"fmt"
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/dot"
	"gdense.example/encoding/label"
)

func TestFalseLoadsAreRefused(t *testing.T) {
	const assigned = `digraph { gd_version=1; gd_max_load=2; gd_load_bound=2; gd_even=true
		x [side=source]; y [side=source]; z [side=source]
		a [side=target, gd_load=2, gd_bottleneck=true, gd_bound=2]; b [side=target, gd_load=1, gd_bound=3]
		x -> a [gd_assigned=true, w=1]; y -> a [gd_assigned=true, w=1]; z -> a [w=1]; z -> b [gd_assigned=true, w=1] }`
	const oriented = `digraph { gd_version=1; gd_max_load=2; gd_load_bound=2; gd_even=true; gd_loops=true
		a [gd_load=2, gd_bottleneck=true]; b [gd_load=1, gd_bottleneck=true]
		b -> a; a -> a [gd_skipped=loop]; b -> b [gd_skipped=loop] }`
	for _, test := range []struct{ file, old, new, want string }{
		{assigned, "", "", "<nil>"},
		{oriented, "", "", "<nil>"},
		{assigned, "gd_load=1", "gd_load=2", `node "b" is said to have the load 2`},
		{assigned, "gd_load=1", "gd_load=one", "not a fraction"},
		{assigned, "gd_max_load=2", "gd_max_load=two", "gd_max_load"},
		{assigned, "gd_load_bound=2;", "", "has no gd_load_bound"},
		{assigned, "gd_bottleneck=true", "gd_bottleneck=false", "does not force"},
		{assigned, "gd_bound=2", "gd_bound=1", "bound of 1"},
		{assigned, ", gd_bound=3", "", `node "b" has no gd_bound`},
		{assigned, "z -> a [", "z -> a [gd_assigned=true, ", `node "z" has 2 edges`},
		{assigned, "z -> a [", "z -> x [", "does not join a job to a machine"},
		{assigned, "gd_even=true", "gd_weight=w", "go with none"},
		{assigned, "gd_even=true", "gd_weight=v", "which the file lacks"},
		{assigned, "gd_even=true", "gd_top=1", "which no result has"},
		{oriented, "b -> a", "a -> b", "is said to have"},
		{oriented, "gd_loops=true", "", "is said to have"},
		{oriented, "b -> a;", "b -> a; c -> b; c [gd_load=0]; b [gd_load=2];", "not the evenest"},
	} {
		doc, err := dot.Read(t.Context(), strings.NewReader(strings.Replace(test.file, test.old, test.new, 1)), encoding.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		if _, err := label.Verify(t.Context(), doc); !strings.Contains(fmt.Sprint(err), test.want) {
			t.Errorf("with %s for %s: got %v, want %q", test.new, test.old, err, test.want)
		}
	}
}
