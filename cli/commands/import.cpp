#include "etagap/cli/commands/commands.hpp"
#include "etagap/cli/commands/summary.hpp"
#include "etagap/cli/output/import_formats.hpp"
#include "etagap/input/map/heights.hpp"

namespace etagap::cli {

ExitCode run_import(const Arguments& arguments) {
  const MapOptions options{arguments.name_from,
                           parse_height_options(arguments.heights, arguments.height_unit)};
  const RuleFile like = read_rule_file(arguments.rules);
  const MapImport result =
      import_map(parse_map(read_file(arguments.map, limits::map_bytes), arguments.map, options),
                 like, arguments.jobs);

  // Without -o the rule file goes to standard output, unless JSON does.
  Arguments printing = arguments;
  if (!arguments.output && !arguments.json) {
    printing.output = "-";
  }
  if (printing.output) {
    deliver(arguments, {{{*printing.output, result.text}}, {}});
  }
  print_summary(printing, (arguments.json ? import_json : import_text)(result));
  return ExitCode::success;
}

}  // namespace etagap::cli
