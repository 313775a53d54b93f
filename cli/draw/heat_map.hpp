#pragma once

#include "etagap/cli/analysis/gap_table.hpp"
#include "etagap/cli/draw/chart.hpp"

namespace etagap::cli {

void draw_heat_map(Element parent, const GapTable& table);

}  // namespace etagap::cli
