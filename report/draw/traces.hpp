#pragma once

#include "etagap/certs/certificate.hpp"
#include "etagap/report/draw/chart.hpp"
#include "etagap/solver/pair/figures.hpp"
#include "etagap/solver/silhouette.hpp"

// What time-distance diagrams are made of.
namespace etagap::report {

constexpr Pen front_area{colour::blue, 10, "none", 0.2};
constexpr Pen rear_area{colour::vermilion, 10, "none", 0.35};
constexpr Pen front_pen{colour::blue, 2.5};
constexpr Pen rear_pen{colour::vermilion, 2.5, "8 4"};
constexpr Pen separator_pen{colour::black, 1.2, "2 3"};
constexpr Pen witness_pen{colour::black, 0.9};
constexpr Pen margin_pen{colour::green, 2.5};
constexpr Pen guide_pen{colour::grey, 1, "6 2 1 2"};

/// One value of each sample against its time, `shift` later.
Path trace(const std::vector<Silhouette>& samples, double Silhouette::*value, double shift);

/// Around all the positions that an aircraft can have.
Path outline(const std::vector<Silhouette>& samples, double shift);

/// A whole flight, from the entry of the route.
Path flight_path(const Sighting& sighting, double shift);

/// At each of the front's times, its side less the greatest that the rear's has been by then.
Path margin_over_time(const Path& front, const Path& rear);

/// Of a path that runs from left to right; level beyond its ends.
double height_at(const Path& path, double x);

/// The panel beneath a diagram.
constexpr Box margin_panel{70, 470, 670, 130};
void mark_worst(Chart& chart, const WorstMoment& worst, bool note_above);

std::vector<std::pair<Pen, std::string>> legend_for(Condition condition, bool has_flights);

}  // namespace etagap::report
