package message

import "time"

// TimeLayout returns the shortest layout that loses nothing of some times in UTC,
// down to their milliseconds.
func TimeLayout(times ...time.Time) string {
	layout := time.DateOnly
	for _, t := range times {
		if !t.Truncate(time.Minute).Equal(t) {
			return "2006-01-02 15:04:05.999"
		}
		if !t.Truncate(24 * time.Hour).Equal(t) {
			layout = "2006-01-02 15:04"
		}
	}
	return layout
}
