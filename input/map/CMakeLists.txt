# Only etagap links this layer: the verifier and the installed libraries do without it.
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(pugixml REQUIRED)
pkg_check_modules(etagap_geographic REQUIRED IMPORTED_TARGET GLOBAL geographiclib)

etagap_layer(input/map USES input SOURCES
  heights.cpp
  map.cpp
  notes.cpp
  projection.cpp
  formats/coordinates.cpp
  formats/crs.cpp
  formats/csv_columns.cpp
  formats/csv_doubts.cpp
  formats/csv_reader.cpp
  formats/features.cpp
  formats/geojson_reader.cpp
  formats/kml_reader.cpp
  formats/labels.cpp
  routes/contacts.cpp
  routes/graph.cpp
  routes/network.cpp
  routes/origin.cpp
  routes/rule_text.cpp
  routes/speed_limits.cpp
  routes/spots.cpp
  routes/waypoints.cpp)
target_link_libraries(etagap_layer_input_map
  PUBLIC PkgConfig::etagap_geographic
  PRIVATE fmt::fmt pugixml::pugixml Boost::headers)
target_compile_definitions(etagap_layer_input_map PRIVATE BOOST_ALLOW_DEPRECATED_HEADERS)
