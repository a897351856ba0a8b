package edgetable_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/edgetable"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/edgebuf"
)

func TestAPassCountsMoreRecordsThanADocumentHolds(t *testing.T) {
	for _, before := range []int64{math.MaxInt32 - 1, math.MaxUint32 - 1} {
		for _, text := range []string{"a,b\nb,c\na,c\n", "7 8\n8 9\n7 9\n"} {
			survey := func(opts encoding.ReadOptions) (int64, error) {
				pass := &edgebuf.Pass{Survey: true, Records: before, Numbering: new(edgebuf.Numbering)}
				_, err := edgetable.ReadPass(t.Context(), strings.NewReader(text), sniff.Hint{}, opts, pass)
				return pass.Records, err
			}
			if records, err := survey(encoding.ReadOptions{}); err != nil || records != before+3 {
				t.Errorf("%q after %d records: counted %d, error %v", text, before, records, err)
			}
			if _, err := survey(encoding.ReadOptions{MaxEdges: 1000}); !errors.Is(err, encoding.ErrLimit) {
				t.Errorf("%q after %d records, with a limit: got %v", text, before, err)
			}
		}
	}
}
