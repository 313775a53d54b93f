(* How files spell the values of Statement.v and Certificate.v. *)

open Proved

let formats =
  [ ("etagap-certificate/1", Format1); ("etagap-certificate/2", Format2);
    ("etagap-certificate/3", Format3) ]

let rules = [ ("nmac", [ Nmac ]); ("rss", [ Rss ]); ("both", [ Nmac; Rss ]) ]
let models = [ ("exact", Exact); ("paper", Paper); ("speed", Speed) ]
let rates = [ ("full", Full); ("comfort", Comfort) ]
let chosen_rates = [ ("default", None); ("full", Some Full); ("comfort", Some Comfort) ]
let roles = [ ("front", Front); ("rear", Rear) ]
let directions = [ ("along", Along); ("against", Against) ]
let conditions = [ ("nmac", CNmac); ("stopping", CStopping); ("order", COrder); ("turns", CTurns) ]
let moves = [ (">=", AtLeast); ("<=", AtMost); ("split", Split) ]

let bounds =
  [ ("least_in", LeastIn); ("most_in", MostIn); ("least_out", LeastOut); ("most_out", MostOut);
    ("above_in", AboveIn); ("below_in", BelowIn); ("above_out", AboveOut); ("below_out", BelowOut);
    ("top_in", TopIn); ("bottom_in", BottomIn); ("top_out", TopOut); ("bottom_out", BottomOut) ]

let quantities =
  [ ("entry_speed", EntrySpeed); ("entry_time", EntryTime); ("entry_eta", EntryEta);
    ("entry_offset", EntryOffset); ("duration", Duration); ("exit_speed", ExitSpeed);
    ("exit_time", ExitTime); ("exit_eta", ExitEta); ("exit_offset", ExitOffset) ]

let infinity = "Infinity"
