package main

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"gdense.example/internal/text/message"
)

// commands returns a command for each question, and the others.
func commands(a *app) []*cobra.Command {
	all := []*cobra.Command{newCompare(a), newConvert(a), newGenerate(a), newRender(a), newReport(a), newTrack(a), newVerify(a)}
	for _, q := range questions {
		all = append(all, q.command(a))
	}
	return all
}

func newRoot(a *app) *cobra.Command {
	root := &cobra.Command{
		Use:   "gdense",
		Short: "Measure how dense a graph is, exactly",
		Long: `gdense finds the tightest groups in a network, spreads edges or jobs evenly
over nodes and splits edges into loop-free layers. Its answers are exact unless
they say otherwise, and it can write them onto your file as labels.

It reads most graph formats, from CSV, Excel and Parquet to GraphML, DOT and GEXF,
compressed or not. 'gdense convert --help' lists them. Several lists or tables,
or a folder of them, make one graph.`,
		Example: `  gdense analyze network.graphml
  gdense analyze network.graphml -o labelled.dot
  gdense generate chain 100 | gdense densest -`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		Args:          knownCommand,
		RunE: func(cmd *cobra.Command, _ []string) error {
			cmd.SetOut(a.console.out)
			return errors.Join(cmd.Help(), errors.New("name a command"))
		},
	}
	root.SetOut(a.stdout)
	root.SetErr(a.console.out)
	root.SetFlagErrorFunc(explainFlag)
	flags := root.PersistentFlags()
	flags.BoolVarP(&a.console.quiet, "quiet", "q", false, "print no progress and no warnings")
	flags.Var((*duration)(&a.timeout), "timeout", "stop after this `time`, such as 30s or 5m")
	complete(root, "timeout", "10s", "1m", "10m", "1h")
	a.memory.addFlag(root)
	for _, cmd := range commands(a) {
		cmd.Flags().SortFlags = false
		root.AddCommand(cmd)
	}
	adoptBuiltins(root)
	return root
}

// adoptBuiltins gives cobra's help and completion commands examples and errors like
// those of the others.
func adoptBuiltins(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Example = "  gdense help densest"
			cmd.Args = func(_ *cobra.Command, args []string) error {
				_, rest, _ := root.Find(args)
				return knownCommand(root, rest)
			}
		case "completion":
			cmd.Example = `  source <(gdense completion bash)
  gdense completion zsh > "${fpath[1]}/_gdense"
  gdense completion fish > ~/.config/fish/completions/gdense.fish`
			cmd.Args = knownCommand
			cmd.RunE = func(*cobra.Command, []string) error {
				return fmt.Errorf("name a shell: %s", message.Either(subcommands(cmd)))
			}
		}
	}
}

// knownCommand refuses the arguments that cobra could not match to a command.
func knownCommand(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	if info, err := os.Stat(args[0]); err == nil && !info.IsDir() && !cmd.HasParent() {
		return fmt.Errorf("%q is a file, not a command; try 'gdense analyze %[1]s'", args[0])
	}
	return unknown("command", args[0], subcommands(cmd))
}

func subcommands(cmd *cobra.Command) []string {
	var names []string
	for _, sub := range cmd.Commands() {
		if sub.IsAvailableCommand() {
			names = append(names, sub.Name())
		}
	}
	return names
}

// explainFlag rewords the flag parser's errors.
func explainFlag(cmd *cobra.Command, err error) error {
	if args := cmd.Flags().Args(); cmd.HasSubCommands() && len(args) > 0 {
		return knownCommand(cmd, args)
	}
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		if cause, ok := errors.AsType[usageError](err); ok {
			return fmt.Errorf("--%s: %w", invalid.GetFlag().Name, cause)
		}
		if invalid.GetFlag().NoOptDefVal != "" {
			return fmt.Errorf("--%s takes no value; drop =%s", invalid.GetFlag().Name, invalid.GetValue())
		}
	}
	if bare, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		kind, _ := pflag.UnquoteUsage(bare.GetFlag())
		return fmt.Errorf("--%s needs a value; add the %s", bare.GetFlag().Name, kind)
	}
	missing, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err
	}
	name := missing.GetSpecifiedName()
	given := "--" + name
	if group := missing.GetSpecifiedShortnames(); group != "" {
		name, given = group, "-"+group
		if _, err := strconv.ParseFloat(given, 64); err == nil {
			return fmt.Errorf("%s is neither a flag nor a number that %s takes; none may be negative", given, cmd.Name())
		}
	}
	var owners, names []string
	for _, other := range cmd.Root().Commands() {
		if f := other.Flags().Lookup(name); f != nil && !f.Hidden && other != cmd {
			owners = append(owners, other.Name())
		}
	}
	if len(owners) > 0 && cmd.Flags().Lookup(name) == nil {
		return fmt.Errorf("%s has no flag %s; use it with %s", cmd.Name(), given, message.Either(owners))
	}
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		if !f.Hidden {
			names = append(names, f.Name)
		}
	})
	if near := nearest(name, names); near != "" {
		return fmt.Errorf("unknown flag %s; did you mean --%s?", given, near)
	}
	return fmt.Errorf("unknown flag %s", given)
}

// oneFile is the Args of a command that reads one file.
func oneFile(cmd *cobra.Command, args []string) error {
	switch {
	case len(args) == 0 || args[0] == "":
		return fmt.Errorf("%s needs a graph file; name one, or - for standard input", cmd.Name())
	case len(args) > 1 && cmd.Flags().Lookup("output") != nil:
		return fmt.Errorf("%s reads one file, not %d; name an output with -o", cmd.Name(), len(args))
	case len(args) > 1:
		return fmt.Errorf("%s reads one file, not %d", cmd.Name(), len(args))
	}
	return nil
}

// version is that of the module, which the go command takes from the commit.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return strings.Trim(info.Main.Version, "()")
	}
	return "devel"
}
