// Package instant reads the times in a table's cells and in a user's conditions.
package instant

import (
	"errors"
	"strconv"
	"strings"
	"time"
)

// ErrTime completes a sentence about a text that [Parse] cannot read.
var ErrTime = errors.New("is not a time such as 2013-08-01, 2013-08-01T14:30:00Z or seconds since 1970")

// Parse reads a time in ISO 8601 or, as [FromNumber] does, a count since 1970.
// The result is in UTC.
func Parse(text string) (time.Time, error) {
	text = strings.TrimSpace(text)
	if HasDate(text) {
		return parseISO(text)
	}
	digits, negative := strings.CutPrefix(strings.ToLower(text), "-")
	digits, power, scaled := strings.Cut(digits, "e")
	exponent, err := strconv.ParseInt(power, 10, 16)
	if scaled && err != nil {
		return time.Time{}, ErrTime
	}
	whole, fraction, _ := strings.Cut(digits, ".")
	const mostDigits = 19 // so many always fit a uint64, and further places are below a nanosecond
	if strings.Trim(fraction, "0123456789") != "" {
		return time.Time{}, ErrTime
	}
	fraction = fraction[:min(len(fraction), max(mostDigits-len(whole), 0))]
	mantissa, err := strconv.ParseUint(whole+fraction, 10, 64)
	if err != nil {
		return time.Time{}, ErrTime
	}
	t, err := FromNumber(mantissa, int(exponent)-len(fraction))
	if negative && err == nil {
		t = time.Unix(-t.Unix(), -int64(t.Nanosecond())).UTC()
	}
	return t, err
}

// FromNumber returns the time that mantissa × 10^exponent counts since 1970. Below
// 10¹¹, which is the year 5138, it counts seconds. From there on, which in
// milliseconds is 1973, it counts those, and likewise micro- and nanoseconds.
func FromNumber(mantissa uint64, exponent int) (time.Time, error) {
	const secondDigits, nanoDigits = 11, 9
	if exponent == 0 && mantissa < 1e11 || mantissa == 0 {
		return time.Unix(int64(mantissa), 0).UTC(), nil
	}
	digits := exponent
	for rest := mantissa; rest > 0; rest /= 10 {
		digits++
	}
	if digits > secondDigits+nanoDigits {
		return time.Time{}, ErrTime
	}
	for ; digits > secondDigits; digits -= 3 {
		exponent -= 3
	}
	for ; exponent > 0; exponent-- {
		mantissa *= 10
	}
	for ; exponent < -nanoDigits; exponent++ {
		mantissa /= 10
	}
	perSecond := uint64(1)
	for range -exponent {
		perSecond *= 10
	}
	return time.Unix(int64(mantissa/perSecond), int64(mantissa%perSecond*(1e9/perSecond))).UTC(), nil
}

// HasDate reports whether a text opens as a date in ISO 8601 does, valid or not.
func HasDate(text string) bool {
	const year = len("2013")
	return len(text) >= len("2013-08") && text[year] == '-' && text[year+1]-'0' <= 9 && strings.Trim(text[:year], "0123456789") == ""
}

// layouts are the forms of ISO 8601 that are read, commonest first. Package time
// takes a fraction after any seconds.
var layouts = []string{
	"2006-01-02T15:04:05", "2006-01-02T15:04:05Z07:00", "2006-01-02T15:04:05Z07", "2006-01-02T15:04:05Z0700",
	"2006-01-02T15:04", "2006-01-02T15:04Z07:00", "2006-01-02T15:04Z07", "2006-01-02T15:04Z0700", "2006-01-02T15", "2006-01",
}

// parseISO also takes what databases print: a space for the T and before the zone,
// and the word UTC.
func parseISO(text string) (time.Time, error) {
	forms := layouts
	switch day := len(time.DateOnly); {
	case len(text) == day:
		forms = []string{time.DateOnly}
	case len(text) > day && text[day] != 'T':
		text = strings.Replace(strings.ToUpper(text), " ", "T", 1)
	}
	text = strings.ReplaceAll(strings.TrimSuffix(text, "UTC"), " ", "")
	text = strings.TrimSuffix(text, "Z") // which spares the usual time a failed attempt
	for _, layout := range forms {
		if t, err := time.Parse(layout, text); err == nil {
			return t.UTC(), nil
		}
	}
	return time.Time{}, ErrTime
}
