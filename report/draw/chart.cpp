#include "etagap/report/draw/chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "etagap/base/input_error.hpp"
#include "etagap/base/text.hpp"

namespace etagap::report {
namespace {

struct Tick {
  double value;
  std::string text;
};

std::vector<Tick> ticks_of(const Axis& axis, double wanted) {
  std::vector<Tick> ticks;
  if (!axis.names.empty()) {
    for (const std::string& name : axis.names) {
      ticks.push_back({static_cast<double>(ticks.size()) + 0.5, name});
    }
    return ticks;
  }
  const double rough = (axis.high - axis.low) / wanted;
  const double decade = std::pow(10, std::floor(std::log10(rough)));
  const double step = decade * (rough > 5 * decade   ? 10
                                : rough > 2 * decade ? 5
                                : rough > decade     ? 2
                                                     : 1);
  const int places = std::max(0, -static_cast<int>(std::floor(std::log10(step) + 1e-9)));
  const double first = std::ceil(axis.low / step - 1e-9);
  for (int index = 0; index <= 2 * wanted && (first + index) * step <= axis.high + step * 1e-9;
       ++index) {
    const double value = (first + index) * step + 0.0;
    ticks.push_back({value, fmt::format("{:.{}f}", value, places)});
  }
  return ticks;
}

void add_segment(Element svg, Xy from, Xy to, const Pen& pen) {
  stroke(
      svg.add("line", {{"x1", px(from.x)}, {"y1", px(from.y)}, {"x2", px(to.x)}, {"y2", px(to.y)}}),
      pen);
}

Axis never_empty(Axis axis) {
  if (!(axis.high - axis.low > 1e-9 * std::abs(axis.high))) {
    const double room = std::max(1.0, 1e-6 * std::abs(axis.high));
    axis.low -= room;
    axis.high += room;
  }
  return axis;
}

}  // namespace

Axis axis_around(std::string label, double low, double high) {
  const double room = (high - low) / 25;
  return {std::move(label), low == 0 ? 0 : low - room, high + room};
}

std::string as_svg_file(const Drawing& drawing) {
  Document document;
  drawing(document.root());
  return document.as_xml();
}

Element add_figure(Element parent, double height, std::string_view title) {
  Element svg = parent.add("svg", {{"xmlns", "http://www.w3.org/2000/svg"},
                                   {"viewBox", fmt::format("0 0 {} {}", figure_width, height)},
                                   {"width", px(figure_width)},
                                   {"height", px(height)},
                                   {"role", "img"},
                                   {"font-family", "Helvetica, Arial, sans-serif"},
                                   {"font-size", "12"}});
  svg.add_text("title", title);
  svg.add("rect", {{"width", "100%"}, {"height", "100%"}, {"fill", "#ffffff"}});
  add_label(svg, {figure_width / 2, 20}, title, "middle")
      .set({{"font-size", "13"}, {"font-weight", "bold"}});
  return svg;
}

std::string px(double value) {
  return fmt::format("{:g}", std::round(std::clamp(value, -1e4, 1e4) * 10) / 10 + 0.0);
}

std::string shortened(std::string_view name, std::size_t bytes) {
  const std::string_view start = utf8_prefix(name, bytes);
  return printable(start) + (start.size() < name.size() ? "…" : "");
}

Element add_label(Element svg, Xy at, std::string_view text, const char* anchor) {
  return svg.add_text("text", text, {{"x", px(at.x)}, {"y", px(at.y)}, {"text-anchor", anchor}});
}

void stroke(Element shape, const Pen& pen) {
  shape.set({{"fill", "none"}, {"stroke", pen.colour}, {"stroke-width", px(pen.width)}});
  if (std::string_view(pen.dashes) != "none") {
    shape.set({{"stroke-dasharray", pen.dashes}});
  }
  if (pen.opacity < 1) {
    shape.set({{"stroke-opacity", fmt::format("{}", pen.opacity)}});
  }
}

Element add_canvas(Element svg, const Box& box) {
  const Element::Attributes bounds{{"x", px(box.left)},
                                   {"y", px(box.top)},
                                   {"width", px(box.width)},
                                   {"height", px(box.height)}};
  // A nested svg cuts off what leaves it, and needs no id that could clash within a page.
  const Element canvas =
      svg.add("svg", bounds)
          .set({{"viewBox", fmt::format("{} {} {} {}", box.left, box.top, box.width, box.height)}});
  stroke(svg.add("rect", bounds), {"#444444", 1});
  return canvas;
}

Element add_marker(Element svg, Xy centre, const char* fill, bool square) {
  return svg.add("rect", {{"x", px(centre.x - 4.5)},
                          {"y", px(centre.y - 4.5)},
                          {"width", "9"},
                          {"height", "9"},
                          {"rx", square ? "0" : "4.5"},
                          {"fill", fill},
                          {"stroke", "#ffffff"}});
}

Chart::Chart(Element svg, Box box, Axis x, Axis y)
    : svg_(svg),
      canvas_(svg),
      box_(box),
      x_(never_empty(std::move(x))),
      y_(never_empty(std::move(y))) {
  const Pen grid{"#e2e2e2", 1};
  const double bottom = box.top + box.height;
  for (const Tick& tick : ticks_of(x_, box.width / 65)) {
    const double at = locate({tick.value, 0}).x;
    if (x_.names.empty()) {
      add_segment(svg, {at, box.top}, {at, bottom}, grid);
    }
    add_label(svg, {at, bottom + 16}, tick.text, "middle");
  }
  for (const Tick& tick : ticks_of(y_, std::max(4.0, box.height / 40))) {
    const double at = locate({0, tick.value}).y;
    add_segment(svg, {box.left, at}, {box.left + box.width, at}, grid);
    add_label(svg, {box.left - 6, at + 4}, tick.text, "end");
  }
  add_label(svg, {box.left + box.width / 2, bottom + 34}, x_.label, "middle");
  const Xy side{box.left - 52, box.top + box.height / 2};
  add_label(svg, side, y_.label, "middle")
      .set({{"transform", fmt::format("rotate(-90 {} {})", px(side.x), px(side.y))}});
  canvas_ = add_canvas(svg, box);
}

Xy Chart::locate(Xy point) const {
  return {box_.left + box_.width * (point.x - x_.low) / (x_.high - x_.low),
          box_.top + box_.height * (y_.high - point.y) / (y_.high - y_.low)};
}

std::string Chart::points(const Path& path) const {
  std::string text;
  for (const Xy& point : path) {
    const Xy at = locate(point);
    text += fmt::format("{}{},{}", text.empty() ? "" : " ", px(at.x), px(at.y));
  }
  return text;
}

void Chart::line(const Path& path, const Pen& pen) {
  if (!path.empty()) {
    stroke(canvas_.add("polyline", {{"points", points(path)}}), pen);
  }
}

void Chart::area(const Path& outline, const char* fill, double opacity) {
  canvas_.add(
      "polygon",
      {{"points", points(outline)}, {"fill", fill}, {"fill-opacity", fmt::format("{}", opacity)}});
}

void Chart::marker(Xy at, const char* fill, bool square) {
  add_marker(svg_, locate(at), fill, square);
}

void Chart::note(Xy at, std::string_view text, bool above) {
  const Xy anchor = locate(at);
  const bool rightward = anchor.x < box_.left + box_.width / 2;
  const double y =
      std::clamp(anchor.y + (above ? -10 : 20), box_.top + 14, box_.top + box_.height - 6);
  add_label(svg_, {anchor.x + (rightward ? 9 : -9), y}, text, rightward ? "start" : "end")
      .set({{"stroke", "#ffffff"}, {"stroke-width", "3"}, {"paint-order", "stroke"}});
}

void add_legend(Element svg, double top, const std::vector<std::pair<Pen, std::string>>& keys) {
  constexpr std::size_t per_row = 3;
  for (std::size_t index = 0; index < keys.size(); ++index) {
    const std::size_t row = index / per_row;
    const Xy at{70 + 228 * static_cast<double>(index % per_row),
                top + 18 * static_cast<double>(row)};
    add_segment(svg, at, {at.x + 28, at.y}, keys[index].first);
    add_label(svg, {at.x + 34, at.y + 4}, keys[index].second);
  }
}

}  // namespace etagap::report
