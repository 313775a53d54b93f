(* What [check_sound] says of an accepted certificate, as one line of JSON. It is printed from the
   very values that were checked, so it also shows how the reader understood the file. *)

open Proved

let quoted text = "\"" ^ text ^ "\""
let number value = quoted (Number.write { num = value.qnum; den = value.qden })
let count ~least value = Big_int_Z.(string_of_big_int (add_int_big_int least value))
let tuple items = "[" ^ String.concat "," items ^ "]"
let list write items = tuple (List.map write items)
let fields members =
  "{" ^ String.concat "," (List.map (fun (key, value) -> quoted key ^ ":" ^ value) members) ^ "}"
let optional key write = function Some value -> [ (key, write value) ] | None -> []
let name names value = quoted (fst (List.find (fun (_, named) -> named = value) names))

let range r = list number [ r.least; r.most ]
let point p = list number [ p.east; p.north; p.up ]

let section s =
  let shape =
    match s.shape_of with
    | Length metres -> ("length", number metres)
    | Points all -> ("points", list point all)
  in
  let error key size = optional key number (Option.map size s.stated_errors) in
  fields
    ([ shape; ("v_min", number s.v_min); ("v_max", number s.v_max) ]
    @ optional "entry_speed" range s.entry_speed @ optional "exit_speed" range s.exit_speed
    @ error "track_error" (fun e -> e.track_error) @ error "height_error" (fun e -> e.height_error))

let aircraft a =
  fields
    ([ ("a_max", number a.a_max); ("b_min", number a.b_min); ("a_comf", number a.a_comf);
      ("b_comf", number a.b_comf) ]
    @ optional "v_min" number a.type_v_min @ optional "v_max" number a.type_v_max)

let plan p route =
  fields ([ ("aircraft", aircraft p.aircraft_of); ("durations", list range p.durations) ]
    @ optional "sections" (list section) route)

let legs (front, rear) = list (count ~least:1) [ front; rear ]

let run r =
  let count = count ~least:0 in
  tuple [ count r.front_enters; count r.rear_enters; count r.run_sections;
    name Names.directions r.heading ]

let zone z =
  fields ([ ("legs", list legs z.zone_legs); ("runs", list run z.zone_runs) ]
    @ if z.zone_touches = [] then [] else [ ("touches", list legs z.zone_touches) ])

let problem p =
  let where, front_route, rear_route =
    match p.airspace_of with
    | OneTrack sections -> ([ ("sections", list section sections) ], None, None)
    | Network (front, rear, only) -> (optional "zone" zone only, Some front, Some rear)
  in
  let separation =
    [ ("safe_distance", number p.safe_distance); ("delay", number p.delay);
      ("eta_tolerance", number p.eta_tolerance) ]
    @ optional "safe_height" number p.safe_height
  in
  fields
    ([ ("rule", name Names.rules p.rules); ("model", name Names.models p.model_of);
      ("rates", name Names.chosen_rates p.chosen_rates) ]
    @ where
    @ [ ("separation", fields separation); ("front", plan p.front_plan front_route);
      ("rear", plan p.rear_plan rear_route) ])

let claim c =
  let kind, members =
    match c.kind_of with
    | Gap (margin, lower, upper, stay) ->
        ("gap", [ ("min_margin", number margin); ("lower", number lower); ("upper", number upper) ]
          @ optional "stay" number stay)
    | Margin (gap, lower, upper) ->
        ("margin", [ ("gap", number gap); ("lower", number lower); ("upper", number upper) ])
    | Exclusive gap ->
        let infinity = quoted Names.infinity in
        ("margin", [ ("gap", number gap); ("lower", infinity); ("upper", infinity) ])
    | Safe (gap, margin) -> ("safe", [ ("gap", number gap); ("min_margin", number margin) ])
    | Clear gap -> ("clear", [ ("gap", number gap) ])
    | Apart -> ("apart", [])
  in
  fields ((("kind", quoted kind) :: members) @ optional "apart" number c.apart)

(* The least that [shown] means under any of the problem's rules. *)
let witness p c =
  match c.kind_of with
  | Gap _ | Margin _ ->
      if not (List.for_all (fun rule -> model_for p rule = Exact) p.rules) then "states"
      else if tied p || is_corridor p then "flights"
      else "passages"
  | Exclusive _ | Safe _ | Clear _ | Apart -> "none"

let statement p c =
  fields [ ("format", name Names.formats p.format_of); ("problem", problem p); ("claim", claim c);
    ("witness", quoted (witness p c)) ]
