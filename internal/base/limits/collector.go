package limits

import (
	"os"
	"runtime/debug"
)

const (
	// smallHeap is how much may be allocated between two collections however
	// little is live. Most problems are solved without any.
	smallHeap = 80 << 20
	// goHeapMinimum is the heap that Go allows before its first collection at
	// GOGC=100. It grows in proportion to GOGC.
	goHeapMinimum = 4 << 20
	mostPercent   = 100 * smallHeap / goHeapMinimum
	// leastPercent keeps a large search within 1.5 times its live nodes.
	leastPercent = 50
)

// collector paces Go's garbage collector. GOGC and GOMEMLIMIT in the
// environment are respected.
type collector struct {
	percent, oldPercent int // zero when GOGC is set
	limit, oldLimit     int64
}

func tuneCollector() *collector {
	c := &collector{oldLimit: debug.SetMemoryLimit(-1)}
	if os.Getenv("GOGC") == "" {
		c.percent = mostPercent
		c.oldPercent = debug.SetGCPercent(c.percent)
	}
	return c
}

// pace sets how far the heap may grow beyond what is live, and the size at
// which to collect regardless. Each change stops the world, so it makes few.
func (c *collector) pace(live, limit int64) {
	percent := int(min(max(100*smallHeap/(live+1), leastPercent), mostPercent))
	if c.percent != 0 && percent != c.percent {
		c.percent = percent
		debug.SetGCPercent(percent)
	}
	limit = min(limit, c.oldLimit)
	if limit < c.limit-c.limit/50 || limit > c.limit+c.limit/50 {
		c.limit = limit
		debug.SetMemoryLimit(limit)
	}
}

func (c *collector) restore() {
	if c.percent != 0 {
		debug.SetGCPercent(c.oldPercent)
	}
	if c.limit != 0 {
		debug.SetMemoryLimit(c.oldLimit)
	}
}
