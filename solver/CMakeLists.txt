if(POLICY CMP0167)
  cmake_policy(SET CMP0167 NEW)  # Boost's own package file, since CMake 3.30 drops FindBoost
endif()
find_package(Boost 1.74 REQUIRED)

etagap_layer(solver USES traffic SOURCES
  ladder.cpp
  silhouette.cpp
  solve.cpp
  bounds/reach.cpp
  bounds/rigorous.cpp
  bounds/slanted_bound.cpp
  bounds/slanted_recipe.cpp
  bounds/strip_recipe.cpp
  bounds/waiting.cpp
  certify/attained.cpp
  certify/cell_proofs.cpp
  certify/exact_states.cpp
  certify/gate_posts.cpp
  certify/gates.cpp
  certify/separator.cpp
  certify/slanted_leaves.cpp
  certify/witness.cpp
  claims/allowances.cpp
  claims/claims.cpp
  claims/comparison.cpp
  claims/edited_lines.cpp
  claims/parameters.cpp
  claims/sensitivity.cpp
  numeric/interval.cpp
  numeric/short_numbers.cpp
  pair/deciding_zone.cpp
  pair/figures.cpp
  pair/gap_table.cpp
  pair/pose.cpp
  pair/steady_wind.cpp
  pair/warnings.cpp
  schedule/ambiguity.cpp
  schedule/audit.cpp
  schedule/bookings.cpp
  schedule/journeys.cpp
  schedule/planning.cpp
  schedule/schedules.cpp
  schedule/network/audit.cpp
  schedule/network/auditor.cpp
  schedule/network/cover.cpp
  schedule/network/placing.cpp
  schedule/network/summary.cpp
  schedule/network/zone_gaps.cpp
  schedule/network/zone_places.cpp
  schedule/track/audit.cpp
  schedule/track/cover.cpp
  schedule/track/placing.cpp
  search/envelope.cpp
  search/pair_search.cpp
  search/search.cpp
  simulation/flight.cpp
  simulation/study.cpp
  simulation/track.cpp
  ties/cases.cpp
  ties/chain.cpp
  ties/fixed_flights.cpp
  ties/flyable.cpp
  ties/tied_search.cpp
  ties/timetables.cpp
  zones/curves.cpp
  zones/frontier.cpp
  zones/hazards.cpp
  zones/network_margin.cpp
  zones/outline.cpp
  zones/quick_gap.cpp
  zones/separators.cpp
  zones/touching.cpp
  zones/zone_search.cpp)
# -O2 leaves a call in each interval operation, which costs a route a tenth of its time.
target_compile_options(etagap_layer_solver PRIVATE $<$<CONFIG:Release>:-O3>)
target_link_libraries(etagap_layer_solver PRIVATE PkgConfig::etagap_mpfr fmt::fmt Boost::headers)

# Apart from the rest, since the installed libraries do without the readers of maps.
if(ETAGAP_PROGRAMS)
  etagap_layer(solver/import USES solver input_map SOURCES
    import/default_durations.cpp
    import/map_import.cpp)
  target_link_libraries(etagap_layer_solver_import PRIVATE fmt::fmt)
endif()
