; potools map 1
; po decided sat
; po symbol 0 'top
; po symbol 0 'odd%20name
; po symbol 0 'f#
; po symbol 0 'low
; po symbol 0 'quote%22%20and%20%5C
; po symbol 0 'true
; po symbol 0 'tab%09
; po boolean 'on
; po boolean 'off
; po assume 2 >= 1
; po assume 1 >= 2
; po assume 4 >= 3
; po assume 3 >= 4
; po assume 0 > 1
; po assume 3 > 5
; po assume 5 > 6
; po assume 1 > 3
; po assume 0 is true
; po assume 1 is false
; po end 4294050384
; decided by the optimiser: satisfiable; -O0 keeps the full encoding
(set-option :produce-models true)
(set-logic QF_IDL)
(check-sat)
