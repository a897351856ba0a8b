package message_test

import (
	"testing"

	"gdense.example/internal/text/message"
)

func TestSideNouns(t *testing.T) {
	for columns, want := range map[[2]string][2]string{
		{"user", "product"}:       {"user", "product"},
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

func TestPlural(t *testing.T) {
	for noun, want := range map[string]string{"user": "users", "users": "users", "city": "cities", "day": "days", "address": "addresses"} {
		if got := message.Plural(noun); got != want {
			t.Errorf("the plural of %s is %s, want %s", noun, got, want)
		}
	}
}
