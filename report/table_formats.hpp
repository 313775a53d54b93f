#pragma once

#include <string>
#include <vector>

#include "etagap/certs/wording.hpp"
#include "etagap/solver/pair/gap_table.hpp"

// A table of gaps, in each format. `warnings` are those that hold for the whole problem.
namespace etagap::report {

std::string table_text(const GapTable& table, const std::vector<std::string>& warnings,
                       const Allowances& allowed);
std::string table_csv(const GapTable& table, const std::vector<std::string>& warnings);
std::string table_json(const GapTable& table, const std::vector<std::string>& warnings,
                       const Allowances& allowed);

}  // namespace etagap::report
