// Package grounder turns a syntax tree into a ground task.
package grounder

import "regpocl/internal/ground"

// These stand for what is moving here from package ground.
type (
	Options       = ground.Options
	TooLargeError = ground.TooLargeError
	Survey        = ground.Survey
	Shortfall     = ground.Shortfall
	AxiomInstance = ground.AxiomInstance
)

const MaxInstances = ground.MaxInstances

var (
	Ground          = ground.Ground
	NewSurvey       = ground.NewSurvey
	FindCandidates  = ground.FindCandidates
	MayWaiveOverAll = ground.MayWaiveOverAll
	Effects         = ground.Effects
	Static          = ground.Static
)
