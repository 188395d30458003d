; Eight like drones, and 32 turbines whose inspections take from 6 to 19 minutes, flights included.
(define (problem coast)
  (:domain windfarm)
  (:objects d1 d2 d3 d4 d5 d6 d7 d8 - drone
            t1 t2 t3 t4 t5 t6 t7 t8 t9 t10 t11 t12 t13 t14 t15 t16
            t17 t18 t19 t20 t21 t22 t23 t24 t25 t26 t27 t28 t29 t30 t31 t32 - turbine)
  (:init
    (ready d1) (ready d2) (ready d3) (ready d4) (ready d5) (ready d6) (ready d7) (ready d8)
    (due t1) (= (minutes t1) 6) (due t2) (= (minutes t2) 13) (due t3) (= (minutes t3) 7) (due t4) (= (minutes t4) 16)
    (due t5) (= (minutes t5) 11) (due t6) (= (minutes t6) 7) (due t7) (= (minutes t7) 18) (due t8) (= (minutes t8) 15)
    (due t9) (= (minutes t9) 13) (due t10) (= (minutes t10) 12) (due t11) (= (minutes t11) 11) (due t12) (= (minutes t12) 11)
    (due t13) (= (minutes t13) 12) (due t14) (= (minutes t14) 13) (due t15) (= (minutes t15) 15) (due t16) (= (minutes t16) 18)
    (due t17) (= (minutes t17) 7) (due t18) (= (minutes t18) 11) (due t19) (= (minutes t19) 16) (due t20) (= (minutes t20) 7)
    (due t21) (= (minutes t21) 13) (due t22) (= (minutes t22) 6) (due t23) (= (minutes t23) 13) (due t24) (= (minutes t24) 7)
    (due t25) (= (minutes t25) 16) (due t26) (= (minutes t26) 11) (due t27) (= (minutes t27) 7) (due t28) (= (minutes t28) 18)
    (due t29) (= (minutes t29) 15) (due t30) (= (minutes t30) 13) (due t31) (= (minutes t31) 12) (due t32) (= (minutes t32) 11))
  (:goal (forall (?t - turbine) (inspected ?t)))
  (:metric minimize (total-time)))
