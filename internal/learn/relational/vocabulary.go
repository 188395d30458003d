package relational

// PatternID numbers the patterns of a vocabulary, from 0.
type PatternID int32

// labelID numbers its labels; 0 is none.
type labelID int32

// key is a Pattern in numbers.
type key struct{ join, first, second labelID }

// Joins says which atoms may join two objects in a pattern. More joins tell more
// situations apart, but are slower and more easily misled by small problems.
type Joins uint8

// Patterns are about single objects, or also about pairs that a fluent atom joins, or any atom.
const (
	NoJoins Joins = iota
	FluentJoins
	AllJoins
)

// Vocabulary is a set of patterns. One from NewVocabulary grows to hold all that
// its scenes see, for training. One from FixedVocabulary is fixed, and scenes may share it.
type Vocabulary struct {
	labels   []Label
	labelIDs map[Label]labelID
	// joined marks the labels that stand beside a join in some pattern.
	joined   []bool
	keys     []key
	patterns map[key]PatternID
	weights  []int32

	grows     bool
	joins     Joins
	plansOnly bool
}

// NewVocabulary returns one that grows. With plansOnly, each of its patterns has
// an open condition or a step in it, since the rest is the same for most plans.
func NewVocabulary(joins Joins, plansOnly bool) *Vocabulary {
	return &Vocabulary{
		labels: []Label{{}}, labelIDs: map[Label]labelID{{}: 0}, joined: []bool{false}, patterns: map[key]PatternID{},
		grows: true, joins: joins, plansOnly: plansOnly,
	}
}

// FixedVocabulary returns one in which each pattern has the weight of the same index.
func FixedVocabulary(patterns []Pattern, weights []int32) *Vocabulary {
	v := NewVocabulary(AllJoins, false)
	joined := map[labelID]bool{}
	for i, p := range patterns {
		k := key{v.label(p.Join), v.label(p.First), v.label(p.Second)}
		if k.join != 0 {
			joined[k.first], joined[k.second] = true, true
		}
		id, _ := v.pattern(k)
		v.weights[id] += weights[i]
	}
	for l := range v.joined {
		v.joined[l] = joined[labelID(l)]
	}
	v.grows = false
	return v
}

// Len counts the patterns.
func (v *Vocabulary) Len() int { return len(v.keys) }

// Pattern returns the pattern with an id.
func (v *Vocabulary) Pattern(id PatternID) Pattern {
	k := v.keys[id]
	return Pattern{v.labels[k.join], v.labels[k.first], v.labels[k.second]}
}

// label returns 0 for one that no pattern can have, which scenes then ignore.
func (v *Vocabulary) label(l Label) labelID {
	id, known := v.labelIDs[l]
	if known || !v.grows || l.B > 0 && (v.joins == NoJoins || v.joins == FluentJoins && l.Status == Static) {
		return id
	}
	id = labelID(len(v.labels))
	v.labels = append(v.labels, l)
	v.labelIDs[l] = id
	v.joined = append(v.joined, true)
	return id
}

func (v *Vocabulary) pattern(k key) (PatternID, bool) {
	if v.plansOnly && !v.labels[k.join].Status.isOfPlan() && !v.labels[k.first].Status.isOfPlan() && !v.labels[k.second].Status.isOfPlan() {
		return 0, false
	}
	if k.join == 0 && k.second != 0 && k.second < k.first {
		k.first, k.second = k.second, k.first
	}
	id, known := v.patterns[k]
	if known || !v.grows {
		return id, known
	}
	id = PatternID(len(v.keys))
	v.keys = append(v.keys, k)
	v.patterns[k] = id
	v.weights = append(v.weights, 0)
	return id, true
}
