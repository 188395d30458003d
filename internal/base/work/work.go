// Package work has the weights by which searches count their operations.
//
// A search is paused, and raced against others, by its work and not by the clock, so that every run gives the same
// plan. Each weight is about the nanoseconds that its operation takes. They decide which search wins a close race,
// so to change one may change the plan that is printed. There is a file of them for each part of the planner.
package work
