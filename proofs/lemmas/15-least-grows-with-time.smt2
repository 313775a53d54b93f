; supports: Flights stay in the state set
; A lower bound on a way z still holds with less time. Under `paper` that is so only up to twice the
; lowest speed; see paper-windows-do-not-nest.

(declare-const model Real)
(declare-const v_min Real)
(declare-const v Real)
(declare-const k Real)
(declare-const T Real)
(declare-const shorter Real)
(declare-const z Real)

(define-fun hypotheses () Bool
  (and (is_model model) (<= 0 v_min) (<= v_min v) (< 0 k) (<= 0 shorter T)
       (=> (= model paper) (<= v (* 2 v_min)))
       (<= (least model v_min v k T) z)))

(define-fun conclusion () Bool
  (<= (least model v_min v k shorter) z))

; Twin: up to three times the lowest speed.
(define-fun broken_twin () Bool
  (=> (and (= model paper) (<= 0 v_min) (<= v_min v (* 3 v_min)) (< 0 k) (<= 0 shorter T)
           (<= (least model v_min v k T) z))
      conclusion))
