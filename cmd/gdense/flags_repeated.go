package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"gdense.example/internal/text/message"
)

// A repeatable is a [parsed] whose function keeps every value.
type repeatable struct{ parsed }

// warnOfRepeats warns of each flag that takes one value and was given different
// ones, of which only the last counts. args is the command line that cmd has parsed.
func (a *app) warnOfRepeats(cmd *cobra.Command, args []string) {
	// A set of its own leaves the flags as they are, and ParseAll sets no value.
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.AddFlagSet(cmd.Flags())
	last := make(map[*pflag.Flag]string)
	_ = flags.ParseAll(args, func(f *pflag.Flag, value string) error { // it has parsed before
		_, isRepeatable := f.Value.(repeatable)
		isList := strings.HasSuffix(f.Value.Type(), "Array") || strings.HasSuffix(f.Value.Type(), "Slice")
		if before, ok := last[f]; ok && before != value && !isRepeatable && !isList {
			a.console.warner("--" + f.Name)(fmt.Sprintf("it takes one value, so %s replaces %s", message.Quote(value), message.Quote(before)))
		}
		last[f] = value
		return nil
	})
}
