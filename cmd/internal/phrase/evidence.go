package phrase

import (
	"math"
	"math/big"
	"time"

	"gdense.example/internal/text/message"
)

// TimeLayout returns the shortest layout that spells all multiples of a span since 1970.
func TimeLayout(span time.Duration) string {
	switch {
	case span%(24*time.Hour) == 0:
		return time.DateOnly
	case span%time.Minute == 0:
		return "2006-01-02 15:04"
	}
	return time.DateTime + ".999"
}

// Period spells two times in UTC, to the second, or "none" if they are zero.
func Period(first, last time.Time) string {
	if first.IsZero() {
		return "none"
	}
	ofDay := func(t time.Time) time.Duration { return t.Sub(t.Truncate(24 * time.Hour)).Truncate(time.Second) }
	layout := TimeLayout(ofDay(first))
	if other := TimeLayout(ofDay(last)); len(other) > len(layout) {
		layout = other
	}
	return first.Truncate(time.Second).Format(layout) + " to " + last.Truncate(time.Second).Format(layout)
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
