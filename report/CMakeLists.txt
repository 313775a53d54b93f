find_package(nlohmann_json 3.11 REQUIRED)
find_package(pugixml REQUIRED)

etagap_layer(report USES solver_import SOURCES
  geojson.cpp
  import_formats.cpp
  json.cpp
  page.cpp
  pair_formats.cpp
  plain_text.cpp
  study_formats.cpp
  table_formats.cpp
  check/check_json.cpp
  check/check_junit.cpp
  check/check_markdown.cpp
  check/check_page.cpp
  check/check_sarif.cpp
  check/check_text.cpp
  check/line_hashes.cpp
  draw/chart.cpp
  draw/encounter_plot.cpp
  draw/heat_map.cpp
  draw/map.cpp
  draw/markup.cpp
  draw/near_miss.cpp
  draw/pair_map.cpp
  draw/schedule_plot.cpp
  draw/study_plots.cpp
  draw/traces.cpp
  draw/traffic_map.cpp
  draw/zone_plot.cpp
  schedule/audit_geojson.cpp
  schedule/audit_json.cpp
  schedule/audit_page.cpp
  schedule/audit_text.cpp)
target_link_libraries(etagap_layer_report PRIVATE fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml)
