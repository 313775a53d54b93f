etagap_layer(certs USES base SOURCES
  certificate.cpp
  certificate_reader.cpp
  certificate_writer.cpp
  hand_over.cpp
  obligation_files.cpp
  problem.cpp
  verdict.cpp
  wording.cpp)
target_link_libraries(etagap_layer_certs PRIVATE fmt::fmt)
