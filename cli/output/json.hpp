#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "etagap/certs/verdict.hpp"
#include "etagap/input/schedule/reading_report.hpp"

// JSON that several commands share. Bounds are decimal strings, rounded outward.
namespace etagap::cli {

using Json = nlohmann::ordered_json;

std::string to_text(const Json& json);

Json bounds_json(const Rational& lower, const Rational& upper);
Json bounds_json(const Claim& claim);
Json method_json(const Method& method);

/// How a schedule was read.
Json columns_json(const ReadingReport& reading);

/// Null if there is no witness.
Json worst_moment_json(const Certificate& certificate);

}  // namespace etagap::cli
