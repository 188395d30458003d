package hashed

// Summand scrambles a value, so that a sum of such can stand for a multiset. Mix would not do:
// it is so nearly linear that twice the hash of 0 is that of 1. This is a step of SplitMix64.
func Summand(value uint64) uint64 {
	value += 0x9e3779b97f4a7c15
	value = (value ^ value>>30) * 0xbf58476d1ce4e5b9
	value = (value ^ value>>27) * 0x94d049bb133111eb
	return value ^ value>>31
}
