#pragma once

#include <string>

#include "etagap/report/json.hpp"
#include "etagap/report/plain_text.hpp"
#include "etagap/solver/schedule/planning.hpp"
#include "etagap/traffic/bundle.hpp"

// An audited or planned schedule, in each format that it can be had in.
namespace etagap::report {

std::string audit_text(const Audit& audit);
std::string audit_json(const Audit& audit);
std::string plan_text(const PlannedSchedule& planned);
std::string plan_json(const PlannedSchedule& planned);

/// With a manifest it is a bundle's report.
std::string audit_page(const Audit& audit, const bundle::Manifest* manifest = nullptr);

/// The map of a network's traffic, or the flights of one track over time.
std::string audit_svg(const Audit& audit);

/// Needs a network's summary of every place, and a rule file with an origin.
std::string audit_geojson(const Audit& audit, unsigned jobs);

// What the formats share.

std::string headline(const Audit& audit);

/// The warnings, how the file was read, the rule, and who decided.
std::vector<std::string> remarks(const Audit& audit);

/// Rounded down, if a time was typed as a fraction.
std::string actual_gap(const Finding& finding);

/// Rounded up.
std::string clearing_gap(const Finding& finding);

/// One for each finding and each overload, and then an empty one.
std::string finding_lines(const Audit& audit);
std::string finding_line(const Audit& audit, const Finding& finding);

/// A network's tables with a header, the worst first, and at most `most` rows. The places of one
/// track are its capacities.
Rows route_rows(const Audit& audit, std::size_t most, bool troubled_only);
Rows place_rows(const Audit& audit, std::size_t most);

Json finding_json(const Audit& audit, const Finding& finding);
Json tally_json(const Audit& audit, const Tally& tally);

}  // namespace etagap::report
