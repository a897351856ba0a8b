package gdense_test

import (
	"context"
	"fmt"
	"log"

	"gdense.example/gdense"
)

// Four people all write to each other, and then the talk moves on.
func ExampleWindow() {
	w, err := gdense.NewWindow(context.Background(), nil, 5)
	if err != nil {
		log.Fatal(err)
	}
	for _, message := range [][2]int64{{1, 2}, {1, 3}, {2, 3}, {1, 4}, {2, 4}, {3, 4}, {4, 5}} {
		w.Insert(message[0], message[1])
		fmt.Printf("after %v: size %d, p = %d\n", message, w.Graph().Size(), w.Graph().Pseudoarboricity())
	}
	// Output:
	// after [1 2]: size 1, p = 1
	// after [1 3]: size 2, p = 1
	// after [2 3]: size 3, p = 1
	// after [1 4]: size 4, p = 1
	// after [2 4]: size 5, p = 2
	// after [3 4]: size 5, p = 2
	// after [4 5]: size 5, p = 1
}
