(define (problem lamps-10) (:domain lamps)
  (:objects a b c d e f g h i j)
  (:init (loose a) (loose b) (loose c) (loose d) (loose e) (loose f) (loose g) (loose h) (loose i) (loose j))
  (:goal (and (lit a) (lit b) (lit c) (lit d) (lit e) (lit f) (lit g) (lit h) (lit i) (lit j))))
