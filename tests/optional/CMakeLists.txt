# A project that can do without etagap. .ci/install configures it with dependencies taken away.
cmake_minimum_required(VERSION 3.25)
project(optional_user LANGUAGES CXX)

find_package(etagap QUIET)
if(etagap_FOUND)
  message(STATUS "etagap is found")
else()
  message(STATUS "etagap is missed: ${etagap_NOT_FOUND_MESSAGE}")
endif()
