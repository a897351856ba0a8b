// Package gdense measures how dense a graph is, exactly. Each question is a
// function that takes a gonum graph, and each has an example.
//
//   - [Orient]: how evenly can the edges be directed? The lowest maximum indegree
//     is the pseudoarboricity. [OrientWithin] gives each node its own bound.
//   - [Densest]: which part has the most edges per node? Options ask for the group
//     around given nodes, of a given size, or with the most triangles or whole sets.
//   - [DensestGroups]: which groups come next?
//   - [DensestDirected] and [DensestDirectedGroups]: which sources point most at
//     which targets?
//   - [Forests]: how few forests cover the edges? That number is the arboricity.
//   - [SpanningTrees]: how many trees that share no edge can each reach every node?
//   - [Cores] and [Decompose]: how does the density fall from centre to fringe?
//   - [Analyze]: what do Orient, Densest, Forests and Cores say, all at once?
//   - [Assign]: on which machine should each job run? It takes lists, and no graph.
//   - [Live] and [Window]: what is the pseudoarboricity of a graph that keeps changing?
//
// Unless it says otherwise, a question ignores direction and self-loops. It also
// ignores weights unless it is given [WithWeights], and counts parallel lines once
// unless it is given [WithMulti].
//
//	o, err := gdense.Orient(ctx, g)
//	fmt.Println(o.MaxIndegree(), o.Verify()) // the answer, and the check of its proof
//	owner, ok := o.Head(x, y)                // the end that an edge points at
//	text, err := dot.Marshal(o, "", "", " ") // g's attributes, and the answer's labels
//
// # Results
//
// A [Result] is read-only, safe for concurrent use, and the same on every run. Most
// are also gonum graphs with the caller's IDs and weights. Their graph methods stand
// at [View], [DirectedView] and [UndirectedView], and give a [Node] or an [Edge] that
// adds labels to the caller's own. Other methods, such as [Subgraph.Members], give
// the caller's own nodes. Do not change a graph while its result is in use.
//
// A cancelled context ends a call with its error. Other errors wrap [ErrGraph],
// [ErrOption] or [ErrWeight], or are documented with their function. A panic in the
// caller's code reaches the caller, on whichever goroutine it arose.
//
// Package [gdense.example/adapters] converts a graph once for several questions, or
// makes one from pairs of IDs. [Kernel] keeps the dense part of a graph that is larger
// than memory. [gdense.example/encoding/graphfile] reads and writes files, and asks
// about their windows of time. [gdense.example/encoding/draw] makes pictures.
package gdense
