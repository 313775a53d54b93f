etagap_layer(input USES certs SOURCES
  map_origin.cpp
  network_tables.cpp
  requests.cpp
  rule_file.cpp
  rule_tables.cpp
  toml_value.cpp
  schedule/flight_reader.cpp
  schedule/other_readings.cpp
  schedule/reading_report.cpp
  schedule/rewrite.cpp
  schedule/route_cells.cpp
  schedule/schedule.cpp
  schedule/survey.cpp
  schedule/suspicions.cpp
  schedule/table/columns.cpp
  schedule/table/csv.cpp
  schedule/table/header.cpp
  schedule/table/headings.cpp
  schedule/times/bare_numbers.cpp
  schedule/times/date_cells.cpp
  schedule/times/midnight.cpp
  schedule/times/named_months.cpp
  schedule/times/notation.cpp
  schedule/times/time_form.cpp
  schedule/times/timestamp.cpp)
target_link_libraries(etagap_layer_input PRIVATE PkgConfig::etagap_toml fmt::fmt ${ETAGAP_CSV_LIBRARY})
