package limits

import "runtime/metrics"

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
	asked int64 // the user's limit, or zero
	gc    *collector

	polls   int
	granted int64 // what the system had for us at the first poll
	system  int64 // what it has now, less a reserve
	space   addressSpace
}

// systemPolls is the number of polls between two looks at the system's free
// memory, which shrinks as other processes grow.
const systemPolls = 10

func (g *memoryGuard) exhausted() bool {
	now := readUsage()
	if g.polls%systemPolls == 0 {
		ours := now.resident + freeMemory()
		if g.polls == 0 {
			g.granted = ours
			g.space = addressSpace{size: now.mapped + freeAddressSpace(), mapped: now.mapped}
		}
		g.system = min(ours, g.granted) - g.granted/10
	}
	g.polls++

	limit := g.system
	if g.asked > 0 {
		limit = min(limit, g.asked)
	}
	mappable := g.space.safe(now.mapped)
	// Collect hard from 90% of the limit on. Once nearly all of that is live,
	// the process would do little but collect.
	collectAt := max(min(limit, mappable), 0) / 10 * 9
	if now.resident > limit || now.mapped > mappable || now.live > collectAt/10*9 {
		return true // at once: pacing stops the world, and so would wait for a table's next growth
	}
	g.gc.pace(now.live, collectAt)
	return false
}

// addressSpace keeps the heap clear of ulimit -v and ulimit -d. Go cannot
// recover from one refused allocation, so there must always be room for the next.
type addressSpace struct {
	size   int64 // for the heap, after Go's own reservations
	mapped int64 // at the last poll
	leap   int64 // the most that was mapped between two polls
}

// safe returns how much may be mapped. A table that doubles will next ask for
// twice the largest leap so far; it cannot ask for much more than is mapped.
func (a *addressSpace) safe(mapped int64) int64 {
	a.leap = max(a.leap, mapped-a.mapped)
	a.mapped = mapped
	slack := min(max(a.size/10, arenaSize/2), arenaSize) // for a poll that comes late
	room := max(a.size/5, min(2*a.leap+slack, a.size/5*3))
	return a.size - room
}
