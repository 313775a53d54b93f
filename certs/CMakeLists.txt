etagap_layer(certs USES base SOURCES
  airspace.cpp
  certificate.cpp
  certificate_reader.cpp
  certificate_writer.cpp
  clearance.cpp
  obligation_files.cpp
  polygon.cpp
  problem.cpp
  track.cpp
  verdict.cpp
  wording.cpp
  zones.cpp)
target_link_libraries(etagap_layer_certs PRIVATE fmt::fmt)
