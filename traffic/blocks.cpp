#include "etagap/traffic/blocks.hpp"

#include <algorithm>
#include <map>

#include "etagap/certs/track.hpp"

namespace etagap {
namespace {

/// Numbers are clamped here, so that a few can be added. No window comes near it.
constexpr std::int64_t vast_count = 1'000'000'000'000'000'000;
constexpr long shortest_block = 100;
constexpr long most_blocks_a_leg = 32;

std::int64_t to_whole(const Rational& value, Round direction) {
  mpz_class whole;
  (direction == Round::up ? mpz_cdiv_q : mpz_fdiv_q)(whole.get_mpz_t(), value.get_num_mpz_t(),
                                                     value.get_den_mpz_t());
  return whole.fits_slong_p() ? std::clamp<std::int64_t>(whole.get_si(), -vast_count, vast_count)
                              : sgn(whole) * vast_count;
}

template <class Extent>
Extent extent_at(const Position& position) {
  const auto along = [](const Rational& value) {
    return std::array{to_whole(value, Round::down), to_whole(value, Round::up)};
  };
  return {along(position.east), along(position.north), along(position.up)};
}

template <class Extent>
Extent extent_around(Extent one, const Extent& other) {
  for (std::size_t axis = 0; axis < one.size(); ++axis) {
    one.at(axis) = {std::min(one.at(axis)[0], other.at(axis)[0]),
                    std::max(one.at(axis)[1], other.at(axis)[1])};
  }
  return one;
}

}  // namespace

Ticks to_ticks(const Rational& seconds, Round direction) {
  return to_whole(seconds * 1000, direction);
}

Rational to_seconds(Ticks ticks) { return fraction(static_cast<long>(ticks), 1000); }

Surveyor::Surveyor(const std::vector<Section>& sections, const Aircraft& aircraft)
    : sections_(sections), aircraft_(aircraft), ways_(waypoint_ways(sections)) {}

Milestone Surveyor::first_at(const Rational& way) const {
  return way <= 0 ? Milestone{0, {0, 0}, {0, vast_count}}
                  : in_section(std::ranges::lower_bound(ways_, way) - ways_.begin() - 1, way);
}

Milestone Surveyor::last_at(const Rational& way) const {
  return way >= ways_.back()
             ? Milestone{sections_.size() - 1, {0, vast_count}, {0, 0}}
             : in_section(std::ranges::upper_bound(ways_, way) - ways_.begin() - 1, way);
}

Milestone Surveyor::in_section(std::ptrdiff_t place, const Rational& way) const {
  const auto index = static_cast<std::size_t>(place);
  const Rational& v_min = lowest_speed(sections_[index], aircraft_);
  const auto time_for = [&](const Rational& length) {
    return TickRange{to_ticks(length / highest_speed(sections_[index], aircraft_), Round::down),
                     v_min == 0 ? vast_count : to_ticks(length / v_min, Round::up)};
  };
  return {index, time_for(way - ways_[index]), time_for(ways_[index + 1] - way)};
}

Windows windows_of(const std::vector<Range>& durations, const Rational& tolerance) {
  Windows windows;
  windows.reserve(durations.size() + 1);
  Range window{-tolerance, tolerance};
  const auto add = [&] {
    windows.push_back({to_ticks(window.least, Round::down), to_ticks(window.most, Round::up)});
  };
  add();
  for (const Range& duration : durations) {
    window.least += duration.least;
    window.most += duration.most;
    add();
  }
  return windows;
}

Ticks signalled_gap(const std::vector<Signal>& signals, const Windows& front, const Windows& rear) {
  Ticks gap = -vast_count;
  for (const auto& [passed, reached] : signals) {
    const Ticks latest = std::min(front[passed->section].most + passed->since.most,
                                  front[passed->section + 1].most - passed->until.least);
    const Ticks earliest = std::max(rear[reached->section].least + reached->since.least,
                                    rear[reached->section + 1].least - reached->until.most);
    gap = std::max(gap, latest - earliest);
  }
  return gap;
}

Rational longest_stop(const std::set<const Aircraft*>& types, const Rational& speed,
                      const Rational& reaction_time) {
  Rational speeding;
  Rational braking = -(*types.begin())->b_comf;
  for (const Aircraft* type : types) {
    speeding = std::max(speeding, type->a_max);
    braking = std::min<Rational>(braking, -type->b_comf);
  }
  const Rational reacting = speed + speeding * reaction_time;
  return (speed + reacting) * reaction_time / 2 + reacting * reacting / (2 * braking);
}

Blocks::Blocks(const std::vector<Section>& sections, const Aircraft& aircraft,
               const Separation& separation, const Rational& stopping)
    : reach_{to_whole(separation.safe_distance, Round::up),
             separation.safe_height ? to_whole(*separation.safe_height, Round::up)
                                    : 2 * vast_count},
      touch_{0, separation.safe_height ? 0 : 2 * vast_count} {
  const Surveyor surveyor(sections, aircraft);
  const Rational flown_on = route_speeds(sections, aircraft).most * separation.delay;
  const auto add_cut = [&](const Rational& way) {
    cuts_.push_back({surveyor.last_at(way), surveyor.first_at(way - flown_on),
                     surveyor.first_at(way - stopping)});
  };
  add_cut(0);
  const std::vector<Leg> legs = legs_of(sections);
  for (const Leg& leg : legs) {
    waypoint_cuts_.resize(leg.section + 1, blocks_.size());
    leg_cuts_.push_back(blocks_.size());
    const auto& [track, height] = errors_of(sections[leg.section]);
    errors_.push_back({to_whole(track, Round::up), to_whole(height, Round::up)});
    widest_error_ = std::max(widest_error_, errors_.back().distance);
    const long count =
        std::clamp<long>(to_whole(leg.length / shortest_block, Round::down), 1, most_blocks_a_leg);
    auto start = extent_at<Extent>(*leg.from);
    legs_.push_back(start);
    for (long block = 1; block <= count; ++block) {
      const Rational way = leg.start + leg.length * block / count;
      const bool is_last = &leg == &legs.back() && block == count;
      const auto end = extent_at<Extent>(position_on(leg, is_last ? way + flown_on : way));
      add_cut(way);
      blocks_.push_back(extent_around(start, end));
      start = end;
    }
    legs_.back() = extent_around(legs_.back(), start);
    whole_ = legs_.size() == 1 ? legs_.back() : extent_around(whole_, legs_.back());
  }
  waypoint_cuts_.push_back(blocks_.size());
  leg_cuts_.push_back(blocks_.size());
}

bool Blocks::are_near(const Extent& one, const Extent& other, const Reach& reach) {
  const auto apart = [&](std::size_t axis) {
    return std::max({std::int64_t{0}, one.at(axis)[0] - other.at(axis)[1],
                     other.at(axis)[0] - one.at(axis)[1]});
  };
  const std::int64_t east = apart(0);
  const std::int64_t north = apart(1);
  // Without a sign, two squares of three times the limit on a length just fit.
  const auto squared = [](std::int64_t length) {
    return static_cast<std::uint64_t>(length) * static_cast<std::uint64_t>(length);
  };
  return east <= reach.distance && north <= reach.distance && apart(2) <= reach.height &&
         squared(east) + squared(north) <= squared(reach.distance);
}

bool Blocks::is_near(const Blocks& other, std::int64_t least_distance) const {
  const Reach reach{std::max(reach_.distance, least_distance) + widest_error_ + other.widest_error_,
                    2 * vast_count};
  return are_near(whole_, other.whole_, reach) &&
         std::ranges::any_of(legs_, [&](const Extent& leg) {
           return are_near(leg, other.whole_, reach) &&
                  std::ranges::any_of(
                      other.legs_, [&](const Extent& each) { return are_near(leg, each, reach); });
         });
}

Blocks::Reach Blocks::reach_to(const Blocks& rear, const LegPair& legs, const Reach& least) const {
  const Reach& own = errors_[legs.front];
  const Reach& other = rear.errors_[legs.rear];
  return {least.distance + own.distance + other.distance, least.height + own.height + other.height};
}

void Blocks::add_leg_signals(const Blocks& rear, const std::vector<LegPair>& legs,
                             const Reach& least, Milestone Cut::*milestone,
                             std::vector<Signal>& signals) const {
  std::map<std::size_t, std::size_t> to_pass;  // for each of the rear's blocks, the front's cut
  for (const LegPair& pair : legs) {
    const Reach reach = reach_to(rear, pair, least);
    for (std::size_t block = rear.leg_cuts_[pair.rear]; block < rear.leg_cuts_[pair.rear + 1];
         ++block) {
      std::size_t cut = leg_cuts_[pair.front + 1];
      while (cut > leg_cuts_[pair.front] &&
             !are_near(blocks_[cut - 1], rear.blocks_[block], reach)) {
        --cut;
      }
      if (cut > leg_cuts_[pair.front]) {
        to_pass[block] = std::max(to_pass[block], cut);
      }
    }
  }
  std::size_t passed = 0;
  for (const auto& [block, cut] : to_pass) {
    if (cut > passed) {
      signals.push_back({&cuts_[cut].passed, &(rear.cuts_[block].*milestone)});
      passed = cut;
    }
  }
}

std::vector<Signal> Blocks::signals(const Blocks& rear, const Zone& zone) const {
  std::vector<Signal> signals;
  add_leg_signals(rear, zone.legs, reach_, &Cut::reached, signals);
  add_leg_signals(rear, zone.touches, touch_, &Cut::warned, signals);
  for (const Run& run : zone.runs) {
    const std::size_t end = waypoint_cuts_[run.front + run.sections];
    // Along a run both have the same blocks. Otherwise the front must leave it all.
    std::size_t cut = run.opposed ? end : std::min(waypoint_cuts_[run.front] + 1, end);
    for (std::size_t block = rear.waypoint_cuts_[run.rear]; cut <= end; ++cut, ++block) {
      signals.push_back({&cuts_[cut].passed, &rear.cuts_[block].warned});
    }
  }
  return signals;
}

}  // namespace etagap
