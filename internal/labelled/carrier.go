package labelled

// A Carrier is embedded in each public result. It lets the packages that write
// files reach the result's labels without adding to the public API.
type Carrier struct {
	set *Set
}

// A Result embeds a [Carrier].
type Result interface {
	labels() *Set
}

// Carry returns a carrier of the given labels.
func Carry(set *Set) Carrier { return Carrier{set} }

func (c Carrier) labels() *Set { return c.set }

// Of returns the labels of a result.
func Of(r Result) *Set { return r.labels() }
