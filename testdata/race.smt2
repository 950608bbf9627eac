; Can the two writes happen with neither before the other? Each thread takes a lock first.
(set-logic QF_IDL)
(declare-const lock1 Int) (declare-const unlock1 Int) (declare-const write1 Int)
(declare-const lock2 Int) (declare-const unlock2 Int) (declare-const write2 Int)
(assert (! (< lock1 unlock1 write1) :named thread1))
(assert (! (< lock2 write2 unlock2) :named thread2))
(assert (! (or (< unlock1 lock2) (< unlock2 lock1)) :named mutex))
(assert (! (= write1 write2) :named race))
(check-sat)
