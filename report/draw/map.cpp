#include "etagap/report/draw/map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include "etagap/base/text.hpp"

namespace etagap::report {
namespace {

Xy between(Xy from, Xy to, double share) {
  return {std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share)};
}

/// The part of a segment that is in or near the box. Far ends would be bent by `px`.
std::optional<std::array<Xy, 2>> clipped(Xy from, Xy to, const Box& box, double width = 0) {
  const double room = std::max(30.0, width / 2);
  double first = 0;
  double last = 1;
  for (const auto& [start, way, low, size] :
       {std::array{from.x, to.x - from.x, box.left - room, box.width + 2 * room},
        std::array{from.y, to.y - from.y, box.top - room, box.height + 2 * room}}) {
    if (way != 0) {
      const auto [enters, leaves] = std::minmax({(low - start) / way, (low + size - start) / way});
      first = std::max(first, enters);
      last = std::min(last, leaves);
    } else if (start < low || start > low + size) {
      return std::nullopt;
    }
  }
  return first <= last
             ? std::optional(std::array{between(from, to, first), between(from, to, last)})
             : std::nullopt;
}

bool overlap(const Box& one, const Box& other) {
  return one.left < other.left + other.width && other.left < one.left + one.width &&
         one.top < other.top + other.height && other.top < one.top + one.height;
}

std::string point_text(Xy at) { return px(at.x) + ',' + px(at.y); }

void add_title(Element shape, std::string_view title) {
  if (!title.empty()) {
    shape.add_text("title", title);
  }
}

}  // namespace

Path ground_path(const Section& section) {
  Path path;
  path.reserve(section.points.size());
  for (const Position& point : section.points) {
    path.push_back(ground_point(point));
  }
  return path;
}

Path ground_path(const std::vector<Leg>& legs) {
  return ground_path(legs, {0, legs.back().start + legs.back().length});
}

Path ground_path(const std::vector<Leg>& legs, const Range& stretch) {
  Path path{ground_point(legs, stretch.least)};
  for (const Leg& leg : legs) {
    if (stretch.least < leg.start && leg.start < stretch.most) {
      path.push_back(ground_point(*leg.from));
    }
  }
  path.push_back(ground_point(legs, stretch.most));
  return path;
}

void include(Extent& extent, const Path& path, double radius) {
  for (const auto& [x, y] : path) {
    extent.low = {std::min(extent.low.x, x - radius), std::min(extent.low.y, y - radius)};
    extent.high = {std::max(extent.high.x, x + radius), std::max(extent.high.y, y + radius)};
  }
}

Extent extent_of(const RuleFile& rules) {
  Extent extent;
  for (const Section& section : rules.sections) {
    include(extent, ground_path(section));
  }
  return extent;
}

Map::Map(Element svg, Box box, const Extent& extent)
    : box_(box),
      centre_(between(extent.low, extent.high, 0.5)),
      canvas_(add_canvas(svg, box)),
      tracks_(canvas_.add("g", {{"stroke-linecap", "round"}, {"stroke-linejoin", "round"}})),
      points_(canvas_.add("g")),
      labels_(canvas_.add("g")) {
  constexpr double border = 34;
  constexpr double least_span = 10;
  scale_ = std::min((box.width - 2 * border) / std::max(extent.high.x - extent.low.x, least_span),
                    (box.height - 2 * border) / std::max(extent.high.y - extent.low.y, least_span));
  add_scale_bar();
}

Xy Map::locate(Xy point) const {
  return {box_.left + box_.width / 2 + scale_ * (point.x - centre_.x),
          box_.top + box_.height / 2 - scale_ * (point.y - centre_.y)};
}

Extent Map::shown() const {
  const Xy half{box_.width / 2 / scale_, box_.height / 2 / scale_};
  return {{centre_.x - half.x, centre_.y - half.y}, {centre_.x + half.x, centre_.y + half.y}};
}

bool Map::is_inside(Xy at) const { return overlap(box_, {at.x, at.y, 0, 0}); }

void Map::add_scale_bar() {
  const double most = box_.width / 4 / scale_;
  const double decade = std::pow(10, std::floor(std::log10(most)));
  const double metres = decade * (most >= 5 * decade ? 5 : most >= 2 * decade ? 2 : 1);
  const Xy start{box_.left + 10, box_.top + box_.height - 9};
  const double length = metres * scale_;
  stroke(labels_.add("path", {{"d", fmt::format("M{} v4 h{} v-4",
                                                point_text({start.x, start.y - 4}), px(length))}}),
         {colour::black, 1.2});
  add_label(labels_, {start.x + length + 5, start.y + 1},
            metres < 1000 ? fmt::format("{:g} m", metres) : fmt::format("{:g} km", metres / 1000));
  taken_.push_back({start.x, start.y - 11, length + 50, 16});
  const Xy north{box_.left + box_.width - 14, box_.top + 8};
  labels_.add("path", {{"d", fmt::format("M{} l4,11 l-4,-3 l-4,3 z", point_text(north))}});
  add_label(labels_, {north.x, north.y + 23}, "N", "middle");
  taken_.push_back({north.x - 7, north.y, 14, 25});
}

