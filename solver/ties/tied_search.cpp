#include "etagap/solver/ties/tied_search.hpp"

#include "etagap/solver/bounds/tied_extreme.hpp"

namespace etagap::solver {
namespace {

/// Splits that may be spent on reaching the promised width, and then on the one asked for.
constexpr std::size_t splits_for_promise = 1500;
constexpr std::size_t splits_for_wish = 60;

/// Where a bound hardly depends on a speed, an error in it is squared, and that can happen twice.
template <class Real>
Real grain_for(const Rational& width) {
  if constexpr (std::is_same_v<Real, double>) {
    return 0;
  } else {
    const long exponent = std::min(-6L, decimal_exponent(width));
    return from_rational<Interval<Real>>(power_of_ten(4 * exponent - 16)).lower();
  }
}

template <class Real>
Timetables::Target target_at(const Problem& problem, const Moment& moment, std::size_t side) {
  const Role role = side == 0 ? Role::front : Role::rear;
  const Passage& passage = *moment.passage.at(side);
  const Dynamics<Real> dynamics =
      estimate(dynamics_of<Interval<Real>>(problem, moment.condition, role, {&passage, 1}).front());
  const auto [excess, reach] = most_dangerous(
      dynamics, estimate(instant_at<Interval<Real>>(passage, role, moment.time.at(side))));
  const Real speed = dynamics.v_min + excess;
  const EndSpeeds<Real>& ends = dynamics.ends.value();
  const Real own_way = ends.origin - reach + speed_part(dynamics, speed);
  Timetables::Target target{passage.section,
                            static_cast<double>(side == 0 ? own_way : Real(ends.length - own_way)),
                            moment.time.at(side).get_d(), static_cast<double>(speed), std::nullopt};
  if (dynamics.shape != Shape::flat) {
    using std::abs;
    const Real pace = std::max<Real>(speed, dynamics.v_max / 64);
    target.speed_matters =
        static_cast<double>(pace / abs(dynamics.linear + 2 * dynamics.quadratic * pace));
  }
  return target;
}

}  // namespace

std::vector<Passage> passages_for(const Problem& problem, Condition condition, Role role) {
  std::vector<Passage> loose = passages_of(problem, role);
  return ties_speeds(problem)
             ? CaseTree<double>(problem, loose, role, rates_for(problem.method, condition), 0)
                   .passages()
             : loose;
}

template <class Real>
TiedSearch<Real>::TiedSearch(const Problem& problem, Query query)
    : problem_(problem),
      query_(std::move(query)),
      grain_(grain_for<Real>(query_.width)),
      loose_{passages_of(problem, Role::front), passages_of(problem, Role::rear)} {
  for (const Condition condition : conditions_of(problem.method.rule)) {
    const Rates rates = rates_for(problem.method, condition);
    for (std::size_t index = 0; index < 2 && std::ranges::count(sides_, rates, &Side::rates) < 2;
         ++index) {
      const Role role = index == 0 ? Role::front : Role::rear;
      sides_.push_back({role,
                        rates,
                        solver::has_windows(problem, role),
                        std::nullopt,
                        Timetables(problem, loose_.at(index), role, rates),
                        {},
                        {}});
    }
  }
  for (std::size_t index = 0; index < 2; ++index) {
    Side& gentlest = side(conditions_of(problem.method.rule).back(), index);
    tie(gentlest);
    samples_.at(index) = any_flights(gentlest);
  }
}

template <class Real>
void TiedSearch<Real>::tie(Side& side) {
  side.cases.emplace(problem_, loose_.at(side.role == Role::front ? 0 : 1), side.role, side.rates,
                     grain_);
  side.is_stale = true;
}

template <class Real>
typename TiedSearch<Real>::Side& TiedSearch<Real>::side(Condition condition, std::size_t role) {
  const auto front = std::ranges::find(sides_, rates_for(problem_.method, condition), &Side::rates);
  return *std::next(front, static_cast<long>(role));
}

template <class Real>
bool TiedSearch<Real>::has_windows() const {
  return std::ranges::any_of(sides_, [](const Side& each) { return each.has_windows; });
}

template <class Real>
std::shared_ptr<const FixedFlights> TiedSearch<Real>::first_flown(
    Side& side, std::vector<Timetable> timetables) {
  for (Timetable& timetable : timetables) {
    if (std::optional<FixedFlights> flights =
            FixedFlights::find(problem_, loose_.at(side.role == Role::front ? 0 : 1), side.role,
                               side.rates, std::move(timetable), grain_)) {
      return std::make_shared<const FixedFlights>(*std::move(flights));
    }
  }
  return nullptr;
}

template <class Real>
std::shared_ptr<const FixedFlights> TiedSearch<Real>::along_edges(Side& side) {
  if (!side.along_edges) {
    side.along_edges = first_flown(side, {side.timetables.edges()});
  }
  return *side.along_edges;
}

template <class Real>
std::shared_ptr<const FixedFlights> TiedSearch<Real>::any_flights(Side& side) {
  std::shared_ptr<const FixedFlights> flights = along_edges(side);
  if (!flights) {
    flights = samples_.at(side.role == Role::front ? 0 : 1);  // gentler rates will do
  }
  if (!flights && side.has_windows) {
    flights = first_flown(side, side.timetables.central());
  }
  if (!flights) {
    throw PrecisionExhausted("no flight was found");
  }
  return flights;
}

template <class Real>
void TiedSearch<Real>::bound_all() {
  bound_once();
  if (search().is_empty() || (enough_below_ && to_rational(search().at_most()) < *enough_below_)) {
    return;
  }
  if (const Condition condition = search().moment().condition; !side(condition, 0).cases) {
    tie(side(condition, 0));
    tie(side(condition, 1));
    bound_once();
  }
}

template <class Real>
void TiedSearch<Real>::bound_once() {
  using I = Interval<Real>;
  search_.reset();
  for (Side& each : sides_) {
    if (std::exchange(each.is_stale, false)) {
      each.course = course_of<Real>(
          each.cases ? each.cases->passages() : loose_.at(each.role == Role::front ? 0 : 1),
          each.role);
    }
  }
  std::vector<Matchup<Real>> matchups;
  for (const Condition condition : conditions_of(problem_.method.rule)) {
    matchups.push_back({condition, {&side(condition, 0).course, &side(condition, 1).course}});
  }
  PairSearch<Real>& search = search_.emplace(problem_, matchups, query_.question, query_.offset);
  const Real width = from_rational<I>(query_.width / 2).lower();
  if (const std::optional<Rational>& threshold = enough_below_) {
    search.refine(width, from_rational<I>(*threshold));
    if (search.is_empty() || to_rational(search.at_most()) < *threshold) {
      return;
    }
  }
  search.refine(width);
}

template <class Real>
bool TiedSearch<Real>::is_within(const Real& bound, const Rational& width) const {
  const Rational upper = to_rational(bound);
  if (enough_below_ && upper < *enough_below_) {
    return true;
  }
  if (!best_) {
    return false;
  }
  return upper - lower() <= width || (enough_from_ && lower() >= *enough_from_);
}

/// Most often, these flights come as near as can be at the very moment that gives the upper end.
template <class Real>
bool TiedSearch<Real>::try_moment(const Flights& flights) {
  auto found = std::make_unique<Best>(Best{flights, {}, {}});
  Moment moment = search().moment();
  for (std::size_t index = 0; index < 2; ++index) {
    std::optional<Passage> passage = flights.at(index)->passage(moment.passage.at(index)->section);
    const Rational& time = moment.time.at(index);
    if (!passage || time < passage->early_in || time > passage->late_out) {
      return false;
    }
    moment.passage.at(index) = &found->passages.at(index).emplace_back(*std::move(passage));
  }
  found->attained = Attained::near(problem_, moment, query_, to_rational(search().at_most()));
  if (found->attained) {
    best_ = std::move(found);
  }
  return best_ != nullptr;
}

/// Solves the question for two timetables near these sections, and keeps the best answer so far.
template <class Real>
void TiedSearch<Real>::try_flights(Condition condition, const Flights& flights,
                                   const std::array<std::size_t, 2>& sections) {
  std::array<Course<Real>, 2> courses;
  for (std::size_t index = 0; index < 2; ++index) {
    std::vector<Passage> passages;
    const auto [first, end] = around(sections.at(index), 1, loose_[0].size());
    for (std::size_t section = first; section < end; ++section) {
      if (std::optional<Passage> passage = flights.at(index)->passage(section)) {
        passages.push_back(*std::move(passage));
      }
    }
    if (passages.empty()) {
      return;
    }
    courses.at(index) = course_of<Real>(std::move(passages), index == 0 ? Role::front : Role::rear);
  }
  const Query query{query_.question, query_.offset, query_.width / 4};
  const std::array matchups{Matchup<Real>{condition, {courses.data(), &courses[1]}}};
  try {
    PairSearch<Real> search(problem_, matchups, query.question, query.offset);
    search.refine(from_rational<Interval<Real>>(query.width).lower());
    if (search.is_empty() || (best_ && to_rational(search.at_most()) <= lower())) {
      return;
    }
    Attained attained(problem_, search, query);
    if (!best_ || attained.value() > lower()) {
      best_ = std::make_unique<Best>(
          Best{flights,
               {std::move(courses[0].passages), std::move(courses[1].passages)},
               std::move(attained)});
      ++improvements_;
    }
  } catch (const PrecisionExhausted&) {
    return;  // other timetables may do better, or more digits
  }
}

template <class Real>
void TiedSearch<Real>::add_rivals(Condition condition, const std::array<std::size_t, 2>& cases,
                                  std::vector<Rivals>& heap) {
  const CaseTree<Real>& fronts = side(condition, 0).cases.value();
  const CaseTree<Real>& rears = side(condition, 1).cases.value();
  for (const std::size_t front : fronts.leaves(cases[0])) {
    const Course<Real> ahead = course_of<Real>({fronts.passage(front).value()}, Role::front);
    for (const std::size_t rear : rears.leaves(cases[1])) {
      const Course<Real> behind = course_of<Real>({rears.passage(rear).value()}, Role::rear);
      const std::array matchups{Matchup<Real>{condition, {&ahead, &behind}}};
      PairSearch<Real> search(problem_, matchups, query_.question, query_.offset);
      search.refine(from_rational<Interval<Real>>(query_.width / 4).lower());
      if (!search.is_empty()) {
        const Moment moment = search.moment();
        heap.push_back(
            {search.at_most(),
             {front, rear},
             {target_at<Real>(problem_, moment, 0), target_at<Real>(problem_, moment, 1)}});
        std::push_heap(heap.begin(), heap.end());
      }
    }
  }
}

template <class Real>
double TiedSearch<Real>::in_seconds(const Rational& amount, const Rivals& rivals) const {
  const auto& [front, rear] = rivals.targets;
  const double pace =
      std::max({front.speed, rear.speed, loose_[0][front.section].v_max->get_d() / 64});
  return amount.get_d() / (query_.question == Question::gap ? 1 : pace);
}

/// Flights that fall short of the target by little more than `shortfall` + `spare`. Narrowing alone
/// can miss what stands in their way; `shortfall` then grows.
template <class Real>
std::shared_ptr<const FixedFlights> TiedSearch<Real>::flights_near(Side& side,
                                                                   const Timetables::Target& target,
                                                                   double spare,
                                                                   double& shortfall) {
  constexpr int most_attempts = 9;
  std::shared_ptr<const FixedFlights> flights;
  double allowed = shortfall * 1.05 + spare;
  double enough = 0;
  for (int attempt = 0; attempt < most_attempts; ++attempt) {
    if (auto found = first_flown(side, side.timetables.near(target, allowed))) {
      flights = std::move(found);
      enough = allowed;
    } else {
      shortfall = allowed;
    }
    if (flights && enough <= shortfall * 1.25 + spare) {
      break;
    }
    allowed = flights ? std::sqrt(shortfall * enough) : allowed * (2 + 4 * attempt);
  }
  return flights;
}

/// Tries flights near the rivals' worst states. Returns by how many seconds each falls short.
template <class Real>
std::array<double, 2> TiedSearch<Real>::try_near(Condition condition, const Rivals& rivals,
                                                 const Rational& width) {
  std::array<double, 2> shortfalls{};
  for (std::size_t index = 0; index < 2; ++index) {
    if (Side& each = side(condition, index); each.has_windows) {
      shortfalls.at(index) = each.timetables.shortfall(rivals.targets.at(index));
    }
  }
  if (best_ && shortfalls[0] + shortfalls[1] >
                   0.9 * in_seconds(to_rational(rivals.bound) - lower(), rivals)) {
    return shortfalls;
  }
  Flights flights;
  for (std::size_t index = 0; index < 2; ++index) {
    Side& each = side(condition, index);
    if (each.has_windows) {
      flights.at(index) = flights_near(each, rivals.targets.at(index),
                                       in_seconds(width, rivals) / 16, shortfalls.at(index));
    }
    if (!flights.at(index)) {
      flights.at(index) = any_flights(each);
    }
  }
  try_flights(condition, flights, {rivals.targets[0].section, rivals.targets[1].section});
  return shortfalls;
}

/// Splits the case of the aircraft whose worst state is further from any flight, if that helps.
template <class Real>
bool TiedSearch<Real>::split_one(Condition condition, const Rivals& rivals,
                                 const std::array<double, 2>& shortfalls) {
  const double loss = best_ ? in_seconds(to_rational(rivals.bound) - lower(), rivals)
                            : shortfalls[0] + shortfalls[1];
  if (shortfalls[0] + shortfalls[1] < loss / 64 && loss < 1e-3) {
    lacks_digits_ = std::is_same_v<Real, double>;
    return false;
  }
  const std::size_t worse = shortfalls[0] >= shortfalls[1] ? 0 : 1;
  std::optional<std::pair<std::size_t, typename CaseTree<Real>::Split>> chosen;
  for (const std::size_t index : {worse, 1 - worse}) {
    Side& each = side(condition, index);
    const Timetables::Target& target = rivals.targets.at(index);
    if (!each.has_windows || (chosen && chosen->second.helps)) {
      continue;
    }
    const double pace =
        std::max(target.speed, loose_.at(index)[target.section].v_max->get_d() / 64);
    const auto split = each.cases->best_split(
        rivals.cases.at(index),
        {condition, Real(target.time), Real(pace), Real(std::max(loss, 1e-12))});
    if (split && (split->helps || (!chosen && shortfalls.at(index) > 0 && split->score > 0))) {
      chosen = {index, *split};
    }
  }
  if (chosen) {
    Side& each = side(condition, chosen->first);
    each.cases->split(rivals.cases.at(chosen->first), chosen->second, Real(loss / 256));
    each.is_stale = true;
    ++splits_;
  }
  return chosen.has_value();
}

/// Works on the cases of the moment's two sections. False if they stay further than `width` above
/// the lower end.
template <class Real>
bool TiedSearch<Real>::close_in(const Moment& moment, const Rational& width,
                                std::size_t most_splits) {
  const Condition condition = moment.condition;
  const Rational goal = width - query_.width / 2;
  std::vector<Rivals> heap;
  add_rivals(condition, {moment.passage[0]->section, moment.passage[1]->section}, heap);
  while (!heap.empty() && !is_within(heap.front().bound, goal)) {
    std::pop_heap(heap.begin(), heap.end());
    const Rivals rivals = heap.back();
    heap.pop_back();
    if (side(condition, 0).cases->is_leaf(rivals.cases[0]) &&
        side(condition, 1).cases->is_leaf(rivals.cases[1])) {
      const std::array<double, 2> shortfalls = try_near(condition, rivals, goal);
      if (is_within(rivals.bound, goal)) {
        return true;
      }
      if (splits_ >= most_splits || !split_one(condition, rivals, shortfalls)) {
        return false;
      }
    }
    add_rivals(condition, rivals.cases, heap);
  }
  return true;
}

template <class Real>
void TiedSearch<Real>::refine(const std::optional<Rational>& threshold, bool only_sign) {
  if (only_sign) {
    enough_below_ = enough_from_ = threshold;
  }
  bound_all();
  const auto is_done = [&](const Rational& width) {
    return search().is_empty() || is_within(search().at_most(), width);
  };
  if (!is_done(query_.width)) {
    const Moment moment = search().moment();
    const Flights flights{along_edges(side(moment.condition, 0)),
                          along_edges(side(moment.condition, 1))};
    if (flights[0] && flights[1] && !try_moment(flights)) {
      try_flights(moment.condition, flights,
                  {moment.passage[0]->section, moment.passage[1]->section});
    }
  }
  const auto narrow_to = [&](const Rational& width, std::size_t most_splits) {
    for (bool progress = true; progress && !is_done(width);) {
      const std::size_t splits = splits_;
      const std::size_t improvements = improvements_;
      progress = close_in(search().moment(), width, most_splits) &&
                 (splits != splits_ || improvements != improvements_);
      if (splits != splits_) {
        bound_all();
      }
    }
  };
  if (has_windows()) {
    // A hundredth of a second, with room for the certificate; for a margin, what that is at 10 m/s.
    narrow_to(std::max(query_.width,
                       query_.question == Question::gap ? Rational(1, 125) : Rational(2, 25)),
              splits_for_promise);
    const bool is_open = threshold && !is_done(0) &&
                         to_rational(search().at_most()) >= *threshold &&
                         !(best_ && lower() >= *threshold);
    narrow_to(query_.width, splits_ + (is_open ? splits_for_promise / 4 : splits_for_wish));
  }
}

template <class Real>
Rational TiedSearch<Real>::stay() const {
  std::vector<Rational> stays;
  for (auto front = sides_.begin(); front != sides_.end(); std::advance(front, 2)) {
    stays.emplace_back(last_exit(front->course.passages) -
                       first_entry(std::next(front)->course.passages));
  }
  return std::ranges::max(stays);
}

template <class Real>
void TiedSearch<Real>::complete(Certificate& certificate) const {
  certificate.version = 2;
  for (const Side& each : sides_) {
    if (each.cases) {
      certificate.ties.push_back(each.cases->ties());
    }
  }
  std::optional<Witness>& witness = certificate.witness;
  for (std::size_t index = 0; witness && index < 2; ++index) {
    Sighting& seen = index == 0 ? witness->front : witness->rear;
    WholeFlight flight = best_->flights.at(index)->through(seen);
    seen.flight = std::move(flight.knots);
    seen.crossings = std::move(flight.crossings);
  }
  const Method& method = problem_.method;
  if (!witness || rates_for(method, witness->condition) != gentlest_rates(method)) {
    certificate.flights = {samples_[0]->any(), samples_[1]->any()};
  }
}

template class TiedSearch<double>;
template class TiedSearch<Wide>;

}  // namespace etagap::solver
