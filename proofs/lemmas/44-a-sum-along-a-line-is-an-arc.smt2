; supports: Cell proofs
; A leaf's sum is a quadratic in t and v. Along the line from (t, v) by (dt, dv) it is its chord
; plus an arc, whose bend is minus the second-order part at (dt, dv).

(declare-const c Real)
(declare-const ct Real)
(declare-const cv Real)
(declare-const tt Real)
(declare-const tv Real)
(declare-const vv Real)
(declare-const t Real)
(declare-const v Real)
(declare-const dt Real)
(declare-const dv Real)
(declare-const f Real)

(define-fun hypotheses () Bool
  (and (<= 0 f 1)))

(define-fun conclusion () Bool
  (= (leaf_sum c ct cv tt tv vv (+ t (* f dt)) (+ v (* f dv)))
     (arc (leaf_sum c ct cv tt tv vv t v)
          (leaf_sum c ct cv tt tv vv (+ t dt) (+ v dv))
          (- (second_order tt tv vv dt dv))
          f)))

; Twin: it is its chord.
(define-fun broken_twin () Bool
  (=> hypotheses
      (= (leaf_sum c ct cv tt tv vv (* f dt) 0)
         (between c (leaf_sum c ct cv tt tv vv dt 0) f))))
