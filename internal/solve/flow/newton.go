package flow

import "context"

// Densest returns the union of the densest parts of a set, and their density.
// Some part must be at least as dense as a/b. It calls guessed before each solve.
//
// It takes Dinkelbach's Newton steps: balance the loads against a guess, keep
// the part that stays overloaded, and take its density as the next guess. A set
// that can be balanced at its own density is the answer. Every node outside it
// is left with a lower load.
func Densest(ctx context.Context, engine Balancer, set []int32, a, b int64, guessed func(a, b int64)) (members []int32, weight, size int64, err error) {
	// Starting just below a known density overloads every densest set, so none
	// is dropped for merely tying with the guess.
	for a--; ; a, b = engine.Density(set) {
		guessed(a, b)
		dense, err := engine.Solve(ctx, set, a, b)
		if err != nil || dense == 0 {
			return set, a, b, err
		}
		set = set[:dense]
	}
}
