package question

import (
	"slices"

	"gdense.example/internal/paper"
	"gdense.example/internal/solve/clique"
)

// Settings lists every setting, in the order in which they are defined below.
var Settings []Setting

func define(s Setting) Setting {
	Settings = append(Settings, s)
	return s
}

// The settings.
var (
	// In Go these two are properties of the graph, so their rules bind only the command.
	// WithDampedHubs counts as giving Bipartite, since its argument tells the sides apart.
	Multi     = define(Setting{Name: Name{Command: "multi"}, SuitsKernel: true})
	Bipartite = define(Setting{Name: Name{"bipartite", "WithDampedHubs"}, SuitsKernel: true})

	Certificate = define(Setting{Name: Name{"certificate", "WithCertificate"}})

	Bound     = define(Setting{Name: Name{"bound", "OrientWithin"}})
	BoundAttr = define(Setting{Name: Name{"bound-attr", "OrientWithin"}})
	Loops     = define(Setting{Name: Name{"loops", "WithLoops"}})

	Even        = define(Setting{Name: Name{"even", "WithEvenLoads"}})
	FewestTurns = define(Setting{Name: Name{"fewest-turns", "WithFewestTurns"}})
	Current     = define(Setting{Name: Name{Command: "current"}})
	Sizes       = define(Setting{Name: Name{Go: "WithSizes"}})

	Weight      = define(Setting{Name: Name{"weight", "WithWeights"}})
	NodeWeight  = define(Setting{Name: Name{"node-weight", "WithNodeWeights"}})
	DampHubs    = define(Setting{Name: Name{"damp-hubs", "WithDampedHubs"}})
	DampBridges = define(Setting{Name: Name{"damp-bridges", "WithDampedBridges"}})

	Top      = define(Setting{Name: Name{"top", "DensestGroups"}, least: 1})
	Seeds    = define(Setting{Name: Name{"around", "WithSeeds"}})
	MinSize  = define(Setting{Name: Name{"min-size", "WithMinSize"}, least: 1})
	MaxSize  = define(Setting{Name: Name{"max-size", "WithMaxSize"}, least: 1})
	Clique   = define(Setting{Name: Name{"clique", "WithCliques"}, least: 2, most: clique.MaxSize})
	Directed = define(Setting{Name: Name{"directed", "DensestDirected"}})

	Sets     = define(Setting{Name: Name{"sets", "WithSets"}})
	Spanning = define(Setting{Name: Name{"spanning", "SpanningTrees"}})

	Method       = define(Setting{Name: Name{"method", "WithMethod"}})
	Flow         = define(Setting{Name: Name{"flow", "WithFlow"}})
	Epsilon      = define(Setting{Name: Name{"epsilon", "WithEpsilon"}})
	NoPreprocess = define(Setting{Name: Name{"no-preprocess", "WithoutPreprocessing"}})
	CrossChecked = define(Setting{Name: Name{"cross-check", "CrossCheck"}})
	LPLimit      = define(Setting{Name: Name{"lp-limit", "WithLPLimit"}})
)

// The lists of settings that the kinds and their rules share.
var (
	ofGraph = list{Multi, Bipartite}
	bounds  = list{Bound, BoundAttr}
	weights = list{Weight, NodeWeight}
	sizes   = list{MinSize, MaxSize}

	// groups ask for something other than the one densest subgraph.
	groups = list{Top, Seeds, MinSize, MaxSize, Clique, Directed}

	// methods make one of the paper's algorithms run.
	methods = list{Method, Flow, Epsilon, NoPreprocess, CrossChecked}

	// dampings work the edges' weights out from the graph.
	dampings = list{DampHubs, DampBridges}

	// weighings make a pair or a node count for something other than 1.
	weighings = list{Multi, Weight, NodeWeight, DampHubs, DampBridges}
)

type list = []Setting

// kinds lists the questions that an error may recommend for a refused setting.
var kinds = []*Kind{Analysis, Orientation, Densest, Forests, Layers, Cores, Jobs}

const sizesAreHard = "the best loads by weight are NP-hard to find, so only the highest is bounded"

var setsWeighOnce = clash{list{Sets}, list{Multi, NodeWeight}, "each member counts once, in its set and in the density"}

func orients(c paper.Config) error { return c.Check(false) }

