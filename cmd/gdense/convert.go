package main

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"
)

func newConvert(a *app) *cobra.Command {
	var in inputFlags
	var out outputFlags
	cmd := &cobra.Command{
		Use:   "convert FILE... -o OUT",
		Short: "Write a graph in another format",
		Long: `Convert writes a graph in another format, with no analysis. Names, directions,
attributes and groups carry over, and a warning names what the format cannot
hold. An output whose name ends in .gz or .zst is compressed.`,
		Example: `  gdense convert diagram.graphml -o diagram.dot
  gdense convert links.csv --source caller --target callee -o calls.graphml.gz
  gdense convert matrix.mtx --to edgelist -o -`,
		Args: in.files,
		RunE: a.action(func(ctx context.Context, _ *cobra.Command, args []string) error {
			if len(out.all()) == 0 {
				return usagef("convert needs an output; add -o FILE, or -o - for standard output")
			}
			if err := cmp.Or(out.check(in.streamFormat(args[0])), out.checkInput(args[0]), in.protectNodes(out.all())); err != nil {
				return err
			}
			doc, err := in.read(ctx, a, args[0])
			if err != nil {
				return err
			}
			return out.write(ctx, a, doc)
		}),
	}
	out.addForLabels(cmd, "write the graph to this `file`")
	in.add(cmd)
	return cmd
}
