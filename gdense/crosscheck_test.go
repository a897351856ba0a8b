package gdense

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/adapters"
	"gdense.example/encoding/graphml"
	"gdense.example/internal/generate"
)

func snapshotOfPairs(t *testing.T, pairs [][2]int32) *adapters.Graph {
	t.Helper()
	g, err := adapters.FromEdges(func(yield func(u, v int64) bool) {
		for _, p := range pairs {
			if !yield(int64(p[0]), int64(p[1])) {
				return
			}
		}
	}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func chainOfCliques(t *testing.T, n int) *adapters.Graph {
	_, pairs := generate.Chain(n)
	return snapshotOfPairs(t, pairs)
}

func karateClub(t *testing.T) graph.Undirected {
	g := simple.NewUndirectedGraph()
	data, err := os.ReadFile("../testdata/karate.graphml")
	if err == nil {
		err = graphml.Unmarshal(data, g)
	}
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func lesMiserables(t *testing.T) graph.Undirected {
	data, err := os.ReadFile("../testdata/lesmis.csv")
	if err != nil {
		t.Fatal(err)
	}
	records, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	pairs := make([][2]int32, len(records)-1)
	for i, record := range records[1:] {
		for end, name := range record[:2] {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
			pairs[i][end] = int32(slices.Index(names, name))
		}
	}
	return snapshotOfPairs(t, pairs)
}

func TestCrossCheckConfirmsKnownDensities(t *testing.T) {
	for name, test := range map[string]struct {
		g    graph.Undirected
		opts []Option
		want *big.Rat
	}{
		"karate club":         {karateClub(t), nil, big.NewRat(21, 8)},
		"Les Misérables":      {lesMiserables(t), nil, big.NewRat(124, 23)},
		"G100":                {chainOfCliques(t, 100), nil, big.NewRat(151426, 1134)},
		"no edges":            {simple.NewUndirectedGraph(), nil, new(big.Rat)},
		"an approximation":    {karateClub(t), []Option{WithMethod(Greedy)}, big.NewRat(21, 8)},
		"an orienting method": {karateClub(t), []Option{WithMethod(Matroid)}, big.NewRat(21, 8)},
	} {
		t.Run(name, func(t *testing.T) {
			if got, err := CrossCheck(t.Context(), test.g, test.opts...); err != nil || got.Cmp(test.want) != 0 {
				t.Errorf("got %v, error %v, want %v", got, err, test.want)
			}
		})
	}
}

func TestCrossCheckRefuses(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, test := range map[string]struct {
		ctx    context.Context
		option Option
		want   error
	}{
		"a large program":     {t.Context(), WithLPLimit(10), ErrLPLimit},
		"a limit of 0":        {t.Context(), WithLPLimit(0), ErrOption},
		"weights":             {t.Context(), WithWeights(), ErrOption},
		"a cancelled context": {cancelled, nil, context.Canceled},
	} {
		t.Run(name, func(t *testing.T) {
			if got, err := CrossCheck(test.ctx, karateClub(t), test.option); got != nil || !errors.Is(err, test.want) {
				t.Errorf("got %v, error %v, want %v", got, err, test.want)
			}
		})
	}
}

func TestCrossCheckSeesADisagreement(t *testing.T) {
	g := chainOfCliques(t, 20) // of density 23
	for withDensest, want := range map[bool]string{
		true:  "maximum density is 47/2 by the linear program but 23 by the solver",
		false: "pseudoarboricity is 24 by the linear program but 23 by the solver",
	} {
		err := confirm(t.Context(), g, big.NewRat(47, 2), withDensest, nil)
		if !errors.Is(err, ErrLPMismatch) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
