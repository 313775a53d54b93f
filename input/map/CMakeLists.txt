# Only etagap links this layer: the verifier and the installed libraries do without it.
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(pugixml REQUIRED)
pkg_check_modules(etagap_geographic REQUIRED IMPORTED_TARGET GLOBAL geographiclib)

etagap_layer(input/map USES input SOURCES
  coordinates.cpp
  crs.cpp
  csv_columns.cpp
  csv_doubts.cpp
  csv_reader.cpp
  features.cpp
  geojson_reader.cpp
  graph.cpp
  heights.cpp
  kml_reader.cpp
  labels.cpp
  map.cpp
  meetings.cpp
  network.cpp
  notes.cpp
  origin.cpp
  projection.cpp
  rule_text.cpp
  speed_limits.cpp
  spots.cpp
  waypoints.cpp)
target_link_libraries(etagap_layer_input_map
  PUBLIC PkgConfig::etagap_geographic
  PRIVATE fmt::fmt pugixml::pugixml Boost::headers)
target_compile_definitions(etagap_layer_input_map PRIVATE BOOST_ALLOW_DEPRECATED_HEADERS)
