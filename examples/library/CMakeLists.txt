cmake_minimum_required(VERSION 3.25)
project(etagap_examples LANGUAGES CXX)

set(ETAGAP_GIT "" CACHE STRING "A git URL to fetch etagap from; empty to use an installed one")
set(ETAGAP_GIT_TAG main CACHE STRING "The branch, tag or commit to fetch")
if(ETAGAP_GIT)
  include(FetchContent)
  FetchContent_Declare(etagap GIT_REPOSITORY "${ETAGAP_GIT}" GIT_TAG "${ETAGAP_GIT_TAG}")
  FetchContent_MakeAvailable(etagap)
else()
  find_package(etagap 1.2 REQUIRED)
endif()

add_executable(minimal_gap minimal_gap.cpp)
target_link_libraries(minimal_gap PRIVATE etagap::solver etagap::verifier)

add_executable(plan_flights plan_flights.cpp)
target_link_libraries(plan_flights PRIVATE etagap::solver)
