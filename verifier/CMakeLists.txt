etagap_layer(verifier USES certs proofs SOURCES
  coq_engine.cpp
  coq_process.cpp
  exact_engine.cpp
  exact_geometry.cpp
  file_check.cpp
  flight_replay.cpp
  obligations.cpp
  quadratic.cpp
  runs.cpp
  sides.cpp
  smt_geometry.cpp
  smt_queries.cpp
  stays.cpp
  theorems.cpp
  verify.cpp
  z3_engine.cpp)
target_link_libraries(etagap_layer_verifier PRIVATE PkgConfig::etagap_z3 fmt::fmt)
# A lone certificate is checked without the readers of what users write.
etagap_forbid_link(etagap_layer_verifier "input|toml|libcsv")

etagap_layer(verifier/bundle USES verifier input SOURCES
  bundle/audit_check.cpp
  bundle/bundle_check.cpp
  bundle/day_check.cpp
  bundle/expectations.cpp
  bundle/readings.cpp)
target_link_libraries(etagap_layer_verifier_bundle PRIVATE fmt::fmt)
