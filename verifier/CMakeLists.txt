etagap_library(verifier
  audit_check.cpp
  bundle_check.cpp
  exact_engine.cpp
  expectations.cpp
  file_check.cpp
  flight_replay.cpp
  obligations.cpp
  smt_queries.cpp
  theorems.cpp
  verify.cpp
  z3_engine.cpp)
target_link_libraries(etagap_verifier
  PUBLIC etagap::certs etagap::proofs
  PRIVATE PkgConfig::etagap_z3 fmt::fmt)

if(ETAGAP_PROGRAMS)
  find_package(CLI11 2.1 REQUIRED)
  find_package(nlohmann_json 3.11 REQUIRED)
  add_executable(etagap-verify program/main.cpp program/findings.cpp program/bundle_findings.cpp)
  etagap_settings(etagap-verify)
  target_link_libraries(etagap-verify PRIVATE etagap::verifier etagap_program CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
  etagap_forbid_link(etagap-verify "solver|etagap.*cli|mpfr|Boost")
endif()
etagap_forbid_link(etagap_verifier "solver|etagap.*cli|mpfr|Boost")
