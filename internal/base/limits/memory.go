package limits

// This file measures the memory in use, and decides when it has run out.

import (
	"runtime/metrics"
	"sync/atomic"
)

// unlimited is more bytes than any machine has, with room left for arithmetic.
const unlimited = 1 << 56

// arenaSize is the piece in which Go takes address space.
const arenaSize = 64 << 20

// usage is the Go runtime's account of its memory, in bytes.
type usage struct {
	mapped   int64 // address space, which Go never gives back
	resident int64 // mapped, less what was returned to the system
	live     int64 // reachable at the last collection
}

func readUsage() usage {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
		{Name: "/gc/heap/live:bytes"},
	}
	metrics.Read(samples)
	bytes := func(i int) int64 { return int64(samples[i].Value.Uint64()) }
	return usage{mapped: bytes(0), resident: bytes(0) - bytes(1), live: bytes(2)}
}

// memoryGuard decides when memory has run out. Unless address space is scarce,
// it reads nothing until its first poll, which a short run never reaches.
type memoryGuard struct {
	asked    int64 // the user's limit, or zero
	embedded bool  // the process is another program's, and may be large already

	polls   int
	granted int64 // what the system had for us at the first poll
	reserve int64 // the part of that which is left to others
	system  int64 // what it has now, less the reserve
	space   addressSpace

	limit, mappable int64        // of resident and of mapped memory, at the last poll
	ceiling         atomic.Int64 // the lower of the limit and the address space, for Reserve
}

// systemPolls is the number of polls between two looks at the system's free
// memory, which shrinks as other processes grow.
const systemPolls = 10

// look brings the limits up to date, and returns what is in use.
func (g *memoryGuard) look() usage {
	now := readUsage()
	if g.polls%systemPolls == 0 {
		free := freeMemory()
		if g.polls == 0 {
			g.granted = now.resident + free
			g.reserve = g.granted / 10
			if g.embedded {
				g.reserve = free / 10
			}
			g.space = addressSpace{size: now.mapped + freeAddressSpace(), mapped: now.mapped}
		}
		g.system = min(now.resident+free, g.granted) - g.reserve
	}
	g.polls++
	g.limit, g.mappable = g.within(g.system), g.space.safe(now.mapped)
	if g.embedded {
		// What the host or an earlier call has mapped can be used again, so only what is resident counts.
		g.limit = min(g.limit, g.mappable)
	}
	g.ceiling.Store(min(g.limit, g.space.size))
	return now
}

// within caps a number of bytes at the user's limit.
func (g *memoryGuard) within(bytes int64) int64 {
	if g.asked > 0 {
		return min(bytes, g.asked)
	}
	return bytes
}

// collectAt is the size from which to collect hard: 90% of the limit.
func (g *memoryGuard) collectAt() int64 { return max(min(g.limit, g.mappable), 0) / 10 * 9 }

// isCrowded reports whether so much is live that the process would do little but collect.
func (g *memoryGuard) isCrowded(now usage) bool {
	return now.resident > g.limit || now.live > g.collectAt()/10*9
}

// exhausted reports whether memory has run out, and otherwise paces the collector.
func (g *memoryGuard) exhausted(gc *collector) bool {
	now := g.look()
	if now.mapped > g.mappable || g.isCrowded(now) {
		return true // at once: pacing stops the world, and so would wait for a table's next growth
	}
	gc.pace(now.live, g.collectAt())
	return false
}

// addressSpace keeps the heap clear of ulimit -v and ulimit -d. Go cannot
// recover from one refused allocation, so there must always be room for the next.
type addressSpace struct {
	size   int64 // for the heap, after Go's own reservations
	mapped int64 // at the last poll
	growth int64 // the most that was mapped between two polls
}

// safe returns how much may be mapped. A table that doubles will next ask for
// twice the largest growth so far; it cannot ask for much more than is mapped.
func (a *addressSpace) safe(mapped int64) int64 {
	a.growth = max(a.growth, mapped-a.mapped)
	a.mapped = mapped
	slack := min(max(a.size/10, arenaSize/2), arenaSize) // for a poll that comes late
	room := max(a.size/5, min(2*a.growth+slack, a.size/5*3))
	return a.size - room
}
