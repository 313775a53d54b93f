find_package(nlohmann_json 3.11 REQUIRED)

etagap_library(certs
  bundle.cpp
  certificate_reader.cpp
  certificate_writer.cpp
  hand_over.cpp
  problem.cpp
  rational.cpp
  rule_file.cpp
  units.cpp
  verdict.cpp
  wording.cpp
  schedule/bare_numbers.cpp
  schedule/columns.cpp
  schedule/csv.cpp
  schedule/date_cells.cpp
  schedule/flight_reader.cpp
  schedule/header.cpp
  schedule/headings.cpp
  schedule/midnight.cpp
  schedule/named_months.cpp
  schedule/notation.cpp
  schedule/other_readings.cpp
  schedule/pairs.cpp
  schedule/reading_report.cpp
  schedule/rewrite.cpp
  schedule/schedule.cpp
  schedule/survey.cpp
  schedule/suspicions.cpp
  schedule/time_form.cpp
  schedule/timestamp.cpp
  support/exit_code.cpp
  support/files.cpp
  support/input_error.cpp
  support/out_of_memory.cpp
  support/parallel.cpp
  support/sha256.cpp
  support/strict_json.cpp
  support/text.cpp
  support/toml_value.cpp)
target_link_libraries(etagap_certs
  PUBLIC PkgConfig::etagap_gmp
  PRIVATE PkgConfig::etagap_toml fmt::fmt OpenSSL::Crypto Threads::Threads ${ETAGAP_CSV_LIBRARY}
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

if(ETAGAP_PROGRAMS)
  add_library(etagap_program OBJECT program/allocator.cpp)
  etagap_settings(etagap_program)
  target_link_libraries(etagap_program PUBLIC etagap::certs ${CMAKE_DL_LIBS})
endif()
