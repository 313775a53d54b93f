; supports: Theorem 1
; The paper's t1 and t2 make a speed change from v1 to v2 that arrives on time, whether or not it
; fits in the corridor.

(declare-const L Real)
(declare-const v1 Real)
(declare-const v2 Real)
(declare-const acc Real)
(declare-const duration Real)

(define-fun hypotheses () Bool
  (< 0 (* acc (- v2 v1))))

(define-fun conclusion () Bool
  (let ((t1 (border_t1 L v1 v2 acc duration)) (t2 (border_t2 L v1 v2 acc duration)))
    (and (< t1 t2) (border_arrives L v1 v2 acc duration t1 t2))))

; Twin: it starts in the corridor whenever the duration can be flown.
(define-fun broken_twin () Bool
  (=> (and hypotheses (< 0 v1) (< (* v1 duration) L (* v2 duration)))
      (<= 0 (border_t1 L v1 v2 acc duration))))
