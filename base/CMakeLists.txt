find_package(nlohmann_json 3.11 REQUIRED)

etagap_layer(base SOURCES
  child_process.cpp
  exit_code.cpp
  files.cpp
  input_error.cpp
  out_of_memory.cpp
  parallel.cpp
  rational.cpp
  sha256.cpp
  strict_json.cpp
  text.cpp
  units.cpp)
target_link_libraries(etagap_layer_base
  PUBLIC PkgConfig::etagap_gmp
  PRIVATE fmt::fmt OpenSSL::Crypto Threads::Threads nlohmann_json::nlohmann_json)

if(ETAGAP_PROGRAMS)
  find_package(CLI11 2.1 REQUIRED)
  etagap_layer(base/program USES base SOURCES program/allocator.cpp)
  target_link_libraries(etagap_layer_base_program PUBLIC CLI11::CLI11 ${CMAKE_DL_LIBS})
endif()
