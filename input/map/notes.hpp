#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace etagap {

struct Skipped {
  std::size_t line = 1;
  std::string what;  // "Polygon"
  std::string name;  // may be empty
};

/// One kind of thing that the user should look at, and each time that it occurs. All is printable.
struct MapWarning {
  std::string summary;
  std::vector<std::string> cases;
};

/// What the user must be told about how a map was read.
struct MapNotes {
  std::string_view format;
  std::vector<std::string> read;    // "'lat' as latitude", printable
  std::vector<std::string> unread;  // columns or properties, as they are spelled
  std::vector<Skipped> skipped;
  std::vector<MapWarning> warnings;
};

void warn(MapNotes& notes, std::string_view summary, std::string one_case = "");

/// Refuses a name past the limit, with no place.
void require_short_name(std::string_view name);

/// "'north' (line 7)", or "line 7" if there is no name.
std::string named_line(std::string_view name, std::size_t line);

/// "a, b, c and 4 more"
std::string listed(const std::vector<std::string>& items, std::size_t most = 5);

}  // namespace etagap
