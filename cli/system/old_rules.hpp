#pragma once

#include <string>

#include "etagap/certs/rule_file.hpp"

namespace etagap::cli {

/// The file `against`; or, if there is none, the rule file at `path` as of that git revision.
RuleFile read_old_rules(const std::string& against, const std::filesystem::path& path);

}  // namespace etagap::cli
