# Builds the timer against the sources in ETAGAP_SOURCE; `scripts/benchmark versus` does so twice.
cmake_minimum_required(VERSION 3.25)
project(etagap_timer LANGUAGES CXX)

add_subdirectory("${ETAGAP_SOURCE}" etagap EXCLUDE_FROM_ALL)
add_executable(timer timer.cpp)
target_link_libraries(timer PRIVATE etagap::solver etagap::verifier)
