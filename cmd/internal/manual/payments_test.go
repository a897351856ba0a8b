package manual

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
)

const paymentsFile = "testdata/payments.csv"

// syntheticPayments returns the table of docs/evidence.md, and the accounts of its ring.
func syntheticPayments() (table string, ring []string) {
	const customers, shops, ringSize, days = 150, 8, 6, 84
	random := rand.New(rand.NewPCG(2, 2))
	// Shuffled numbers keep the names from giving the ring away.
	var accounts []string
	for _, number := range random.Perm(customers) {
		accounts = append(accounts, fmt.Sprint("a", 100+number))
	}
	ring = accounts[:ringSize]

	var rows []string
	opening := time.Date(2024, time.January, 4, 0, 0, 0, 0, time.UTC)
	pay := func(from, to string, day, cents int, status string) {
		at := opening.AddDate(0, 0, day).Add(time.Duration(random.IntN(24*60)) * time.Minute)
		rows = append(rows, fmt.Sprintf("%s,%s,%s,%d.%02d,%s\n", at.Format("2006-01-02T15:04"), from, to, cents/100, cents%100, status))
	}
	for _, account := range accounts {
		for _, shop := range random.Perm(shops)[:3+random.IntN(4)] {
			pay(account, fmt.Sprint("shop", shop+1), random.IntN(days), 500+random.IntN(9000), "settled")
		}
		pay(account, accounts[ringSize+random.IntN(customers-ringSize)], random.IntN(days), 1000+random.IntN(5000), "settled")
	}
	// Someone tries stolen cards at every shop in one day, in vain.
	for _, account := range accounts[ringSize : ringSize+9] {
		for shop := range shops {
			pay(account, fmt.Sprint("shop", shop+1), 16, 100, "declined")
		}
	}
	for i, from := range ring {
		for _, to := range ring[i+1:] {
			ends := [2]string{from, to}
			first := random.IntN(2)
			pay(ends[first], ends[1-first], 50+random.IntN(4), 90000+random.IntN(9900), "settled")
		}
	}
	rows = slices.DeleteFunc(rows, func(row string) bool {
		cells := strings.Split(row, ",")
		return cells[1] == cells[2]
	})
	slices.Sort(rows)
	return "time,payer,payee,amount,status\n" + strings.Join(rows, ""), slices.Sorted(slices.Values(ring))
}

func TestWindowsFindThePlantedRing(t *testing.T) {
	table, ring := syntheticPayments()
	path := filepath.Join(root, paymentsFile)
	if *update {
		if err := os.WriteFile(path, []byte(table), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if read(t, paymentsFile) != table {
		t.Fatalf("%s is not what its generator writes; run this test with -update", paymentsFile)
	}
	opts := graphfile.Options{Time: "time", Weight: "amount"}
	opts.Source, opts.Target = "payer", "payee"
	g, err := graphfile.Open(t.Context(), path, opts)
	if err != nil {
		t.Fatal(err)
	}
	timeline, err := g.Windows(t.Context(), graphfile.WindowOptions{Span: 7 * 24 * time.Hour}, gdense.Conditions{Weight: "amount"})
	if err != nil {
		t.Fatal(err)
	}
	var found []string
	for _, member := range timeline.Windows[timeline.Densest].Groups[0].Members {
		found = append(found, g.Name(member.ID()))
	}
	if slices.Sort(found); !slices.Equal(found, ring) {
		t.Errorf("found %v, and planted %v", found, ring)
	}
}
