#pragma once

#include <functional>
#include <string>
#include <vector>

#include "etagap/base/files.hpp"

namespace etagap {

struct CheckerReport {
  std::string version, engine;
  std::vector<std::string> objections{};  // for each certificate; empty only if it was accepted
  std::vector<OutputFile> obligations{};  // by file name
};

/// Has certificates checked apart from the solver. It is told whether a bundle has room for their
/// obligations.
using Checker = std::function<CheckerReport(const std::vector<OutputFile>&, bool are_few)>;

/// Certificates and tables, by their paths in a bundle, and what the checker said of them.
struct Evidence {
  std::vector<OutputFile> files;
  CheckerReport checker;
};

}  // namespace etagap
