if(ETAGAP_FUZZERS)
  foreach(reader IN ITEMS certificate map rule_file schedule)
    add_executable(fuzz_${reader} fuzz/${reader}.cpp)
    etagap_settings(fuzz_${reader})
    target_link_libraries(fuzz_${reader} PRIVATE etagap::certs -fsanitize=fuzzer)
  endforeach()
  target_link_libraries(fuzz_certificate PRIVATE etagap::verifier)
  target_link_libraries(fuzz_map PRIVATE etagap_layer_input_map)
endif()
if(NOT ETAGAP_TESTS AND NOT ETAGAP_BENCHMARKS)
  return()
endif()

find_package(nlohmann_json 3.11 REQUIRED)
add_library(etagap_test_support STATIC support/brute_force.cpp support/in_space.cpp support/networks.cpp support/problems.cpp support/workspace.cpp)
target_sources(etagap_test_support PRIVATE support/cities.cpp support/engine_agreement.cpp support/mutants.cpp)
etagap_settings(etagap_test_support)
target_compile_options(etagap_test_support PRIVATE -O2)  # brute force, also under the sanitizers
target_include_directories(etagap_test_support PUBLIC support)
target_compile_definitions(etagap_test_support PRIVATE
  ETAGAP_SOURCE_DIR="${PROJECT_SOURCE_DIR}" ETAGAP_PROGRAM_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
target_link_libraries(etagap_test_support PUBLIC etagap::cli etagap::verifier fmt::fmt nlohmann_json::nlohmann_json)

function(etagap_test_program name)
  add_executable(${name} ${ARGN})
  etagap_settings(${name})
  target_link_libraries(${name} PRIVATE etagap_test_support)
  add_dependencies(${name} etagap)
endfunction()

if(ETAGAP_BENCHMARKS)
  find_package(benchmark REQUIRED)
  pkg_check_modules(nlopt REQUIRED IMPORTED_TARGET nlopt)
  etagap_test_program(etagap-stress bench/stress.cpp)
  etagap_test_program(etagap-mutants bench/mutants.cpp)
  etagap_test_program(etagap-timer bench/versus/timer.cpp)  # for the warnings and the linter
  etagap_test_program(etagap-benchmark bench/baselines.cpp bench/benchmark.cpp bench/city.cpp)
  target_link_libraries(etagap-benchmark PRIVATE benchmark::benchmark_main PkgConfig::nlopt PkgConfig::etagap_z3)
endif()

if(ETAGAP_TESTS)
  find_package(Catch2 3 QUIET)  # a request for either major version refuses the other
  if(NOT Catch2_FOUND)
    find_package(Catch2 2.13 REQUIRED)
  endif()
  find_package(pugixml REQUIRED)
  include(Catch)
  file(GLOB test_sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}"
       base/*.cpp certs/*.cpp cli/*.cpp input/*.cpp solver/*.cpp verifier/*.cpp)
  etagap_test_program(etagap-tests ${test_sources})
  target_link_libraries(etagap-tests PRIVATE
    Catch2::Catch2WithMain pugixml::pugixml PkgConfig::etagap_mpfr)
  target_compile_definitions(etagap-tests PRIVATE ETAGAP_CATCH_VERSION=${Catch2_VERSION_MAJOR})
  if(NOT ETAGAP_SANITIZE)  # a sanitizer needs its own allocator, and terabytes of addresses
    add_library(scarcity MODULE support/scarcity.cpp)
    etagap_settings(scarcity)
    target_link_libraries(scarcity PRIVATE ${CMAKE_DL_LIBS})
    target_compile_definitions(etagap-tests PRIVATE ETAGAP_SCARCITY="$<TARGET_FILE:scarcity>")
    add_dependencies(etagap-tests scarcity)
  endif()
  # The interval tests are about the optimiser, and the mutants need it. The rest build faster without.
  set_source_files_properties(solver/interval_test.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O3)
  set_source_files_properties(verifier/mutation_test.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O1)
  target_compile_options(etagap-tests PRIVATE -O0)
  catch_discover_tests(etagap-tests)

  # Built here so that the warnings and the linter see them; .ci/install builds them as users do.
  foreach(example IN ITEMS minimal_gap plan_flights)
    etagap_test_program(${example} "${PROJECT_SOURCE_DIR}/examples/library/${example}.cpp")
    add_test(NAME "the library example ${example} runs" COMMAND ${example})
  endforeach()

  add_subdirectory(release)

  # All the objects of these layers and no others, so it links only while they need nothing of input/.
  add_executable(lone_certificate layers/lone_certificate.cpp)
  etagap_settings(lone_certificate)
  target_link_libraries(lone_certificate PRIVATE
    etagap_layer_base etagap_layer_certs etagap_layer_proofs etagap_layer_verifier)
  add_test(NAME "a lone certificate is checked with nothing of input/"
           COMMAND lone_certificate "${PROJECT_SOURCE_DIR}/certs/samples/route-gap.json")

  find_program(ETAGAP_PYTHON python3 HINTS /usr/bin REQUIRED)  # the one that has Debian's modules
  file(GLOB samples "${PROJECT_SOURCE_DIR}/certs/samples/*.json")
  list(TRANSFORM samples PREPEND --instance=)
  add_test(NAME "the sample certificates fit the JSON Schema"
           COMMAND "${ETAGAP_PYTHON}" -W ignore -m jsonschema ${samples} "${PROJECT_SOURCE_DIR}/certs/certificate.schema.json")
endif()
