find_package(nlohmann_json 3.11 REQUIRED)
find_package(pugixml REQUIRED)

etagap_layer(cli/system USES solver SOURCES
  system/bundle_writer.cpp
  system/git.cpp
  system/old_rules.cpp
  system/process.cpp
  system/progress_bar.cpp
  system/revision.cpp
  system/verifier_process.cpp)

etagap_layer(cli/analysis USES cli_system input_map SOURCES
  analysis/ambiguity.cpp
  analysis/audit_evidence.cpp
  analysis/claims.cpp
  analysis/comparison.cpp
  analysis/deciding_zone.cpp
  analysis/default_durations.cpp
  analysis/day.cpp
  analysis/day_evidence.cpp
  analysis/day_summary.cpp
  analysis/edited_lines.cpp
  analysis/figures.cpp
  analysis/flyability.cpp
  analysis/gap_table.cpp
  analysis/map_import.cpp
  analysis/parameters.cpp
  analysis/planning.cpp
  analysis/sensitivity.cpp
  analysis/warnings.cpp
  analysis/zone_places.cpp)

etagap_layer(cli/draw USES cli_analysis SOURCES
  draw/chart.cpp
  draw/day_map.cpp
  draw/encounter_plot.cpp
  draw/heat_map.cpp
  draw/map.cpp
  draw/markup.cpp
  draw/near_miss.cpp
  draw/pair_map.cpp
  draw/schedule_plot.cpp
  draw/study_plots.cpp
  draw/traces.cpp
  draw/zone_plot.cpp)

etagap_layer(cli/output USES cli_draw SOURCES
  output/audit_formats.cpp
  output/audit_wording.cpp
  output/check_json.cpp
  output/check_junit.cpp
  output/check_markdown.cpp
  output/check_page.cpp
  output/check_sarif.cpp
  output/check_text.cpp
  output/day_formats.cpp
  output/day_geojson.cpp
  output/day_page.cpp
  output/geojson.cpp
  output/import_formats.cpp
  output/json.cpp
  output/line_hashes.cpp
  output/page.cpp
  output/pair_formats.cpp
  output/plain_text.cpp
  output/plan_formats.cpp
  output/study_formats.cpp
  output/table_formats.cpp)

etagap_layer(cli/commands USES cli_output SOURCES
  commands/arguments.cpp
  commands/audit.cpp
  commands/check.cpp
  commands/import.cpp
  commands/day_files.cpp
  commands/pair.cpp
  commands/plan.cpp
  commands/simulate.cpp
  commands/summary.cpp
  commands/table.cpp)

set(layers cli_system cli_analysis cli_draw cli_output cli_commands)
foreach(layer IN LISTS layers)
  target_link_libraries(etagap_layer_${layer} PRIVATE fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml)
endforeach()
etagap_library(cli input_map ${layers})
target_link_libraries(etagap_cli PUBLIC etagap::solver)

add_executable(etagap main.cpp)
etagap_settings(etagap)
target_link_libraries(etagap PRIVATE etagap::cli etagap_layer_base_program)
# It runs the verifier as a process of its own, and never links it.
etagap_forbid_link(etagap "verifier|z3")
add_dependencies(etagap etagap-verify)
