find_package(nlohmann_json 3.11 REQUIRED)
find_package(pugixml REQUIRED)

etagap_layer(cli/system USES report SOURCES
  system/bundle_writer.cpp
  system/git.cpp
  system/old_rules.cpp
  system/process.cpp
  system/progress_bar.cpp
  system/revision.cpp
  system/verifier_process.cpp)

etagap_layer(cli/commands USES cli_system SOURCES
  commands/check.cpp
  commands/import.cpp
  commands/options.cpp
  commands/pair.cpp
  commands/schedule.cpp
  commands/simulate.cpp
  commands/table.cpp)

foreach(layer IN ITEMS cli_system cli_commands)
  target_link_libraries(etagap_layer_${layer} PRIVATE fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml)
endforeach()
etagap_library(cli input_map solver_import report cli_system cli_commands)
target_link_libraries(etagap_cli PUBLIC etagap::solver)

add_executable(etagap main.cpp)
etagap_settings(etagap)
target_link_libraries(etagap PRIVATE etagap::cli etagap_layer_base_program)
# It runs the verifier as a process of its own, and never links it.
etagap_forbid_link(etagap "verifier|z3")
add_dependencies(etagap etagap-verify)
