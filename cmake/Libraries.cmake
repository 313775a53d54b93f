# The libraries that users link, and their headers. These keep the names of release 1.0, whatever
# becomes of the folders.

etagap_library(certs base certs input traffic)
target_link_libraries(etagap_certs
  PUBLIC PkgConfig::etagap_gmp
  PRIVATE PkgConfig::etagap_toml fmt::fmt OpenSSL::Crypto Threads::Threads ${ETAGAP_CSV_LIBRARY})

etagap_library(proofs proofs)

etagap_library(verifier verifier verifier_bundle)
target_link_libraries(etagap_verifier
  PUBLIC etagap::certs etagap::proofs
  PRIVATE PkgConfig::etagap_z3 fmt::fmt)
etagap_forbid_link(etagap_verifier "solver|etagap.*cli|mpfr|Boost|input_map")

set(libraries etagap_certs etagap_proofs etagap_verifier)
# The C++ API is these headers and no others.
set(headers
  base/exit_code.hpp base/input_error.hpp base/limits.hpp base/rational.hpp base/units.hpp
  certs/certificate.hpp certs/limits.hpp certs/problem.hpp certs/track.hpp certs/verdict.hpp
  input/rule_file.hpp traffic/finding.hpp verifier/verify.hpp)

if(ETAGAP_SOLVER)
  etagap_library(solver solver)
  target_link_libraries(etagap_solver PUBLIC etagap::certs PRIVATE PkgConfig::etagap_mpfr fmt::fmt)
  list(APPEND libraries etagap_solver)
  list(APPEND headers solver/schedules.hpp solver/solve.hpp)
endif()

# A released header that has moved gets a stand-in, which includes what it used to give.
set(released_root "${PROJECT_BINARY_DIR}/include/released")
target_include_directories(etagap_certs INTERFACE $<BUILD_INTERFACE:${released_root}>)
function(etagap_forward old_path)
  list(TRANSFORM ARGN REPLACE ".+" "#include \"etagap/\\0\"\n" OUTPUT_VARIABLE includes)
  string(CONCAT text "#pragma once\n\n// The path of release 1.0.\n" ${includes})
  file(CONFIGURE OUTPUT "${released_root}/etagap/${old_path}" CONTENT "${text}")
endfunction()
etagap_forward(certs/rational.hpp base/rational.hpp certs/limits.hpp)
etagap_forward(certs/rule_file.hpp input/rule_file.hpp)
etagap_forward(certs/support/exit_code.hpp base/exit_code.hpp)
etagap_forward(certs/support/input_error.hpp base/input_error.hpp)
etagap_forward(certs/units.hpp base/units.hpp certs/limits.hpp)
