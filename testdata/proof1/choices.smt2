; A machine that starts in state 0 cannot be in state 3 after three steps, if the greatest of its
; inputs is below 2.
(declare-const a Int)
(declare-const b Int)
(declare-const c Int)
(declare-const p Bool)
(define-fun max ((x Int) (y Int)) Int (ite (> x y) x y))
(define-fun step ((state Int) (input Int)) Int
  (ite (= state 0) (ite p 1 0) (ite (= state 1) (ite (> input 0) 2 0) (ite (> input 1) 3 state))))
(assert (< (max (max a b) (max c (ite p a 0))) 2))
(assert (ite p (= (step (step (step 0 a) b) c) 3) false))
(check-sat)
