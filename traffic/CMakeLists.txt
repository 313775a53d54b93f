etagap_layer(traffic USES input SOURCES
  alongside.cpp
  blocks.cpp
  bundle.cpp
  bundle_tables.cpp
  capacity.cpp
  hand_over.cpp
  meetings.cpp
  pairs.cpp
  places.cpp
  reliance.cpp
  reservations.cpp
  traffic.cpp
  zone_count.cpp)
target_link_libraries(etagap_layer_traffic PRIVATE fmt::fmt)
