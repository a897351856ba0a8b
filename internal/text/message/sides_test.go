package message_test

import (
	"testing"

	"gdense.example/internal/text/message"
)

func TestSideNouns(t *testing.T) {
	for columns, want := range map[[2]string][2]string{
		{"user", "product"}:       {"user", "product"},
		{"users", "country"}:      {"users node", "country node"},
		{"account", "device, ip"}: {"account", "device/ip node"},
		{"From", "To"}:            {"source", "target"},
		{"user", "2"}:             {"source", "target"},
		{"id", "id"}:              {"source", "target"},
	} {
		if got := message.SideNouns(columns[0], columns[1]); got != want {
			t.Errorf("the columns %q give %q, want %q", columns, got, want)
		}
	}
}
