#include "etagap/input/map/routes/contacts.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "etagap/certs/zones.hpp"
#include "etagap/input/map/routes/spots.hpp"

namespace etagap {
namespace {

Spot spot_of(const Position& at) {
  return spot_at(at.east.get_d(), at.north.get_d(), at.up.get_d());
}

/// Seen from above: 1 if the spot is to the left of the stroke, -1 to its right, 0 in line with it.
int side_of(const Stroke& stroke, const Spot& spot) {
  const auto& [from, to] = stroke;
  const std::int64_t area = (to.east - from.east) * (spot.north - from.north) -
                            (to.north - from.north) * (spot.east - from.east);
  return (area > 0 ? 1 : 0) - (area < 0 ? 1 : 0);
}

class CrossingSearch {
 public:
  CrossingSearch(const RuleFile& rules, const std::vector<std::size_t>& tracks) : rules_(rules) {
    for (const std::size_t section : tracks) {
      const std::vector<Position>& points = rules.sections[section].points;
      for (std::size_t start = 0; start + 1 < points.size(); ++start) {
        places_.emplace_back(section, start);
        const auto& [from, to] =
            strokes_.emplace_back(Stroke{spot_of(points[start]), spot_of(points[start + 1])});
        if (level(from) == level(to)) {
          below_[std::max(from, to)] = std::min(from, to);
        }
      }
    }
    for (auto& [spot, lower] : below_) {  // from the bottom up
      lower = foot_of(lower);
    }
  }

  void run(Contacts& contacts) {
    StrokeIndex index(strokes_);
    std::size_t pairs = 0;
    for (std::size_t one = 0; one < strokes_.size() && contacts.is_whole; ++one) {
      const std::vector<std::size_t> others = index.near(strokes_[one]);
      for (const std::size_t other : others) {
        if (other > one && may_cross(strokes_[one], strokes_[other])) {
          add_crossings(one, other, contacts.crossings);
        }
      }
      pairs += others.size();
      contacts.is_whole =
          tried_ <= limits::map_crossings && pairs + strokes_.size() <= limits::map_neighbours;
    }
  }

 private:
  /// The lowest spot to which vertical legs lead from this one.
  [[nodiscard]] Spot foot_of(const Spot& spot) const {
    const auto lower = below_.find(spot);
    return lower == below_.end() ? spot : lower->second;
  }

  /// Whether the two touch as seen from above, other than only at an end that they share.
  [[nodiscard]] bool may_cross(Stroke one, Stroke other) const {
    if (side_of(one, other.from) * side_of(one, other.to) > 0 ||
        side_of(other, one.from) * side_of(other, one.to) > 0) {
      return false;
    }
    for (int turn = 0; turn < 4; ++turn) {
      if (foot_of(one.from) == foot_of(other.from)) {
        return side_of(one, other.to) == 0 &&
               nearest_share({level(one.from), level(one.to)}, level(other.to)) > 0;
      }
      Stroke& reversed = turn % 2 == 0 ? one : other;
      std::swap(reversed.from, reversed.to);
    }
    return true;
  }

  [[nodiscard]] std::vector<Section> leg_alone(std::size_t leg) const {
    const auto [section, start] = places_[leg];
    const auto ends = std::span(rules_.sections[section].points).subspan(start, 2);
    return {{length_of(ends), 1, 1, {}, {}, {ends[0], ends[1]}}};
  }

  void add_crossings(std::size_t one, std::size_t other, std::vector<TrackCrossing>& crossings) {
    if (++tried_ > limits::map_crossings) {
      return;
    }
    const Problem legs{leg_alone(one), rules_.separation, {}, {}, {}, leg_alone(other)};
    for (const Approach& approach : unmarked_crossings(legs)) {
      const TrackCrossing crossing{{places_[one].first, places_[other].first},
                                   position_on(legs_of(legs.sections)[0], approach.front)};
      if (found_.emplace(crossing.sections, spot_of(crossing.at)).second) {
        crossings.push_back(crossing);
      }
    }
  }

  const RuleFile& rules_;
  std::vector<Stroke> strokes_;
  std::vector<std::pair<std::size_t, std::size_t>> places_;  // each leg's section and first point
  std::map<Spot, Spot> below_;
  std::set<std::pair<std::array<std::size_t, 2>, Spot>> found_;
  std::size_t tried_ = 0;
};

}  // namespace

Contacts contacts_of(const RuleFile& rules) {
  Contacts contacts;
  std::vector<std::size_t> tracks;
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> earlier;
  for (std::size_t section = 0; section < rules.sections.size(); ++section) {
    const auto [from, to] = rules.section_ends[section];
    const std::vector<Position>& points = rules.sections[section].points;
    const auto back = earlier.find({to, from});
    if (back != earlier.end() && std::ranges::equal(std::vector(points.rbegin(), points.rend()),
                                                    rules.sections[back->second].points)) {
      contacts.both_ways.push_back(back->second);
    } else {
      tracks.push_back(section);
    }
    earlier.emplace(std::pair(from, to), section);
  }
  std::ranges::sort(contacts.both_ways);
  CrossingSearch(rules, tracks).run(contacts);
  return contacts;
}

}  // namespace etagap
