package phrase

import (
	"math"
	"math/big"
	"time"

	"gdense.example/internal/text/message"
)

// TimeLayout returns the shortest layout that spells all multiples of a span since 1970.
func TimeLayout(span time.Duration) string { return message.TimeLayout(time.Unix(0, 0).Add(span)) }

// Period spells two times in UTC, to the second, or "none" if they are zero.
func Period(first, last time.Time) string {
	if first.IsZero() {
		return "none"
	}
	first, last = first.Truncate(time.Second), last.Truncate(time.Second)
	layout := message.TimeLayout(first, last)
	return first.Format(layout) + " to " + last.Format(layout)
}

// Number spells a rounded number in a few digits, and NaN as "none".
func Number(value float64) string {
	const digits = 4 // enough to compare two means at a glance
	size := new(big.Rat).SetFloat64(math.Abs(value))
	switch {
	case size == nil:
		return "none"
	case value < 0:
		return "-" + message.Decimal(size, digits, message.Nearest)
	}
	return message.Decimal(size, digits, message.Nearest)
}
