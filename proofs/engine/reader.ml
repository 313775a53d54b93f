(* From JSON to the certificate of Certificate.v. Only [problem] and [claim] bear on what is proved:
   a fault in the rest can do no more than lose a proof. *)

open Proved
open Json

let rational ~most_digits json =
  let value = Number.read ~most_digits json in
  { qnum = value.num; qden = value.den }

let number = rational ~most_digits:Limits.certificate_digits
let parameter = rational ~most_digits:Limits.problem_digits
let zero = Big_int_Z.{ qnum = zero_big_int; qden = unit_big_int }
let range_of read json = let least, most = pair read json in { least; most }

(* Files count sections and legs from 1, and the statement from 0. *)
let index = count ~least:1

let nonempty read json =
  if items json = [] then refuse json "leave it out if it is empty" else list read json
let optional_list json key read = Option.value (optional json key (nonempty read)) ~default:[]

(* ---- What is claimed ---- *)

let point json = let east, north, up = triple parameter json in { east; north; up }

let errors json =
  if has json "track_error" || has json "height_error" then
    Some { track_error = field json "track_error" parameter;
           height_error = field json "height_error" parameter }
  else None

let section shape_key shape json =
  allow_only json
    [ shape_key; "v_min"; "v_max"; "entry_speed"; "exit_speed"; "track_error"; "height_error" ];
  { shape_of = field json shape_key shape;
    v_min = field json "v_min" parameter;
    v_max = field json "v_max" parameter;
    entry_speed = optional json "entry_speed" (range_of parameter);
    exit_speed = optional json "exit_speed" (range_of parameter);
    stated_errors = errors json }

let track_section = section "length" (fun json -> Length (parameter json))
let network_section = section "points" (fun json -> Points (list point json))

let aircraft json =
  allow_only json [ "a_max"; "b_min"; "a_comf"; "b_comf"; "v_min"; "v_max" ];
  { a_max = field json "a_max" parameter;
    b_min = field json "b_min" parameter;
    a_comf = field json "a_comf" parameter;
    b_comf = field json "b_comf" parameter;
    type_v_min = optional json "v_min" parameter;
    type_v_max = optional json "v_max" parameter }

let plan further_keys json =
  allow_only json ("aircraft" :: "durations" :: further_keys);
  { aircraft_of = field json "aircraft" aircraft;
    durations = field json "durations" (list (range_of parameter)) }

let run json =
  match items json with
  | [ front; rear; sections; direction ] ->
      { front_enters = count ~least:0 front;
        rear_enters = count ~least:0 rear;
        run_sections = count ~least:0 sections;
        heading = name Names.directions direction }
  | _ -> refuse json "expected a list of 4"

let zone json =
  allow_only json [ "legs"; "runs"; "touches" ];
  { zone_legs = field json "legs" (list (pair index));
    zone_runs = field json "runs" (list run);
    zone_touches = optional_list json "touches" (pair index) }

let problem format_of json =
  let is_network = field json "front" (fun front -> has front "sections") in
  let route plan = field plan "sections" (list network_section) in
  let plan = plan (if is_network then [ "sections" ] else []) in
  let separation = field json "separation" Fun.id in
  allow_only json [ "rule"; "model"; "rates"; "separation"; "front"; "rear";
    (if is_network then "zone" else "sections") ];
  allow_only separation [ "safe_distance"; "safe_height"; "delay"; "eta_tolerance" ];
  { format_of;
    rules = field json "rule" (name Names.rules);
    model_of = field json "model" (name Names.models);
    chosen_rates = field json "rates" (name Names.chosen_rates);
    airspace_of =
      (if is_network then
        Network (field json "front" route, field json "rear" route, optional json "zone" zone)
       else OneTrack (field json "sections" (list track_section)));
    front_plan = field json "front" plan;
    rear_plan = field json "rear" plan;
    safe_distance = field separation "safe_distance" parameter;
    safe_height = optional separation "safe_height" parameter;
    delay = field separation "delay" parameter;
    eta_tolerance = field separation "eta_tolerance" parameter }

let claim json =
  let value key = field json key number in
  let is_infinite key = field json key text = Names.infinity in
  let kind_of, keys =
    match field json "kind" text with
    | "gap" ->
        ( Gap (value "min_margin", value "lower", value "upper", optional json "stay" number),
          [ "min_margin"; "lower"; "upper"; "stay" ] )
    | "margin" when is_infinite "lower" && is_infinite "upper" ->
        (Exclusive (value "gap"), [ "gap"; "lower"; "upper" ])
    | "margin" -> (Margin (value "gap", value "lower", value "upper"), [ "gap"; "lower"; "upper" ])
    | "safe" -> (Safe (value "gap", value "min_margin"), [ "gap"; "min_margin" ])
    | "clear" -> (Clear (value "gap"), [ "gap" ])
    | "apart" when has json "apart" -> (Apart, [])
    | _ -> refuse json "unknown kind of claim"
  in
  allow_only json ("kind" :: "apart" :: keys);
  { kind_of; apart = optional json "apart" number }

