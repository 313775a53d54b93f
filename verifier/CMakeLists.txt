etagap_layer(verifier USES certs proofs SOURCES
  file_check.cpp
  flight_replay.cpp
  obligations.cpp
  quadratic.cpp
  runs.cpp
  sides.cpp
  stays.cpp
  verify.cpp
  engines/coq_engine.cpp
  engines/coq_process.cpp
  engines/exact_engine.cpp
  engines/exact_geometry.cpp
  engines/smt_geometry.cpp
  engines/smt_queries.cpp
  engines/theorems.cpp
  engines/z3_engine.cpp)
target_link_libraries(etagap_layer_verifier PRIVATE PkgConfig::etagap_z3 fmt::fmt)
# A lone certificate is checked without the readers of what users write.
etagap_forbid_link(etagap_layer_verifier "input|toml|libcsv")

etagap_layer(verifier/bundle USES verifier traffic SOURCES
  bundle/bundle_check.cpp
  bundle/expectations.cpp
  bundle/network_check.cpp
  bundle/readings.cpp
  bundle/track_check.cpp)
target_link_libraries(etagap_layer_verifier_bundle PRIVATE fmt::fmt)
