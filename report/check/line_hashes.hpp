#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace etagap::report {

/// For each line of a UTF-8 text with LF line ends, the `primaryLocationLineHash` by which GitHub
/// knows an alert again after lines have moved. Its upload action warns of any other value.
std::vector<std::string> line_hashes(std::string_view text);

}  // namespace etagap::report
