#pragma once

#include <functional>
#include <string>
#include <vector>

#include "etagap/report/draw/markup.hpp"

namespace etagap::report {

/// Okabe and Ito's colours, which the colour-blind can tell apart. Dashes and shapes carry the same
/// distinctions for print.
namespace colour {
constexpr const char* blue = "#0072b2";
constexpr const char* vermilion = "#d55e00";
constexpr const char* green = "#009e73";
constexpr const char* purple = "#cc79a7";
constexpr const char* black = "#000000";
constexpr const char* grey = "#767676";
}  // namespace colour

struct Xy {
  double x = 0, y = 0;
};
using Path = std::vector<Xy>;

struct Pen {
  const char* colour = colour::black;
  double width = 1.5;
  const char* dashes = "none";
  double opacity = 1;
};

struct Axis {
  std::string label;
  double low = 0, high = 1;
  std::vector<std::string> names{};  // in place of numbers, at 0.5, 1.5, ...
};

/// An axis that holds `low` and `high` with a little room.
Axis axis_around(std::string label, double low, double high);

struct Box {
  double left, top, width, height;
};

constexpr double figure_width = 760;

/// Draws a figure into a page or a document.
using Drawing = std::function<void(Element)>;
std::string as_svg_file(const Drawing& drawing);

/// An SVG with a white ground and a title.
Element add_figure(Element parent, double height, std::string_view title);

/// A coordinate for an SVG attribute.
std::string px(double value);

/// A user's name, printable, and cut short if it has more than `bytes`.
std::string shortened(std::string_view name, std::size_t bytes);

Element add_label(Element svg, Xy at, std::string_view text, const char* anchor = "start");

void stroke(Element shape, const Pen& pen);
Element add_marker(Element svg, Xy centre, const char* fill, bool square);

/// A framed part of a figure, in the figure's own coordinates. What leaves it is cut off.
Element add_canvas(Element svg, const Box& box);

/// One panel with labelled axes. What leaves the panel is cut off.
class Chart {
 public:
  Chart(Element svg, Box box, Axis x, Axis y);

  void line(const Path& path, const Pen& pen);
  void area(const Path& outline, const char* fill, double opacity);
  void marker(Xy at, const char* fill, bool square = false);
  /// Set to the side of `at` that has more room, above or below it.
  void note(Xy at, std::string_view text, bool above);

  /// Where a point of the data lies in the figure.
  [[nodiscard]] Xy locate(Xy point) const;

 private:
  [[nodiscard]] std::string points(const Path& path) const;

  Element svg_, canvas_;
  Box box_;
  Axis x_, y_;
};

/// Rows of keys from `top` down, three to a row. A wide pen stands for an area.
void add_legend(Element svg, double top, const std::vector<std::pair<Pen, std::string>>& keys);

}  // namespace etagap::report
