#include "etagap/input/schedule/table/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "etagap/base/input_error.hpp"
#include "etagap/base/text.hpp"
#include "etagap/input/schedule/times/date_cells.hpp"

namespace etagap {
namespace {

bool starts_like_number(std::string_view cell) {
  return cell.find_first_of("0123456789") <= (cell.starts_with('-') ? 1U : 0U);
}

/// The first rows, to tell a column of times from one of places under the same heading.
std::vector<CsvRow> first_rows(std::string_view body, char delimiter) {
  constexpr std::size_t most_rows = 200;
  std::vector<CsvRow> rows;
  while (!body.empty() && rows.size() < most_rows) {
    const std::size_t end = std::min(body.find('\n'), body.size() - 1);
    rows.push_back(split_line(body.substr(0, end + 1), delimiter));
    body.remove_prefix(end + 1);
  }
  return rows;
}

class ColumnAssigner {
 public:
  ColumnAssigner(std::string_view text, const Header& header, std::size_t sections,
                 const ScheduleOptions& options)
      : cells_(header.headings),
        sections_(sections),
        options_(options),
        sample_(first_rows(text.substr(header.end), header.delimiter)),
        taken_(cells_.size(), false) {
    std::ranges::transform(cells_, std::back_inserter(headings_), read_loose_heading);
  }

  void assign(Columns& columns) {
    for (const auto& [role, heading] : options_.columns) {
      if (!heading.empty()) {
        choose(role, heading);
      }
    }
    take_fixed_names();
    columns.flight = required("flight");
    columns.aircraft = optional("aircraft");
    assign_route_and_fixed(columns);
    if (const auto given = static_cast<std::size_t>(std::ranges::count_if(
            found_, [](const auto& role) { return is_waypoint(role.first); }));
        given > 0) {
      sections_ = on_network() ? given - 1 : sections_;
      for (std::size_t waypoint = 0; waypoint <= sections_; ++waypoint) {
        columns.times.push_back(time_column(required(fmt::format("cwp{}", waypoint))));
      }
    } else {
      columns.times = {time_column(required("entry"))};
      if (const std::optional<std::size_t> duration = optional("duration")) {
        columns.duration = time_column(*duration);
      } else if (on_network() && has_misspelt_duration()) {
        refuse_missing("duration");  // the route's durations would stand in for the rows' own
      }
    }
    assign_exit(columns);
    assign_date(columns);
    if (!found_.empty()) {
      throw InputError(
          fmt::format("the column {} does not fit beside cwp0 to cwp{}, the route's waypoints",
                      in_quotes(found_.begin()->first), sections_));
    }
  }

 private:
  [[nodiscard]] bool on_network() const { return options_.routes > 0; }

  [[nodiscard]] bool has_misspelt_duration() const {
    return !options_.columns.contains("duration") &&
           !columns_where([&](std::size_t index) {
              const std::string& key = headings_[index].key;
              return !taken_[index] && key != "duration" && is_respelling(key, "duration");
            }).empty();
  }

  void assign_route_and_fixed(Columns& columns) {
    if (on_network()) {
      columns.route = options_.routes > 1 ? required("route") : optional("route");
    } else if (found_.contains("route")) {
      throw InputError(
          "--column route: that role is for a network, and the rule file has no waypoints");
    }
    // Released audits of one track may have anything under that heading.
    if (on_network() || options_.are_requests || found_.contains("fixed")) {
      columns.fixed = optional("fixed");
    }
  }

  template <class Fits>
  [[nodiscard]] std::vector<std::size_t> columns_where(const Fits& fits) const {
    std::vector<std::size_t> indices;
    for (std::size_t index = 0; index < cells_.size(); ++index) {
      if (fits(index)) {
        indices.push_back(index);
      }
    }
    return indices;
  }

  void choose(const std::string& role, const std::string& text) {
    const Heading wanted = read_heading(text);
    std::vector<std::size_t> named =
        columns_where([&](std::size_t index) { return trim(cells_[index]) == text; });
    if (named.empty()) {
      named = columns_where(
          [&](std::size_t index) { return read_heading(cells_[index]).key == wanted.key; });
    }
    const std::string option = "--column " + printable(role);
    if (named.empty()) {
      const std::vector<std::string_view> headings(cells_.begin(), cells_.end());
      throw InputError(option + ": " + unknown_name("heading", text, headings));
    }
    if (named.size() > 1) {
      throw InputError(option + ": two columns are named " + in_quotes(text));
    }
    const std::size_t index = named.front();
    if (taken_[index]) {
      throw InputError(option + ": the column " + in_quotes(text) + " has another role already");
    }
    std::string& unit = headings_[index].unit;
    if (!wanted.unit.empty()) {
      const TimeForm* stated = find_time_form(unit);
      if (!unit.empty() && stated != nullptr && stated->kind != TimeForm::Kind::clock &&
          stated != find_time_form(wanted.unit)) {
        throw InputError(option + ": the heading " + in_quotes(cells_[index]) + " says otherwise");
      }
      unit = wanted.unit;
    }
    found_[role] = index;
    taken_[index] = true;
  }

