; supports: Steps and cases leave out no flight
; Replaying a whole flight keeps the range of ETAs that its crossings so far allow. Each ETA in the
; next range is within the tolerance of its crossing, and follows from one in the range before.

(declare-const low Real)
(declare-const high Real)
(declare-const least_d Real)
(declare-const most_d Real)
(declare-const time Real)
(declare-const tolerance Real)
(declare-const eta Real)

(define-fun hypotheses () Bool
  (and (<= low high) (<= least_d most_d)
       (<= (greater (+ low least_d) (- time tolerance)) eta (lesser (+ high most_d) (+ time tolerance)))))

(define-fun conclusion () Bool
  (let ((before (greater low (- eta most_d))))
    (and (<= low before high) (<= least_d (- eta before) most_d)
         (<= (- tolerance) (- time eta) tolerance))))

; Twin: it follows from the earliest.
(define-fun broken_twin () Bool
  (=> hypotheses (<= least_d (- eta low) most_d)))
