; Nine steps, which fit into four time steps.
(define (problem sunday)
  (:domain breakfast)
  (:objects
    bread - loaf
    eggs - egg
    onion - vegetable
    coffee - bean
    knife - blade
    kettle - pot)
  (:init (clean knife))
  (:goal (served)))
