package where

import (
	"slices"
	"strings"
	"testing"
)

func TestMeets(t *testing.T) {
	for _, c := range []struct{ condition, meet, fail, faulty string }{
		{"x>=5", "5|5.0|1e1| 7 ", "4.99999999999999999999999|-10||NA", "five|1,5|2013-08-01"},
		{"x>9007199254740992", "9007199254740993", "9007199254740992", ""},
		{"x=3", "3|3.0|03", "3B|", "3,0"},
		{"x!=3", "3B|4", "3||NA", ""},
		{"x='3'", "3", "3.0", ""},
		{"x==007", "007", "7", ""},
		{"x=NA", "NA", "", ""},
		{"x<b", "a|B|10", "b|ba|", ""},
		{"x= <b", "<b", "b", ""},
		{"x<2013-08-01", "2013-07-31T23:59:59|2013-08-01T01:00+02:00|1375315199.9|1375315199999", "2013-08-01|1375315200|", "soon|2013-02-30"},
		{"x>=1375315200", "2013-08-01", "2013-07-31", ""},
	} {
		conditions, err := Parse([]string{c.condition})
		if err != nil {
			t.Fatal(err)
		}
		for want, values := range map[string]string{"meets": c.meet, "fails": c.fail, "is faulty": c.faulty} {
			for value := range strings.SplitSeq(values, "|") {
				meets, err := conditions[0].meets(value)
				holds := map[string]bool{"meets": meets, "fails": !meets && err == nil, "is faulty": err != nil}
				if values != "" && !holds[want] {
					t.Errorf("under %s, %q gives %t, %v; want that it %s", c.condition, value, meets, err, want)
				}
			}
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for _, text := range []string{"", "x", `"x`, "=3", "x=", "x=>3", "x<>3", "x!3", "x<2013-13-01", "x<1/8/2013"} {
		if _, err := Parse([]string{text}); err == nil {
			t.Errorf("%q is accepted", text)
		}
	}
}

func TestLabelKeepsConditions(t *testing.T) {
	texts := []string{"w>=5", `"a<b"= =`, `full name!="Ann Lee"`}
	conditions, err := split(Join(texts))
	if err != nil || !slices.Equal(Texts(conditions), texts) {
		t.Errorf("%q came back as %q, %v", texts, Texts(conditions), err)
	}
}

func TestAnotherConditionExcusesAValue(t *testing.T) {
	conditions, _ := Parse([]string{"amount>0", "kind=payment"})
	s := NewStream(conditions)
	for kind, isFaulty := range map[string]bool{"payment": true, "remark": false} {
		s.Set("amount", []byte("none"))
		s.Set("kind", []byte(kind))
		if meets, err := s.Next(); meets || (err != nil) != isFaulty {
			t.Errorf("a %s gives %t, %v", kind, meets, err)
		}
	}
}
