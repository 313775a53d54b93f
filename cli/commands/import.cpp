#include "etagap/cli/commands/commands.hpp"
#include "etagap/input/map/heights.hpp"
#include "etagap/report/import_formats.hpp"

namespace etagap::cli {

ExitCode run_import(const ImportOptions& given) {
  const MapOptions options{given.name_from, parse_height_options(given.heights, given.height_unit)};
  const RuleFile like = read_rule_file(given.rules);
  const MapImport result = import_map(
      parse_map(read_file(given.map, limits::map_bytes), given.map, options), like, given.jobs);
  Delivery delivery;
  add_product(given, given.output, result.text, delivery);
  deliver(given, delivery, (given.json ? report::import_json : report::import_text)(result));
  return ExitCode::success;
}

}  // namespace etagap::cli
