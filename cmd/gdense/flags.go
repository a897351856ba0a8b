package main

import (
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"gdense.example/encoding/graphfile"
)

// completionsKey is the annotation in which a flag keeps the values that it offers.
const completionsKey = "completions"

// complete offers values for a flag in the shell, and no file names.
func complete(cmd *cobra.Command, flag string, values ...string) {
	f := cmd.Flag(flag)
	if f.Annotations == nil {
		f.Annotations = make(map[string][]string)
	}
	f.Annotations[completionsKey] = values
}

// registerCompletions hands those values to cobra. It is called only when a shell
// asks, since cobra keeps them, and with them every command, until the process ends.
func registerCompletions(cmd *cobra.Command) {
	cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
		if values, ok := f.Annotations[completionsKey]; ok {
			offer := cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)
			_ = cmd.RegisterFlagCompletionFunc(f.Name, offer) // the flag exists, and is visited once
		}
	})
	for _, sub := range cmd.Commands() {
		registerCompletions(sub)
	}
}

// A parsed is the value of a flag whose text goes to a function.
type parsed func(text string) error

func (p parsed) Set(text string) error { return p(text) }
func (parsed) String() string          { return "" }
func (parsed) Type() string            { return "value" }

// choice reads one of the given values, in any case.
func choice[T ~string](value *T, values []string) parsed {
	return func(text string) error {
		if !slices.Contains(values, strings.ToLower(text)) {
			return unknown("value", text, values)
		}
		*value = T(strings.ToLower(text))
		return nil
	}
}

// choiceFlag adds a flag that takes one of the given values.
func choiceFlag[T ~string](cmd *cobra.Command, value *T, name string, values []string, usage string) {
	cmd.Flags().Var(choice(value, values), name, usage)
	complete(cmd, name, values...)
}

// formatFlag adds the flag "from" or "to", which takes a format's name or
// extension. The list of formats is added to usage.
func formatFlag(cmd *cobra.Command, format *graphfile.Format, name, usage string) {
	var formats []string
	for _, f := range graphfile.Formats() {
		if name == "from" || f.Writable() {
			formats = append(formats, string(f))
		}
	}
	cmd.Flags().Var(parsed(func(text string) (err error) {
		*format, err = graphfile.ParseFormat(text)
		if err != nil || !slices.Contains(formats, string(*format)) {
			return unknown("format", text, formats)
		}
		return nil
	}), name, usage+": "+strings.Join(formats, ", "))
	complete(cmd, name, formats...)
}

// countFlag adds a flag that takes a whole number of at least least.
func countFlag(cmd *cobra.Command, value *int, name string, least int, usage string) {
	parse := func(text string) (err error) {
		*value, err = parseCount(text, least)
		return err
	}
	cmd.Flags().Var(count{parse, value}, name, usage)
	complete(cmd, name)
}

// A count is the value of a [countFlag].
type count struct {
	parsed
	value *int
}

// parseCount reads a whole number from least to maxCount.
func parseCount(text string, least int) (int, error) {
	n, err := strconv.ParseInt(text, 10, 32)
	if err != nil || int(n) < least {
		return 0, usagef("%q is not a whole number from %d to %d", text, least, maxCount)
	}
	return int(n), nil
}

// maxCount is the most nodes or edges that a graph can have, and bounds every count.
const maxCount = 1<<31 - 1

// nameFlag adds a flag that takes a name from the file.
func nameFlag(cmd *cobra.Command, value *string, name, usage string, suggested ...string) {
	cmd.Flags().Var(parsed(func(text string) error {
		if *value = text; text == "" {
			return usagef("the name is empty")
		}
		return nil
	}), name, usage)
	complete(cmd, name, suggested...)
}

// isGiven reports whether a call has a flag. One that is set to false is not given.
func isGiven(cmd *cobra.Command, name string) bool {
	flag := cmd.Flags().Lookup(name)
	return flag != nil && flag.Changed && (flag.Value.Type() != "bool" || flag.Value.String() == "true")
}

// exclusive refuses a call that has both flags. It is for those that are no
// settings of a question.
func exclusive(cmd *cobra.Command, first, second string) error {
	if isGiven(cmd, first) && isGiven(cmd, second) {
		return usagef("--%s and --%s do not go together; drop one", first, second)
	}
	return nil
}

// A duration is a flag for a time limit. A bare number is seconds.
type duration time.Duration

func (d *duration) Set(text string) error {
	limit, err := time.ParseDuration(text)
	if err != nil {
		limit, err = time.ParseDuration(text + "s")
	}
	if err != nil || limit < 0 {
		return usagef("%q is not a time limit; write one such as 30s or 5m", text)
	}
	*d = duration(limit)
	return nil
}

func (d *duration) String() string {
	if *d == 0 {
		return ""
	}
	return time.Duration(*d).String()
}

func (*duration) Type() string { return "time" }

// mentionInput returns the flag that sets an option of the readers, for their messages.
func mentionInput(option, value string) string {
	switch option {
	case "Format":
		return flagFor("From", value)
	case "Split", "Where":
		if value != "" {
			value = "'" + value + "'" // for the shell
		}
	case "NodeID":
		return "--node-id"
	case "Header":
		if value == "WithoutHeader" {
			return "--no-header"
		}
		return "--header"
	}
	return flagFor(option, value)
}

// mentionOutput is the same for an option of the writers.
func mentionOutput(option, value string) string {
	switch option {
	case "Format":
		return flagFor("To", value)
	case "NodeTable":
		return "--nodes-out"
	}
	return flagFor(option, value)
}

// flagFor turns the name of a field, such as MaxNodes, into --max-nodes.
func flagFor(field, value string) string {
	var flag strings.Builder
	flag.WriteByte('-')
	for _, r := range field {
		if unicode.IsUpper(r) {
			flag.WriteByte('-')
		}
		flag.WriteRune(unicode.ToLower(r))
	}
	return strings.TrimSpace(flag.String() + " " + value)
}
