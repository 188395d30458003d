package main

import "strconv"

// courier gives every town a van and a quay, so any parcel can get anywhere.
func courier(p *problem, parcels int) {
	var places, quays []string
	for t, van := range p.declare("van", 2+parcels/7, "van") {
		town := string(rune('a' + t))
		quay := p.declareNamed("place", "quay-"+town)
		streets := append(quay, p.declare(town, 2+parcels/6, "place")...)
		p.bothWays("road", p.sparseMap(streets)...)
		p.fact("at", van, p.pick(streets))
		places, quays = append(places, streets...), append(quays, quay[0])
	}
	p.bothWays("canal", p.sparseMap(quays)...)
	for _, barge := range p.declare("barge", 1+parcels/12, "barge") {
		p.fact("at", barge, p.pick(quays))
	}
	for _, parcel := range p.declare("parcel", parcels, "parcel") {
		trip := p.sample(places, 2)
		p.fact("waiting", parcel, trip[0])
		p.goal("waiting", parcel, trip[1])
	}
}

// waiter sends two dishes in three out of the kitchen, and the third back.
func waiter(p *problem, dishes int) {
	spots := p.declareNamed("spot", "kitchen")
	tables := p.declare("table", 2+dishes/6, "spot")
	spots = append(spots, tables...)
	p.bothWays("aisle", p.sparseMap(spots)...)
	for _, robot := range p.declare("robot", 1+dishes/25, "robot") {
		p.fact("at", robot, p.pick(spots))
		for _, slot := range p.declare(robot+"-slot", 2+p.IntN(2), "slot") {
			p.fact("slot-of", slot, robot)
			p.fact("vacant", slot)
		}
	}
	for i, dish := range p.declare("dish", dishes, "dish") {
		from, to := "kitchen", p.pick(tables)
		if i%3 == 2 {
			from, to = to, from
		}
		p.fact("stands", dish, from)
		p.goal("stands", dish, to)
	}
}

// reef gives the first drone a sonar and the last a probe; the rest is chance.
func reef(p *problem, findings int) {
	sites := p.declare("site", 3+findings*2/3, "site")
	p.bothWays("channel", p.sparseMap(sites)...)
	for _, mark := range []string{"beacon", "buoy"} {
		for _, site := range p.sample(sites, 1+len(sites)/6) {
			p.fact(mark, site)
		}
	}
	drones := p.declare("drone", 1+(findings+5)/9, "drone")
	for i, drone := range drones {
		p.fact("at", drone, p.pick(sites))
		sonar := i == 0 || p.IntN(2) == 0
		if sonar {
			p.fact("has-sonar", drone)
		}
		if !sonar || i == len(drones)-1 || p.IntN(2) == 0 {
			p.fact("has-probe", drone)
			p.fact("rinsed", drone)
		}
	}
	for _, site := range p.sample(sites, findings/2) {
		p.goal("charted", site)
	}
	for _, site := range p.sample(sites, findings-findings/2) {
		p.goal("tested", site)
	}
}

// shunting has at least three sidings, which is enough to reach any order.
func shunting(p *problem, size int) {
	wagons := p.declare("wagon", size, "wagon")
	buffers := p.declare("buffer", 3+size/4, "buffer")
	for _, engine := range p.declare("engine", 1+size/25, "engine") {
		p.fact("idle", engine)
	}
	// arrange couples the wagons at random and returns each siding's open end.
	arrange := func(sidings []string, state func(...string)) []string {
		ends := p.sample(sidings, len(sidings))
		for _, wagon := range p.sample(wagons, size) {
			i := p.IntN(len(ends))
			state("coupled", wagon, ends[i])
			ends[i] = wagon
		}
		return ends
	}
	for _, end := range arrange(buffers, p.fact) {
		p.fact("outermost", end)
	}
	arrange(buffers[:len(buffers)*2/3], p.goal)
}

// snowplough has no dead ends, since a can of fuel reaches every corner.
func snowplough(p *problem, size int) {
	p.hasCosts = true
	p.fact("=", "(total-cost)", "0")
	levels := make([]string, 4+min(size/8, 3))
	for i := range levels {
		levels[i] = "fuel" + strconv.Itoa(i)
		if i > 0 {
			p.fact("one-less", levels[i], levels[i-1])
		}
	}
	p.declareNamed("level", levels...)
	p.fact("full", levels[len(levels)-1])

	corners := p.declare("c", size+1, "corner")
	for _, corner := range p.sample(corners, 1+size/4) {
		p.fact("depot", corner)
	}
	for i, street := range p.sparseMap(corners) {
		distance := strconv.Itoa(1 + p.IntN(5))
		p.fact("=", atom("distance", street.from, street.to), distance)
		p.fact("=", atom("distance", street.to, street.from), distance)
		if i%4 == 3 {
			p.bothWays("clear", street)
			continue
		}
		p.bothWays("snowy", street)
		p.goal("clear", street.from, street.to)
	}
	for _, plough := range p.declare("plough", 1+(size+8)/16, "plough") {
		p.fact("at", plough, p.pick(corners))
		p.fact("fuel", plough, p.pick(levels))
	}
}

// greenhouse never puts more cacti in a bay than a gardener has hoods.
func greenhouse(p *problem, size int) {
	const hoodsEach = 2
	bays := p.declare("bay", size, "bay")
	p.bothWays("path", p.sparseMap(bays)...)
	for _, bay := range p.sample(bays, 1+size/3) {
		p.fact("tap", bay)
	}
	for _, gardener := range p.declare("gardener", 1+size/12, "gardener") {
		p.fact("at", gardener, p.pick(bays))
		for _, hood := range p.declare(gardener+"-hood", hoodsEach, "hood") {
			p.fact("carries", gardener, hood)
		}
	}
	for i, fern := range p.declare("fern", size, "fern") {
		p.fact("grows", fern, bays[i])
	}
	var room []string
	for range hoodsEach {
		room = append(room, bays...)
	}
	room = p.sample(room, size*3/4)
	for i, cactus := range p.declare("cactus", len(room), "cactus") {
		p.fact("grows", cactus, room[i])
	}
	p.goal("forall (?f - fern) (wet ?f)")
	p.goal("forall (?c - cactus) (and (not (wet ?c)) (not (covered ?c)))")
}
