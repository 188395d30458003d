package suite

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// Shard is a flag value, I/N: the I-th of N parts of some work, counted from 1.
// The zero Shard is all of it.
type Shard struct{ Index, Count int }

// Select returns the shard's part of items. They are dealt in turn, like
// cards, so that every shard gets both small and large problems.
func Select[T any](s Shard, items []T) []T {
	if s.Count == 0 {
		return items
	}
	var part []T
	for i, item := range items {
		if i%s.Count == s.Index-1 {
			part = append(part, item)
		}
	}
	return part
}

// Set parses text.
func (s *Shard) Set(text string) error {
	before, after, _ := strings.Cut(text, "/")
	index, errIndex := strconv.Atoi(before)
	count, errCount := strconv.Atoi(after)
	if errIndex != nil || errCount != nil || index < 1 || index > count {
		return errors.New("want I/N with I from 1 to N, such as 2/8")
	}
	*s = Shard{index, count}
	return nil
}

func (s Shard) String() string {
	if s.Count == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", s.Index, s.Count)
}

// Type names the value in help.
func (Shard) Type() string { return "I/N" }