void Map::line(const Path& path, const Pen& pen, std::string_view title) {
  std::string steps;
  std::string last;
  for (std::size_t index = 1; index < path.size(); ++index) {
    if (const auto part = clipped(locate(path[index - 1]), locate(path[index]), box_, pen.width)) {
      if (const std::string from = point_text(part->front()); from != last) {
        steps += 'M' + from;
      }
      last = point_text(part->back());
      steps += 'L' + last;
    }
  }
  if (!steps.empty()) {
    const Element shape = tracks_.add("path", {{"d", steps}});
    stroke(shape, pen);
    add_title(shape, title);
  }
}

void Map::band(const Section& section, Pen pen) {
  // Any wider, it would fill the panel all the same.
  pen.width =
      std::min(2 * errors_of(section).track.get_d() * scale_, 4 * (box_.width + box_.height));
  if (pen.width > 0) {
    line(ground_path(section), pen);
  }
}

void Map::arrows(const Path& path, const char* fill) {
  constexpr int step = 4;
  constexpr int steps_between = 26;
  int since_last = steps_between * 2 / 3;
  for (std::size_t index = 1; index < path.size(); ++index) {
    const auto part = clipped(locate(path[index - 1]), locate(path[index]), box_);
    const auto [from, to] = part.value_or(std::array<Xy, 2>());
    const int steps = static_cast<int>(std::hypot(to.x - from.x, to.y - from.y) / step);
    for (int done = 0; done < steps; ++done) {
      const Xy at = inked_.emplace_back(between(from, to, (done + 0.5) / steps));
      if (++since_last >= steps_between &&
          std::min(done, steps - 1 - done) >= std::min(3, steps / 3)) {
        since_last = 0;
        const double degrees = std::atan2(to.y - from.y, to.x - from.x) * 180 / std::numbers::pi;
        tracks_.add(
            "path",
            {{"d", "M5,0 L-5,4.5 L-5,-4.5 z"},
             {"fill", fill},
             {"transform", fmt::format("translate({}) rotate({})", point_text(at), px(degrees))}});
      }
    }
  }
}

void Map::circle(Xy centre, double metres, const Pen& pen) {
  const Xy at = locate(centre);
  stroke(tracks_.add("circle", {{"cx", px(at.x)}, {"cy", px(at.y)}, {"r", px(metres * scale_)}}),
         pen);
}

void Map::marker(Xy at, const char* fill, Shape shape, std::string_view title) {
  const Xy centre = locate(at);
  if (!is_inside(centre)) {
    return;
  }
  taken_.push_back({centre.x - 5, centre.y - 5, 10, 10});
  if (shape != Shape::cross) {
    add_title(add_marker(labels_, centre, fill, shape == Shape::square), title);
    return;
  }
  const Element cross = labels_.add(
      "path", {{"d", fmt::format("M{} m-5,-5 l10,10 m0,-10 l-10,10", point_text(centre))}});
  stroke(cross, {fill, 2.2});
  add_title(cross, title);
}

void Map::waypoint(Xy at, std::string_view name) {
  if (const Xy centre = locate(at); is_inside(centre)) {
    add_title(points_.add("circle", {{"cx", px(centre.x)},
                                     {"cy", px(centre.y)},
                                     {"r", "3"},
                                     {"fill", "#ffffff"},
                                     {"stroke", "#222222"},
                                     {"stroke-width", "1.3"}}),
              name);
    label(at, name);
  }
}

/// How much ink a label would cover there; the greatest value if it cannot go there at all.
std::size_t Map::crowding(const Box& place) const {
  if (!is_inside({place.left, place.top}) ||
      !is_inside({place.left + place.width, place.top + place.height}) ||
      std::ranges::any_of(taken_, [&](const Box& other) { return overlap(place, other); })) {
    return std::numeric_limits<std::size_t>::max();
  }
  return static_cast<std::size_t>(std::ranges::count_if(inked_, [&](Xy ink) {
    return overlap(place, {ink.x - 3, ink.y - 3, 6, 6});
  }));
}

void Map::label(Xy at, std::string_view text, const char* fill) {
  const std::string words = shortened(text, 28);
  const double width =
      6.8 * static_cast<double>(std::ranges::count_if(words, std::not_fn(continues_utf8)));
  const Xy centre = locate(at);
  std::vector<Box> places;
  for (const double away : {7.0, 16.0}) {
    for (const auto& [x, y] :
         {Xy{1, -1}, {1, 1}, {-1, -1}, {-1, 1}, {1, 0}, {-1, 0}, {0, -1}, {0, 1}}) {
      places.push_back(
          {centre.x + x * away + (x - 1) * width / 2, centre.y + y * (away + 5) - 6.5, width, 13});
    }
  }
  const Box place = std::ranges::min(places, {}, [&](const Box& each) { return crowding(each); });
  if (is_inside(centre) && crowding(place) < std::numeric_limits<std::size_t>::max()) {
    taken_.push_back(place);
    add_label(labels_, {place.left + width / 2, place.top + 10.5}, words, "middle")
        .set({{"fill", fill},
              {"stroke", "#ffffff"},
              {"stroke-width", "3"},
              {"paint-order", "stroke"}});
  }
}

void Map::network(const RuleFile& rules, const Pen& pen) {
  std::set<std::pair<std::size_t, std::size_t>> straight;
  for (std::size_t index = 0; index < rules.sections.size(); ++index) {
    const auto [from, to] = rules.section_ends[index];
    if (rules.sections[index].points.size() > 2 ||
        straight.insert(std::minmax({from, to})).second) {
      line(ground_path(rules.sections[index]), pen);
    }
  }
}

}  // namespace etagap::report
