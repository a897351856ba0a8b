package gdense_test

import (
	"context"
	"fmt"
	"log"

	"gdense.example/gdense"
)

// A new broker has a replica of the last partition, and takes over as its leader.
func ExampleAssign() {
	leaders := []string{"east", "east", "west", "west"}
	a, err := gdense.Assign(context.Background(), gdense.Jobs[string]{
		Choices: [][]string{{"east"}, {"east", "west"}, {"west"}, {"west", "new"}},
		Current: func(job int) (string, bool) { return leaders[job], true },
	})
	if err != nil {
		log.Fatal(err)
	}
	moves, _ := a.Moves()
	fmt.Println(a.Machines(), moves, a.Verify())
	// Output: [east east west new] 1 <nil>
}
