package gdense

import (
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/internal/paper"
)

func TestEveryMethodOnTheKarateClub(t *testing.T) {
	both := []Method{Greedy, Reorient, Goldberg, Georgakopoulos, Parametric, Kowalik, CohenLP, CharikarLP, GeorgakopoulosLP}
	all := append([]Method{Accelerated, Matroid, ViaArboricity, Gabow, PathReversal}, both...)
	if len(all) != len(paper.Methods) {
		t.Fatalf("%d constants for %d methods", len(all), len(paper.Methods))
	}
	g, density := karateClub(t), big.NewRat(21, 8)
	for _, m := range all {
		t.Run(string(m), func(t *testing.T) {
			if testing.Short() && slices.Contains([]Method{CohenLP, CharikarLP, GeorgakopoulosLP}, m) {
				t.Skip("linear programs are slow")
			}
			exact := m != Greedy && m != Kowalik
			o, err := Orient(t.Context(), g, WithMethod(m))
			if err != nil {
				t.Fatal(err)
			}
			if lower, upper := o.Bounds(); o.Verify() != nil || lower > 3 || upper < 3 || exact && !o.Exact() || o.Work().Edges == 0 {
				t.Errorf("pseudoarboricity %d to %d, work %+v, proof %v", lower, upper, o.Work(), o.Verify())
			}
			d, err := Densest(t.Context(), g, WithMethod(m))
			if !slices.Contains(both, m) && errors.Is(err, ErrOption) {
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			if lower, upper := d.Bounds(); d.Verify() != nil || lower.Cmp(density) > 0 || upper.Cmp(density) < 0 || exact != d.Exact() {
				t.Errorf("density %v to %v, exact %t, proof %v", lower, upper, d.Exact(), d.Verify())
			}
		})
	}
}

func TestMethodOptionsTakeEffect(t *testing.T) {
	g := chainOfCliques(t, 40)
	for name, test := range map[string]struct {
		opts  []Option
		holds func(Work) bool
	}{
		"Dinitz":           {[]Option{WithMethod(Reorient), WithFlow(Dinitz)}, func(w Work) bool { return w.Phases > 0 }},
		"highest label":    {[]Option{WithMethod(Reorient), WithFlow(HighestLabel)}, func(w Work) bool { return w.Relabels > 0 }},
		"preprocessing":    {[]Option{WithMethod(Reorient)}, func(w Work) bool { return w.Nodes == 630 }},
		"no preprocessing": {[]Option{WithMethod(Reorient), WithoutPreprocessing()}, func(w Work) bool { return w.Nodes == 820 }},
		"epsilon":          {[]Option{WithMethod(Kowalik), WithEpsilon(20)}, func(w Work) bool { return w.Stopped }},
		"a limit alone":    {[]Option{WithLPLimit(1)}, func(w Work) bool { return w == Work{} }},
	} {
		t.Run(name, func(t *testing.T) {
			o, err := Orient(t.Context(), g, test.opts...)
			if err != nil {
				t.Fatal(err)
			}
			if !test.holds(o.Work()) {
				t.Errorf("got %+v", o.Work())
			}
		})
	}
}

func TestSenselessMethodOptionsFailOnAnEmptyGraph(t *testing.T) {
	for name, test := range map[string]struct {
		opts []Option
		want string
	}{
		"unknown method":   {[]Option{WithMethod("madry")}, "use greedy, reorient, goldberg"},
		"flow alone":       {[]Option{WithFlow(RelabelToFront)}, "with method reorient, goldberg or georgakopoulos"},
		"epsilon of 0":     {[]Option{WithMethod(Kowalik), WithEpsilon(0)}, "above 0"},
		"epsilon unused":   {[]Option{WithMethod(Goldberg), WithEpsilon(0.5)}, "with method kowalik"},
		"no preprocessing": {[]Option{WithoutPreprocessing()}, "always preprocesses"},
	} {
		t.Run(name, func(t *testing.T) {
			g := simple.NewUndirectedGraph()
			_, orienting := Orient(t.Context(), g, test.opts...)
			_, densest := Densest(t.Context(), g, test.opts...)
			_, checking := CrossCheck(t.Context(), g, test.opts...)
			for _, err := range []error{orienting, densest, checking} {
				if !errors.Is(err, ErrOption) || !strings.Contains(err.Error(), test.want) {
					t.Errorf("got %v, want %q", err, test.want)
				}
			}
		})
	}
}

func TestForestsByMethod(t *testing.T) {
	g := karateClub(t)
	for _, m := range append(Methods(), "", "madry") {
		t.Run(string(m), func(t *testing.T) {
			f, err := Forests(t.Context(), g, WithMethod(m))
			if suits := m == Gabow || m == ""; m.FindsForests() != suits {
				t.Fatalf("FindsForests is %t", !suits)
			}
			if !m.FindsForests() {
				if !errors.Is(err, ErrOption) || !strings.Contains(err.Error(), "use gabow") {
					t.Errorf("got %v", err)
				}
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			if f.Len() != 3 || f.Verify() != nil || (f.Work().Rounds > 0) != (m == Gabow) {
				t.Errorf("%d forests, work %+v, proof %v", f.Len(), f.Work(), f.Verify())
			}
		})
	}
}