  /// A choice of the entry or of a waypoint also chooses between the two layouts.
  [[nodiscard]] bool is_overruled(const std::string& role) const {
    const auto is_of_entry = [](const std::string& name) {
      return name == "entry" || name == "duration";
    };
    return std::ranges::any_of(options_.columns, [&](const auto& choice) {
      return choice.first == role ||
             (!choice.second.empty() && ((is_waypoint(choice.first) && is_of_entry(role)) ||
                                         (choice.first == "entry" && is_waypoint(role))));
    });
  }

  void take_fixed_names() {
    for (std::size_t index = 0; index < cells_.size(); ++index) {
      const std::string key = read_heading(cells_[index]).key;
      if (taken_[index] || !is_fixed_role(key) || is_overruled(key)) {
        continue;
      }
      if (!found_.emplace(key, index).second) {
        throw InputError("two columns are named " + in_quotes(key));
      }
      taken_[index] = true;
    }
  }

  [[nodiscard]] bool holds_words(std::size_t index) const {
    const auto is_filled = [&](const CsvRow& row) { return !cell_at(row, index).empty(); };
    return std::ranges::any_of(sample_, is_filled) &&
           std::ranges::none_of(
               sample_, [&](const CsvRow& row) { return starts_like_number(cell_at(row, index)); });
  }

  [[nodiscard]] bool can_serve(std::size_t index, const std::string& role) const {
    if (role == "flight" || network_role(role) == role) {
      return true;
    }
    if (role == "date") {
      return headings_[index].key == role || std::ranges::any_of(sample_, [&](const CsvRow& row) {
               return is_date(cell_at(row, index));
             });
    }
    return role != "aircraft" && !holds_words(index);
  }

  /// The columns left that may have this role: those of its very name, else its synonyms.
  [[nodiscard]] std::vector<std::size_t> candidates(const std::string& role) const {
    if (options_.as_format_1 || options_.columns.contains(role)) {
      return {};
    }
    std::vector<std::size_t> all = columns_where([&](std::size_t index) {
      const std::string& key = headings_[index].key;
      return !taken_[index] && (possible_role(key) == role || network_role(key) == role) &&
             can_serve(index, role);
    });
    const auto is_synonym = [&](std::size_t index) { return headings_[index].key != role; };
    if (!std::ranges::all_of(all, is_synonym)) {
      std::erase_if(all, is_synonym);
    }
    return all;
  }

  std::optional<std::size_t> optional(const std::string& role) {
    if (auto node = found_.extract(role)) {
      return node.mapped();
    }
    const std::vector<std::size_t> indices = candidates(role);
    if (indices.size() > 1) {
      throw InputError(
          fmt::format("both {} and {} could be the column '{}'; say which with --column {}=HEADING",
                      in_quotes(cells_[indices[0]]), in_quotes(cells_[indices[1]]), role, role));
    }
    if (indices.empty()) {
      return std::nullopt;
    }
    taken_[indices.front()] = true;
    return indices.front();
  }

  [[noreturn]] void refuse_missing(const std::string& role) const {
    const std::vector<std::size_t> misspelt = columns_where([&](std::size_t index) {
      return !taken_[index] && is_respelling(headings_[index].key, role);
    });
    const std::string header = on_network()
                                   ? "flight,route,entry"
                                   : fmt::format("flight,entry,duration{} or flight,cwp0,{}cwp{}",
                                                 sections_ > 1 ? "" : " or flight,entry,exit",
                                                 sections_ > 1 ? "...," : "", sections_);
    throw InputError(fmt::format(
        "no column is named '{}'{}; the header is {}, and --column {}=HEADING takes another "
        "heading",
        role, misspelt.empty() ? "" : ", though one is named " + in_quotes(cells_[misspelt[0]]),
        header, role));
  }

  std::size_t required(const std::string& role) {
    const std::optional<std::size_t> index = optional(role);
    if (!index) {
      refuse_missing(role);
    }
    return *index;
  }

  [[nodiscard]] TimeColumn time_column(std::size_t index) const {
    return {index, with_place(printable(headings_[index].key),
                              [&] { return &time_form(headings_[index].unit); })};
  }

