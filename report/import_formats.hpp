#pragma once

#include <string>

#include "etagap/solver/import/map_import.hpp"

namespace etagap::report {

/// A few lines, however large the map. The JSON has every item of each list.
std::string import_text(const MapImport& result);
std::string import_json(const MapImport& result);

}  // namespace etagap::report
