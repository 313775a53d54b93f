#pragma once

#include "etagap/certs/bundle.hpp"
#include "etagap/cli/output/check_formats.hpp"

namespace etagap::cli {

/// The report in a bundle of claims. It depends on no path, clock or comparison.
std::string check_page(const CheckResult& result, const bundle::Manifest& manifest);

}  // namespace etagap::cli
