; Toast, an omelette and coffee, made by as many cooks as care to help.
;
; The three dishes have almost nothing to do with each other, so a partial-order
; plan leaves most of their steps unordered. The exception is the knife: bread
; wants a clean one, and chopping leaves it dirty. `chop` therefore threatens
; the causal link that brings (clean knife) to `slice`, and must come after it.
(define (domain breakfast)
  (:requirements :strips :typing)
  (:types loaf egg vegetable bean blade pot)
  (:predicates
    (clean ?k - blade)
    (sliced ?l - loaf) (toasted ?l - loaf)
    (chopped ?v - vegetable) (beaten ?e - egg) (fried ?e - egg)
    (ground ?b - bean) (hot ?p - pot) (brewed ?b - bean)
    (served))

  ; Toast.
  (:action slice
    :parameters (?l - loaf ?k - blade)
    :precondition (clean ?k)
    :effect (sliced ?l))
  (:action toast
    :parameters (?l - loaf)
    :precondition (sliced ?l)
    :effect (toasted ?l))

  ; The omelette.
  (:action chop
    :parameters (?v - vegetable ?k - blade)
    :precondition (and)
    :effect (and (chopped ?v) (not (clean ?k))))
  (:action beat
    :parameters (?e - egg)
    :precondition (and)
    :effect (beaten ?e))
  (:action fry
    :parameters (?e - egg ?v - vegetable)
    :precondition (and (beaten ?e) (chopped ?v))
    :effect (fried ?e))

  ; Coffee.
  (:action grind
    :parameters (?b - bean)
    :precondition (and)
    :effect (ground ?b))
  (:action boil
    :parameters (?p - pot)
    :precondition (and)
    :effect (hot ?p))
  (:action brew
    :parameters (?b - bean ?p - pot)
    :precondition (and (ground ?b) (hot ?p))
    :effect (brewed ?b))

  (:action serve
    :parameters (?l - loaf ?e - egg ?b - bean)
    :precondition (and (toasted ?l) (fried ?e) (brewed ?b))
    :effect (served)))
