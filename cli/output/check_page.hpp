#pragma once

#include "etagap/cli/output/check_formats.hpp"
#include "etagap/input/bundle.hpp"

namespace etagap::cli {

/// The report in a bundle of claims. It depends on no path, clock or comparison.
std::string check_page(const CheckResult& result, const bundle::Manifest& manifest);

}  // namespace etagap::cli
