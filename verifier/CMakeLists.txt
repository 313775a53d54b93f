etagap_library(verifier
  exact_engine.cpp
  flight_replay.cpp
  obligations.cpp
  smt_queries.cpp
  theorems.cpp
  verify.cpp
  z3_engine.cpp)
target_link_libraries(etagap_verifier
  PUBLIC etagap::certs etagap::proofs
  PRIVATE PkgConfig::etagap_z3 fmt::fmt)
etagap_forbid_link(etagap_verifier "solver|cli|mpfr|Boost")
