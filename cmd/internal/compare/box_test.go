package compare

import (
	"reflect"
	"testing"
)

func TestBox(t *testing.T) {
	for _, c := range []struct {
		values []float64
		want   box
	}{
		{[]float64{3}, box{3, 3, 3, 3, 3, nil}},
		{[]float64{4, 1, 3, 2}, box{1, 1.5, 2.5, 3.5, 4, nil}},
		{[]float64{5, 4, 3, 2, 1}, box{1, 2, 3, 4, 5, nil}},
		{[]float64{-20, 1, 2, 3, 4, 5, 6, 12, 13}, box{1, 2, 4, 6, 12, []float64{-20, 13}}},
	} {
		if got := newBox(c.values); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%v: got %+v, want %+v", c.values, got, c.want)
		}
	}
}
