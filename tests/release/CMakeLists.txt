# Programs written against etagap 1.0.0, each linking one target. Never bring them up to date.
# The tests build them in the tree, and .ci/install as a project of their own.
cmake_minimum_required(VERSION 3.25)
project(written_for_1_0 LANGUAGES CXX)

if(ETAGAP_GIT)
  include(FetchContent)
  FetchContent_Declare(etagap GIT_REPOSITORY "${ETAGAP_GIT}" GIT_TAG "${ETAGAP_GIT_TAG}")
  FetchContent_MakeAvailable(etagap)
elseif(PROJECT_IS_TOP_LEVEL)
  find_package(etagap 1.0 REQUIRED)
endif()

enable_testing()
foreach(library IN ITEMS certs solver verifier)
  add_executable(only_${library} only_${library}.cpp)
  target_link_libraries(only_${library} PRIVATE etagap::${library})
  set_target_properties(only_${library} PROPERTIES CXX_EXTENSIONS OFF)
  add_test(NAME "a program for release 1.0 runs with etagap::${library} alone"
           COMMAND only_${library} "${PROJECT_SOURCE_DIR}/../..")
endforeach()
