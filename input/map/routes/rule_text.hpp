#pragma once

#include <string>

#include "etagap/input/map/routes/network.hpp"

namespace etagap {

/// The network as a rule file. It holds no file name, so equal maps give equal bytes.
std::string rule_text(const MapNetwork& network);

/// For each section, the routes that fly it, each once.
std::vector<std::vector<std::size_t>> routes_by_section(const RuleFile& rules);

}  // namespace etagap
