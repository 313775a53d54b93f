; supports: Separators imply the margin
; The step over pieces: a level not above the start of one piece is not above the start of the next.

(declare-const start Real)
(declare-const end Real)
(declare-const value Real)
(declare-const slope Real)
(declare-const next_value Real)
(declare-const level Real)

(define-fun hypotheses () Bool
  (and (rises_to start end value slope next_value) (<= level value)))

(define-fun conclusion () Bool
  (<= level next_value))

; Twin: a piece may end before it starts.
(define-fun broken_twin () Bool
  (=> (and (<= 0 slope) (<= (piece start value slope end) next_value) (<= level value))
      conclusion))
