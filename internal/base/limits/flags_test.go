package limits

import (
	"testing"
	"time"
)

func TestDuration(t *testing.T) {
	for text, want := range map[string]time.Duration{
		"0": 0, "90": 90 * time.Second, "90s": 90 * time.Second, "30m": 30 * time.Minute,
		"1.5": 1500 * time.Millisecond, "1H30M": 90 * time.Minute, "250ms": 250 * time.Millisecond,
	} {
		var got, again Duration
		if err := got.Set(text); err != nil || time.Duration(got) != want {
			t.Errorf("%q is %v, %v; want %v", text, got, err, want)
		}
		if err := again.Set(got.String()); err != nil || again != got {
			t.Errorf("%v reads back as %v, %v", got, again, err)
		}
	}
	for _, text := range []string{"", "-1", "soon", "nan", "inf", "1,5", "99999999999999"} {
		if err := new(Duration).Set(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}

func TestSize(t *testing.T) {
	for text, want := range map[string]Size{
		"0": 0, "4G": 4 << 30, "512M": 512 << 20, "512": 512 << 20, "1.5g": 3 << 29,
		"2GiB": 2 << 30, "2 GB": 2 << 30, "100k": 100 << 10, "1T": 1 << 40,
	} {
		var got, again Size
		if err := got.Set(text); err != nil || got != want {
			t.Errorf("%q is %d, %v; want %d", text, got, err, want)
		}
		if err := again.Set(got.String()); err != nil || again != got {
			t.Errorf("%v reads back as %v, %v", got, again, err)
		}
	}
	for _, text := range []string{"", "-1G", "G", "4X", "nan", "inf", "4GG", "100B", "1e30"} {
		if err := new(Size).Set(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}
