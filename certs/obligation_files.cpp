#include "etagap/certs/obligation_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "etagap/certs/clearance.hpp"

namespace etagap::bundle {
namespace {

std::size_t query_count(const std::vector<Step>& steps) {
  return static_cast<std::size_t>(std::ranges::count_if(steps, [](const Step& step) {
    return step.move != Move::split &&
           (step.quantity == Quantity::entry_speed || step.quantity == Quantity::exit_speed ||
            step.quantity == Quantity::duration);
  }));
}

}  // namespace

std::size_t obligation_count(const Certificate& certificate) {
  std::size_t count = certificate.witness ? 1 : 0;
  for (const Ties& ties : certificate.ties) {
    count += query_count(ties.steps);
    for (const Cases& cases : ties.cases) {
      for (const std::vector<Step>& steps : cases.steps) {
        count += query_count(steps);
      }
    }
  }
  for (const Separator& separator : certificate.separators) {
    for (const Piece& piece : separator.pieces) {
      count += piece.front.size() + piece.rear.size();
    }
  }
  std::vector<Clearance> clearances;
  if (is_network(certificate.problem)) {
    add_clearances(certificate, Airspace(certificate.problem), clearances);
  }
  if (counts_touches(certificate.problem)) {
    add_covers(certificate, Airspace(certificate.problem, Nearness::touching), clearances);
  }
  return count + clearances.size();
}

std::string obligation_name(std::string_view certificate_path, std::string_view query_file) {
  return fmt::format("{}.{}", std::filesystem::path(certificate_path).stem().string(), query_file);
}

}  // namespace etagap::bundle
