#pragma once

#include "etagap/report/draw/chart.hpp"
#include "etagap/solver/pair/gap_table.hpp"

namespace etagap::report {

void draw_heat_map(Element parent, const GapTable& table);

}  // namespace etagap::report
