package encoding

import (
	"errors"
	"strconv"
	"strings"
)

// ErrLimit is wrapped by the errors for input that exceeds a limit.
var ErrLimit = errors.New("limit exceeded")

// An Error is a fault in a file, with its place.
type Error struct {
	// File is empty if the reader does not know the file's name.
	File string

	// Line and Column count from 1. They are 0 where they do not apply.
	Line, Column int

	Err error
}

// Error returns the fault in the form "file:line:column: cause".
func (e *Error) Error() string {
	var place []string
	if e.File != "" {
		place = append(place, e.File)
	}
	if e.Line > 0 {
		place = append(place, strconv.Itoa(e.Line))
		if e.Column > 0 {
			place = append(place, strconv.Itoa(e.Column))
		}
	}
	if len(place) == 0 {
		return e.Err.Error()
	}
	return strings.Join(place, ":") + ": " + e.Err.Error()
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }
