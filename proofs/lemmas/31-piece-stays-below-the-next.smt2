; supports: Separators imply the margin
; The base case over pieces: no point of a piece is above the start of the next.

(declare-const start Real)
(declare-const end Real)
(declare-const value Real)
(declare-const slope Real)
(declare-const next_value Real)
(declare-const s Real)

(define-fun hypotheses () Bool
  (and (rises_to start end value slope next_value) (<= start s end)))

(define-fun conclusion () Bool
  (<= (piece start value slope s) next_value))

; Twin: a piece may fall, if it ends below the next.
(define-fun broken_twin () Bool
  (=> (and (<= (piece start value slope end) next_value) (<= start s end))
      conclusion))
