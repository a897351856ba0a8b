package snapshot

// Options are the settings of a conversion.
type Options struct {
	Multi bool
}

// Apply returns the settings that the given options make. It ignores nil ones.
func Apply[Option ~func(*Options)](opts []Option) Options {
	var o Options
	for _, opt := range opts {
		if opt != nil {
			opt(&o)
		}
	}
	return o
}
