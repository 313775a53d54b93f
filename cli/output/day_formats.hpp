#pragma once

#include <string>

#include "etagap/cli/analysis/day_summary.hpp"
#include "etagap/cli/output/audit_wording.hpp"
#include "etagap/cli/output/plain_text.hpp"
#include "etagap/input/bundle.hpp"
#include "etagap/input/traffic/reliance.hpp"

// An audited or planned day on a network, in each format that it can be had in.
namespace etagap::cli {

struct DayResult {
  const Day& day;
  DaySummary summary;
  AuditBasis basis;
  std::size_t unflown = 0;  // flights that no accepted certificate shows
  Reliance reliance{};
};

/// With `strict`, a close hand-over fails too.
ExitCode exit_code(const DayResult& result, bool strict);

std::string day_headline(const DayResult& result);
std::vector<std::string> day_remarks(const DayResult& result);

/// Tables with a header, the worst first: those with a conflict or a delay, and at most `most`.
Rows route_rows(const DayResult& result, std::size_t most, bool troubled_only);
Rows place_rows(const DayResult& result, std::size_t most);

std::string where_text(const DayResult& result, const Conflict& conflict);
Json conflict_json(const DayResult& result, const Conflict& conflict);
Json tally_json(const Day& day, const Tally& tally);

/// Adds the figures by route and by place.
void add_summary(Json& json, const DayResult& result);

/// A line for each conflict and each close hand-over.
std::string findings_text(const DayResult& result);

std::string day_text(const DayResult& result);
std::string day_json(const DayResult& result);

/// With a manifest it is a bundle's report.
std::string day_page(const DayResult& result, const bundle::Manifest* manifest = nullptr);

/// Needs a summary of every place, and a rule file with an origin.
std::string day_geojson(const DayResult& result, unsigned jobs);

}  // namespace etagap::cli
