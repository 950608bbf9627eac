; potools map 1
; po order rpo quasi
; po symbol 2 'plus
; po symbol 0 '0
; po symbol 1 's
; po boolean 'mul.plus
; po boolean 'mul.s
; po boolean 'put.1.1.plus
; po boolean 'put.1.2.plus
; po boolean 'put.2.1.plus
; po boolean 'put.2.2.plus
; po boolean 'match.6
; po end 3899772309
(set-option :produce-models true)
(set-logic QF_BV)
(declare-const r0 (_ BitVec 1))
(declare-const r2 (_ BitVec 1))
(declare-const b0 Bool)
(declare-const b1 Bool)
(declare-const b2 Bool)
(declare-const b3 Bool)
(declare-const b4 Bool)
(declare-const b5 Bool)
(declare-const b6 Bool)
(assert (not b0))
(assert (or (not b2) (not b3)))
(assert (or b2 b3))
(assert (or (not b2) (not b4)))
(assert (or b2 b4))
(assert (or (not b4) (not b5)))
(assert (or b4 b5))
(assert (or (not b3) (not b5)))
(assert (or b3 b5))
(assert (or (bvugt r0 r2) (and (bvuge r0 r2) (or (and (not b0) (not b1) (or (not b4) (and (not b2) (not b4)))) (and b0 b1 b6)))))
(assert (or (not b2) (and (not b2) (not b3))))
(check-sat)
(get-value (r0 r2 b0 b1 b2 b3 b4 b5 b6))
