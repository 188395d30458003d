package randomtask

import (
	"fmt"
	"math/rand/v2"
)

const deliveryDomain = `(define (domain delivery) (:types van parcel place)
  (:predicates (at ?v - van ?p - place) (lies ?x - parcel ?p - place) (in ?x - parcel ?v - van) (empty ?v - van) (road ?p ?q - place))
  (:functions (total-cost) (toll ?p ?q - place) (wage ?v - van))
  (:action drive :parameters (?v - van ?p ?q - place) :precondition (and (at ?v ?p) (road ?p ?q))
    :effect (and (not (at ?v ?p)) (at ?v ?q) (increase (total-cost) (toll ?p ?q))))
  (:action load :parameters (?x - parcel ?v - van ?p - place) :precondition (and (at ?v ?p) (lies ?x ?p) (empty ?v))
    :effect (and (not (lies ?x ?p)) (not (empty ?v)) (in ?x ?v) (increase (total-cost) (wage ?v))))
  (:action unload :parameters (?x - parcel ?v - van ?p - place) :precondition (and (at ?v ?p) (in ?x ?v))
    :effect (and (not (in ?x ?v)) (empty ?v) (lies ?x ?p))))
`

// Delivery returns a task of two vans and three parcels on one-way roads.
// Its objects are often interchangeable, or only just not.
func Delivery(seed uint64) Task {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0))}
	places := []string{"p", "q", "r", "s"}[:3+g.IntN(2)]
	var objects, init, goal string
	for _, from := range places {
		objects += from + " "
		for _, to := range places {
			if from != to && g.chance(0.65) {
				init += fmt.Sprintf("(road %s %s) (= (toll %[1]s %[2]s) %s) ", from, to, pick(g, []string{"0", "1", "1", "1", "2.5"}))
			}
		}
	}
	for _, van := range []string{"u", "v"} {
		init += fmt.Sprintf("(at %s %s) (empty %[1]s) (= (wage %[1]s) %[3]s) ", van, pick(g, places), pick(g, []string{"1", "1", "0.5"}))
	}
	for _, parcel := range []string{"x", "y", "z"} {
		init += fmt.Sprintf("(lies %s %s) ", parcel, pick(g, places))
		goal += fmt.Sprintf("(lies %s %s) ", parcel, pick(g, places[:2]))
	}
	return parse(deliveryDomain, fmt.Sprintf("(define (problem p) (:domain delivery) (:objects %s- place u v - van x y z - parcel)\n"+
		"  (:init %s)\n  (:goal (and %s)) (:metric minimize (total-cost)))\n", objects, init, goal))
}