// The kinds of question.
var (
	Analysis = &Kind{
		Name:         Name{"analyze", "Analyze"},
		takes:        slices.Concat(ofGraph, list{Certificate, FewestTurns}),
		whyNoWeights: "orienting weighted edges evenly is NP-hard",
	}

	Orientation = &Kind{
		Name:         Name{"orient", "Orient"},
		takes:        slices.Concat(ofGraph, bounds, methods, list{Loops, Even, FewestTurns, Weight, LPLimit}),
		whyNoWeights: "a load sums only edges",
		checkMethod:  orients,
		clashes: []clash{
			{list{Bound}, list{BoundAttr}, "each gives the nodes their bounds"},
			{bounds, methods, "the paper's methods take no bounds on single nodes"},
			{list{Loops, Even, FewestTurns, Weight}, methods, "the paper's methods lower only the largest indegree"},
			{list{Weight}, slices.Concat(bounds, list{Even, FewestTurns}), sizesAreHard},
			{list{Weight}, list{Loops}, "a self-loop weighs nothing, though a job with one machine has its size"},
		},
	}

	// Assignment is the command's question. In Go it is Jobs, whose argument holds the rest.
	Assignment = &Kind{
		Name:         Name{Command: "assign"},
		takes:        slices.Concat(bounds, list{Bipartite, Current, Weight}),
		whyNoWeights: "a load sums only the sizes of jobs",
		clashes: []clash{
			{list{Bound}, list{BoundAttr}, "each gives the machines their bounds"},
			{list{Weight}, slices.Concat(bounds, list{Current}), sizesAreHard},
		},
	}

	Jobs = &Kind{Name: Name{Go: "Assign"}, takes: list{Sizes}, whyNoWeights: "WithSizes gives jobs their sizes"}

	Densest = &Kind{
		Name:        Name{"densest", "Densest"},
		takes:       slices.Concat(ofGraph, weights, groups, methods, list{Certificate, Sets, DampHubs, DampBridges, LPLimit}),
		checkMethod: func(c paper.Config) error { return c.Check(true) },
		needs:       []need{{DampHubs, list{Bipartite}, "weighs an edge by its target, so it needs two sides"}},
		clashes: []clash{
			setsWeighOnce,
			{list{Sets}, slices.Concat(sizes, dampings, list{Seeds, Clique, Directed, LPLimit}, methods), "one counts whole sets, and the other edges"},
			{list{Seeds}, list{Top}, "only the first group could hold those nodes"},
			{list{Seeds}, sizes, "the score of a group around nodes decides its size"},
			{list{Seeds}, list{Clique, Directed}, "the score of a group around nodes counts undirected edges"},
			{sizes, list{Clique, Directed}, "sizes are bounded only for the density in undirected edges"},
			{list{Clique}, list{Directed}, "a clique has no direction"},
			{list{Clique}, list{Bipartite}, "a two-mode graph has no triangles"},
			{list{Clique}, weighings, "each clique counts once, whatever its edges weigh"},
			{list{Directed}, list{NodeWeight}, "the directed density counts sources and targets"},
			{list{Directed}, dampings, "a damping weighs edges that have no direction"},
			{list{Directed}, list{Bipartite}, "each tells sources from targets, and they measure density differently"},
			{list{DampBridges}, list{DampHubs, Bipartite}, "the ends of an edge in a two-mode graph have no neighbour in common"},
			{slices.Concat(groups, dampings), slices.Concat(methods, list{LPLimit}), "the paper's methods find only the plain densest subgraph"},
			{weights, methods, "only the default method takes weights"},
			{groups, list{Certificate}, "a split of the edges proves only the plain densest subgraph, while verifying checks any result in full"},
		},
	}

	Forests = &Kind{
		Name:         Name{"forests", "Forests"},
		takes:        slices.Concat(ofGraph, list{Spanning, Method, Flow, Epsilon, NoPreprocess}),
		whyNoWeights: "a forest holds whole edges",
		checkMethod:  paper.Config.CheckForests,
		clashes:      []clash{{list{Spanning}, list{Method, Flow, Epsilon, NoPreprocess}, "the paper's methods find only the fewest forests"}},
	}

	Layers = &Kind{
		Name:    Name{"decompose", "Decompose"},
		takes:   slices.Concat(ofGraph, weights, list{Certificate, Sets, Top}), // Top lists communities
		clashes: []clash{setsWeighOnce},
	}

	Cores = &Kind{
		Name:         Name{"cores", "Cores"},
		takes:        slices.Concat(ofGraph, list{Weight}),
		whyNoWeights: "a core number sums only edges",
	}

	// CrossCheck is a question of its own only in Go; the command has [CrossChecked].
	CrossCheck = &Kind{
		Name:         Name{Go: "CrossCheck"},
		takes:        methods,
		whyNoWeights: "its program counts edges",
		checkMethod:  orients,
	}

	// Plain stands for the functions that take no options.
	Plain = &Kind{}
)
