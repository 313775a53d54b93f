#pragma once

#include <string>

#include "etagap/input/rule_file.hpp"

namespace etagap::cli {

/// The rules that `against` names: a file, REVISION:PATH, or a revision as of which to read `path`.
/// A name that is both a file and a revision is an InputError.
RuleFile read_old_rules(const std::string& against, const std::filesystem::path& path);

}  // namespace etagap::cli
