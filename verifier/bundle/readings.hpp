#pragma once

#include <string>
#include <vector>

#include "etagap/traffic/bundle.hpp"

namespace etagap::verifier {

/// A sentence for each way to read the schedule that the evidence does not cover: the assessor's,
/// with `columns`, and any other that its bare numbers allow. `proved` is the bundle's own reading.
/// With `only_tighter`, larger gaps between bare numbers are covered.
std::vector<std::string> misreadings_of(const Schedule& proved, const RuleFile& rules,
                                        const bundle::Manifest& manifest,
                                        const ColumnChoices& columns, bool only_tighter);

}  // namespace etagap::verifier
