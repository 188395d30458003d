package bench

// Status says how a run ended.
type Status string

// The statuses. Only Solved earns a score.
const (
	Solved      Status = "solved"
	InvalidPlan Status = "invalid-plan"
	Unsolvable  Status = "unsolvable"
	GaveUp      Status = "gave-up"
	OutOfTime   Status = "out-of-time"
	OutOfMemory Status = "out-of-memory"
	Unsupported Status = "unsupported"
	Error       Status = "error"
)

// Statuses lists every Status.
var Statuses = []Status{Solved, InvalidPlan, Unsolvable, GaveUp, OutOfTime, OutOfMemory, Unsupported, Error}

// Result is the record of one run. A nil figure is not known.
type Result struct {
	Configuration string `json:"configuration"`
	TaskID
	Status   Status  `json:"status"`
	Message  string  `json:"message,omitempty"` // why there is no valid plan
	ExitCode int     `json:"exit_code"`
	Seconds  float64 `json:"seconds"` // wall time of the whole process
	PeakMiB  float64 `json:"peak_mib"`
	Figures
	// Maximise says that the problem's metric is maximised, so that a greater Cost is better.
	Maximise bool `json:"maximise,omitempty"`
}

// Figures describe a plan and the search for it. Their names are those of
// regpocl solve --stats.
type Figures struct {
	Steps     *float64 `json:"steps,omitempty"`
	Cost      *float64 `json:"cost,omitempty"`
	Makespan  *float64 `json:"makespan,omitempty"`
	Expanded  *float64 `json:"expanded,omitempty"`
	Generated *float64 `json:"generated,omitempty"`
	SolvedBy  string   `json:"solved_by,omitempty"`
}

// statusOfExit reads the exit code of a run that left no plan. The codes are
// Fast Downward's, and so regpocl's.
func statusOfExit(code int) Status {
	switch code {
	case 10, 11:
		return Unsolvable
	case 0, 12:
		return GaveUp
	case 20, 22, 24:
		return OutOfMemory
	case 21, 23:
		return OutOfTime
	case 34:
		return Unsupported
	}
	return Error
}
