#pragma once

#include "etagap/report/check/check_formats.hpp"
#include "etagap/traffic/bundle.hpp"

namespace etagap::report {

/// The report in a bundle of claims. It depends on no path, clock or comparison.
std::string check_page(const CheckResult& result, const bundle::Manifest& manifest);

}  // namespace etagap::report