(* ---- What shows it ---- *)

let affine json =
  let fixed, per_time, per_speed = triple number json in
  { fixed; per_time; per_speed }

let term json =
  let ramp_time u =
    match text u with "T" -> WholeTime | "dv/k" -> Fade | _ -> Constant (number u) in
  let made weight bound ramp_of =
    { weight = number weight; bound_of = name Names.bounds bound; ramp_of } in
  match items json with
  | [ weight; bound; u ] ->
      made weight bound (if is_list u then Affine (affine u, None) else ramp_time u)
  | [ weight; bound; u; w ] -> made weight bound (Affine (affine u, Some (affine w)))
  | _ -> refuse json "expected a list of 3 or 4"

let leaf json =
  allow_only json [ "up_to"; "goal"; "guard"; "terms" ];
  let edge json =
    if is_list json then
      let first, last = pair number json in
      (first, Some last)
    else (number json, None)
  in
  let up_to, up_to_last = field json "up_to" edge in
  { up_to;
    up_to_last;
    goal_weight = field json "goal" number;
    guard_weight = Option.value (optional json "guard" number) ~default:zero;
    terms = field json "terms" (list term) }

let strip json =
  allow_only json [ "until"; "leaves" ];
  { until = field json "until" number; leaves = field json "leaves" (list leaf) }

let cell_proof json =
  allow_only json [ "section"; "strips" ];
  { proof_section = field json "section" index; strips = field json "strips" (list strip) }

let knot json = let knot_time, knot_value = pair number json in { knot_time; knot_value }

let piece json =
  allow_only json [ "from"; "to"; "ahead"; "front"; "rear" ];
  { piece_from = field json "from" knot;
    piece_to = field json "to" knot;
    piece_ahead = optional json "ahead" (range_of number);
    front_proofs = field json "front" (list cell_proof);
    rear_proofs = field json "rear" (list cell_proof) }

let stretch json =
  let front_start, front_end, rear_start = triple number json in
  { front_start; front_end; rear_start }

let separator json =
  allow_only json [ "condition"; "run"; "stretch"; "pieces" ];
  { separator_condition = field json "condition" (name Names.conditions);
    separator_run = optional json "run" run;
    separator_stretch = optional json "stretch" stretch;
    pieces = field json "pieces" (list piece) }

let flight further_keys json =
  allow_only json ("flight" :: "crossings" :: further_keys);
  { knots = field json "flight" (list knot); crossings = optional_list json "crossings" number }

let sighting json =
  { seen_flight = flight [ "section"; "time"; "position"; "speed" ] json;
    seen_section = field json "section" index;
    seen_time = field json "time" number;
    seen_position = field json "position" number;
    seen_speed = field json "speed" number }

let places further_keys json =
  allow_only json ("legs" :: "front" :: "rear" :: further_keys);
  let front_leg, rear_leg = field json "legs" (pair index) in
  { front_leg; rear_leg; flown_on = zero;
    front_way = field json "front" number; rear_way = field json "rear" number }

let approach json = { (places [ "after" ] json) with flown_on = field json "after" number }

let witness json =
  allow_only json [ "condition"; "front"; "rear"; "approach"; "run"; "touch" ];
  { witness_condition = field json "condition" (name Names.conditions);
    front_seen = field json "front" sighting;
    rear_seen = field json "rear" sighting;
    witness_approach = optional json "approach" approach;
    witness_run = optional json "run" run;
    witness_touch = optional json "touch" (places []) }

let step json =
  match items json with
  | [ section; quantity; move; value ] ->
      { step_section = index section;
        step_quantity = name Names.quantities quantity;
        step_move = name Names.moves move;
        step_value = parameter value }
  | _ -> refuse json "expected a list of 4"

let cases json =
  allow_only json [ "section"; "steps" ];
  { cases_section = field json "section" index;
    cases_steps = field json "steps" (list (list step)) }

let ties json =
  allow_only json [ "role"; "rates"; "steps"; "cases" ];
  { ties_role = field json "role" (name Names.roles);
    ties_rates = field json "rates" (name Names.rates);
    ties_steps = field json "steps" (list step);
    ties_cases = field json "cases" (list cases) }

let certificate json =
  allow_only json [ "format"; "problem"; "claim"; "witness"; "separators"; "ties"; "flights" ];
  { problem_of = field json "problem" (problem (field json "format" (name Names.formats)));
    claim_of = field json "claim" claim;
    separators = field json "separators" (list separator);
    witness_of =
      field json "witness" (fun json -> if json.value = Null then None else Some (witness json));
    ties_of = optional_list json "ties" ties;
    flights = optional_list json "flights" (flight []) }
