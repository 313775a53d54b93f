#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "etagap/verifier/bundle/bundle_check.hpp"

// What etagap-verify says of a bundle.
namespace etagap::verifier {

/// Whether an accepted bundle has a kind, or leaves a pair or a reading of its schedule open.
bool has_reservations(const CheckedBundle& bundle);

/// What follows "accepted by ..." to the end of the bundle's text.
std::string accepted_bundle_text(const CheckedBundle& bundle);

nlohmann::ordered_json bundle_fields(const CheckedBundle& bundle);

}  // namespace etagap::verifier