  /// Where the durations are known without it, a doubtful exit is left unread and not refused.
  [[nodiscard]] bool exit_is_doubtful() const {
    const std::vector<std::size_t> indices = candidates("exit");
    return !indices.empty() && (find_time_form(headings_[indices.front()].unit) == nullptr ||
                                (indices.size() > 1 && headings_[indices.front()].key != "exit"));
  }

  void assign_exit(Columns& columns) {
    const bool is_needed = columns.times.size() == 1 && !columns.duration;
    const std::optional<std::size_t> index =
        !is_needed && exit_is_doubtful() ? std::nullopt : optional("exit");
    if (is_needed && !index && !on_network()) {
      refuse_missing("duration");
    }
    if (is_needed && sections_ > 1 && !options_.are_requests && !on_network()) {
      throw InputError(fmt::format(
          "no column is named 'duration', and the entry and the exit give only a total for {} "
          "sections; {}",
          sections_, total_advice));
    }
    if (!index) {
      return;
    }
    columns.exit = time_column(*index);
    if (columns.exit->form->kind == TimeForm::Kind::unstated) {
      columns.exit->form = columns.times.front().form;
    }
    if (options_.columns.contains("exit")) {
      return;
    }
    const bool is_synonym = headings_[*index].key != "exit";
    if (!is_needed) {
      columns.exit_evidence = is_synonym ? ExitEvidence::synonym : ExitEvidence::named;
    } else if (const std::vector<std::size_t> starts = candidates("entry");
               is_synonym && !starts.empty()) {
      throw InputError(fmt::format(
          "{} may go with {} and not with the entry; if it is the exit, say --column exit=HEADING",
          in_quotes(cells_[*index]), in_quotes(cells_[starts.front()])));
    }
  }

  void assign_date(Columns& columns) {
    if (const std::optional<std::size_t> index = optional("date")) {
      const std::string& unit = headings_[*index].unit;
      columns.date = {*index, std::nullopt, DateUse::beside};
      if (unit.starts_with("dd") || unit.starts_with("mm")) {
        columns.date->order = unit[0] == 'd' ? DateOrder::day_first : DateOrder::month_first;
      }
    }
  }

  const CsvRow& cells_;
  std::size_t sections_;
  const ScheduleOptions& options_;
  std::vector<CsvRow> sample_;
  std::vector<Heading> headings_;
  std::vector<bool> taken_;
  std::map<std::string, std::size_t> found_;  // chosen or of a fixed name, and not yet assigned
};

}  // namespace

std::vector<TimeColumn> moment_columns(const Columns& columns) {
  std::vector<TimeColumn> moments = columns.times;
  if (columns.exit) {
    moments.push_back(*columns.exit);
  }
  return moments;
}

Columns with_form(Columns columns, const TimeForm& form) {
  const auto state = [&](TimeColumn& column) {
    column.form = column.form->kind == TimeForm::Kind::unstated ? &form : column.form;
  };
  std::ranges::for_each(columns.times, state);
  if (columns.exit) {
    state(*columns.exit);
  }
  return columns;
}

std::string heading_with(const Columns& columns, std::string_view form) {
  const std::string_view heading = columns.header.headings[columns.times.front().index];
  return fmt::format(
      "{}{}",
      in_quotes(fmt::format("{} ({})", trim(heading.substr(0, heading.find_first_of("(["))), form)),
      columns.times.size() > 1 ? " and so on" : "");
}

bool looks_like_flight(std::string_view line, const Columns& columns) {
  const CsvRow cells = split_line(line, columns.header.delimiter);
  if (columns.on_network) {
    return starts_like_number(cell_at(cells, columns.times.front().index)) &&
           !cell_at(cells, columns.flight).empty() &&
           !cell_at(cells, columns.route.value_or(columns.flight)).empty();
  }
  const TimeColumn& last = columns.duration           ? *columns.duration
                           : columns.times.size() > 1 ? columns.times.back()
                                                      : *columns.exit;
  return starts_like_number(cell_at(cells, columns.times.front().index)) &&
         starts_like_number(cell_at(cells, last.index));
}

Columns find_columns(std::string_view text, std::string_view file, std::size_t sections,
                     const ScheduleOptions& options) {
  Columns columns;
  columns.header = find_header(text, file, options);
  columns.are_requests = options.are_requests;
  columns.on_network = options.routes > 0;
  const Header& header = columns.header;
  with_place(place(file, header.line),
             [&] { ColumnAssigner(text, header, sections, options).assign(columns); });
  std::size_t line = 0;
  for (const std::string_view title : split(text.substr(0, header.start), '\n')) {
    if (++line; looks_like_flight(title, columns)) {
      throw InputError(
          fmt::format("{}: this looks like a flight, but stands above the header on line {}",
                      place(file, line), header.line));
    }
  }
  return columns;
}

}  // namespace etagap
