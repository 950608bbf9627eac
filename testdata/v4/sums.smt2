; potools map 4
; po symbol 0 'x
; po symbol 0 'y
; po scale 4
; po boolean 'late
; po pin 0 0
; po pin 1 0
; po pin 2 0
; po end 3381831871
(set-option :produce-models true)
(set-logic QF_BV)
(declare-const r0 (_ BitVec 4))
(declare-const r2 (_ BitVec 4))
(declare-const r1 (_ BitVec 4))
(declare-const b0 Bool)
(assert (bvuge r0 r2))
(assert (bvuge (bvadd ((_ zero_extend 1) r2) (_ bv5 5)) ((_ zero_extend 1) r0)))
(assert (bvuge (bvadd ((_ zero_extend 1) r1) (_ bv3 5)) ((_ zero_extend 1) r2)))
(assert (bvuge (bvadd ((_ zero_extend 1) r2) (_ bv1 5)) ((_ zero_extend 1) r1)))
(assert (bvuge ((_ zero_extend 1) r0) (bvadd ((_ zero_extend 1) r1) (_ bv6 5))))
(assert (bvuge (bvadd (_ bv0 8) (ite b0 (_ bv7 8) (_ bv0 8)) (bvmul (_ bv3 8) ((_ zero_extend 4) r0)) (bvmul (_ bv2 8) ((_ zero_extend 4) r1))) (bvadd (_ bv15 8) (bvmul (_ bv5 8) ((_ zero_extend 4) r2)))))
(assert (bvuge (bvadd (_ bv8 8) (ite (not b0) (_ bv7 8) (_ bv0 8)) (bvmul (_ bv5 8) ((_ zero_extend 4) r2))) (bvadd (_ bv0 8) (bvmul (_ bv3 8) ((_ zero_extend 4) r0)) (bvmul (_ bv2 8) ((_ zero_extend 4) r1)))))
(check-sat)
(get-value (r0 r2 r1 b0))
