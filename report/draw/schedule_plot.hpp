#pragma once

#include "etagap/report/draw/chart.hpp"
#include "etagap/solver/schedule/audit.hpp"

namespace etagap::report {

/// Each flight as a line through its ETAs. Of a long schedule, it shows the stretch around the
/// first violation or close hand-over, or else the start.
void draw_schedule(Element parent, const Audit& audit);

}  // namespace etagap::report
