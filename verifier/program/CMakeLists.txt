find_package(nlohmann_json 3.11 REQUIRED)

add_executable(etagap-verify
  bundle_findings.cpp
  findings.cpp
  main.cpp)
etagap_settings(etagap-verify)
target_link_libraries(etagap-verify PRIVATE
  etagap::verifier etagap_layer_base_program fmt::fmt nlohmann_json::nlohmann_json)
etagap_forbid_link(etagap-verify "solver|etagap.*cli|mpfr|Boost")
