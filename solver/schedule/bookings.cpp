#include "etagap/solver/schedule/bookings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace etagap {

void Bookings::Diary::add(const Rational& from, const Rational& until) {
  const auto cut_at = [&](const Rational& time) {
    const auto next = loads_.upper_bound(time);
    return loads_.try_emplace(next, time, next == loads_.begin() ? 0 : std::prev(next)->second);
  };
  const auto end = cut_at(until);
  for (auto spell = cut_at(from); spell != end; ++spell) {
    if (++spell->second == capacity_.flights) {
      mark_full(spell->first, std::next(spell)->first);
    }
  }
}

void Bookings::Diary::mark_full(Rational from, Rational until) {
  auto next = full_.lower_bound(until + capacity_.per);
  while (next != full_.begin() && std::prev(next)->second + capacity_.per > from) {
    --next;
    from = std::min(from, next->first);
    until = std::max(until, next->second);
    next = full_.erase(next);
  }
  full_.emplace_hint(next, std::move(from), std::move(until));
}

std::optional<Rational> Bookings::Diary::busy_until(const Rational& from, const Rational& until,
                                                    std::size_t more) const {
  if (more == 1) {
    const auto next = full_.lower_bound(until);
    return next != full_.begin() && std::prev(next)->second > from
               ? std::optional(std::prev(next)->second)
               : std::nullopt;
  }
  for (auto next = loads_.lower_bound(until);
       next != loads_.begin() && (next == loads_.end() || next->first > from); --next) {
    if (std::prev(next)->second + more > capacity_.flights) {
      return next->first;  // the last spell has no load, so this is never the end
    }
  }
  return std::nullopt;
}

Bookings::Bookings(const RuleFile& rules, const Schedule& requests)
    : requests_(requests), capacities_(rules) {
  diaries_.reserve(capacities_.counters().size());
  for (const Counter& counter : capacities_.counters()) {
    diaries_.emplace_back(counter.capacity);
  }
  for (std::size_t flight = 0; flight < requests.flights.size(); ++flight) {
    if (requests.flights[flight].is_fixed) {
      book(flight, requests.flights[flight].entry);
    }
  }
}

std::vector<Bookings::Demand> Bookings::demands_of(const Flight& flight) const {
  const std::vector<Load> loads = capacities_.loads_of(flight);
  std::vector<Demand> demands;
  // A flight's loads on one counter start in order and end in order.
  for (auto first = loads.begin(); first != loads.end(); ++first) {
    const Capacity& capacity = capacities_.counters()[first->counter].capacity;
    std::size_t count = 0;
    for (auto last = first;
         last != loads.end() && last->counter == first->counter && last->from < first->until;
         ++last) {
      if (++count > capacity.flights) {
        throw InputError(fmt::format(
            "{}: {}: its own visits exceed {}, {}, whenever it leaves; give it more time between "
            "them, or narrower ranges of durations",
            place(requests_.file, flight.line), printable(flight.name),
            capacities_.place_text(first->counter), describe(capacity)));
      }
      demands.push_back({{first->counter, last->from, first->until}, count});
    }
  }
  return demands;
}

std::optional<Bookings::Wait> Bookings::wait_for(std::size_t flight, const Rational& entry) {
  if (std::exchange(asking_, flight) != flight) {
    demands_ = demands_of(requests_.flights[flight]);
  }
  std::optional<Wait> longest;
  for (const auto& [load, count] : demands_) {
    const std::optional<Rational> end =
        diaries_[load.counter].busy_until(entry + load.from, entry + load.until, count);
    if (end && (!longest || *end - load.from > longest->entry)) {
      longest = Wait{*end - load.from, load.counter};
    }
  }
  return longest;
}

void Bookings::book(std::size_t flight, const Rational& entry) {
  for (const auto& [counter, from, until] : capacities_.loads_of(requests_.flights[flight])) {
    diaries_[counter].add(entry + from, entry + until);
  }
}

}  // namespace etagap
