; supports: Whole flights stay in the tied states
; `ramps` is the two gains at one allowed pair of times, the pair that the exact engine takes for a
; step. So 100 to 105 give every part of `way_fits`.

(declare-const dv Real)
(declare-const k Real)
(declare-const dp Real)
(declare-const j Real)
(declare-const T Real)

(define-fun hypotheses () Bool
  (and (< 0 k) (< 0 j) (<= 0 dv) (<= 0 dp) (<= 0 T)))

(define-fun conclusion () Bool
  (let ((u (greater 0 (lesser T (lesser (/ dv k) (/ (+ (- dv dp) (* j T)) (+ k j)))))))
    (let ((w (lesser (/ dp j) (- T u))))
      (and (<= 0 u) (<= 0 w) (<= (+ u w) T)
           (= (ramps dv k dp j T) (+ (gain dv k u) (gain dp j w)))))))

; Twin: both ramps always fade.
(define-fun broken_twin () Bool
  (=> hypotheses (= (ramps dv k dp j T) (+ (/ (* dv dv) (* 2 k)) (/ (* dp dp) (* 2 j))))))
