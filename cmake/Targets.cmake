# Reading Boost, JSON and standard headers is most of a build, so each folder does that once.
function(etagap_unite_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${ETAGAP_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    if(NOT IS_ABSOLUTE "${source}")
      string(REGEX MATCH "^[a-z]+/" folder "${source}")
      string(REPLACE "/" "" folder "${folder}")
      # clang's analyser looks into included sources only if the unit's name holds this word.
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP "UnifiedSource_${folder}")
    endif()
  endforeach()
endfunction()

# The project's compiler settings, for any of its targets.
function(etagap_settings target)
  etagap_unite_folders(${target})
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_compile_definitions(${target} PRIVATE ETAGAP_VERSION="${PROJECT_VERSION}")
  # A fused multiply-add rounds once where the interval code counts on twice.
  target_compile_options(${target} PRIVATE -ffp-contract=off
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Wold-style-cast
    -Wnon-virtual-dtor -Wimplicit-fallthrough $<$<BOOL:${ETAGAP_STRICT}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-restrict)  # false on "a" + string: GCC bug 105329
  endif()
  if(ETAGAP_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all
      -D_GLIBCXX_ASSERTIONS $<$<BOOL:${ETAGAP_FUZZERS}>:-fsanitize=fuzzer-no-link>)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()

# etagap_layer(FOLDER [USES LAYER...] SOURCES FILE...)
# Makes a folder the objects etagap_layer_FOLDER, with headers <etagap/FOLDER/...>; in a layer's
# name a / is a _. Each layer has an include root of its own that holds that one folder, and may
# use only layers made before it. So no include can run upward.
function(etagap_layer folder)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES;SOURCES")
  string(REPLACE "/" "_" name "${folder}")
  set(target etagap_layer_${name})
  set(root "${PROJECT_BINARY_DIR}/include/${name}")
  cmake_path(GET folder PARENT_PATH parent)
  file(MAKE_DIRECTORY "${root}/etagap/${parent}")
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${folder}" "${root}/etagap/${folder}" SYMBOLIC)
  add_library(${target} OBJECT ${layer_SOURCES})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  target_include_directories(${target} PUBLIC "${root}")
  etagap_settings(${target})
  if(ETAGAP_SANITIZE AND folder MATCHES "^(base|certs|solver)$")
    target_compile_options(${target} PRIVATE -O1)  # the tests spend their time here
  endif()
  foreach(used IN LISTS layer_USES)
    if(NOT TARGET etagap_layer_${used})
      message(FATAL_ERROR "${folder}/ must not use ${used}, which comes after it")
    endif()
    target_link_libraries(${target} PUBLIC etagap_layer_${used})
  endforeach()
endfunction()

# Packs some layers into the library etagap::NAME.
function(etagap_library name)
  add_library(etagap_${name} STATIC)
  add_library(etagap::${name} ALIAS etagap_${name})
  set_target_properties(etagap_${name} PROPERTIES EXPORT_NAME ${name})
  target_include_directories(etagap_${name} INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  etagap_settings(etagap_${name})
  foreach(layer IN LISTS ARGN)
    target_link_libraries(etagap_${name} PUBLIC $<BUILD_INTERFACE:etagap_layer_${layer}>)
  endforeach()
endfunction()

# Stops the build if `target` links `forbidden`, directly or not.
function(etagap_forbid_link target forbidden)
  get_target_property(libraries ${target} LINK_LIBRARIES)
  foreach(library IN LISTS libraries)
    if(library MATCHES "${forbidden}")
      message(FATAL_ERROR "${target} must not link ${library}")
    elseif(library MATCHES "^(\\$<BUILD_INTERFACE:)?(etagap(::|_)[a-z_]+)")
      etagap_forbid_link(${CMAKE_MATCH_2} "${forbidden}")
    endif()
  endforeach()
endfunction()
