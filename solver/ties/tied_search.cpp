#include "etagap/solver/ties/tied_search.hpp"

#include "etagap/solver/bounds/tied_extreme.hpp"
#include "etagap/solver/search/pair_search.hpp"
#include "etagap/solver/zones/zone_search.hpp"

namespace etagap::solver {
namespace {

// Effort and guesses. None of them bears on whether an answer is true.
constexpr std::size_t splits_for_promise = 1500;  // to reach the promised width: some seconds' work
constexpr std::size_t splits_for_wish = 60;       // then the width asked for, which is a bonus
constexpr std::size_t splits_for_threshold = 375;  // in their place, while a verdict hangs on it
constexpr int verdict_share = 16;                  // of touching_width, likewise
constexpr int least_pace = 64;      // v_max over this turns way into time for an aircraft at rest
constexpr double line_blur = 1e-6;  // in seconds; a state so near a stop line is held by it
constexpr int most_aims = 9;        // at one target; by the last, the allowance is 1e9-fold
constexpr double first_aim = 1.05;  // times the shortfall, since exactly that leaves no room
constexpr double good_aim = 1.25;   // times the shortfall; a split gains more than aiming better
constexpr double hopeless_share =
    0.9;                             // of the loss; flights that fall so far short gain too little
constexpr int spare_share = 16;      // of the width, which each of two flights may give away
constexpr double stay_spare = 1e-8;  // the same in seconds at the stay, where a hair decides
constexpr int blameless_share = 64;  // of the loss; shortfalls below it cannot be the cause
constexpr double rounding_loss = 1e-3;  // in seconds; a greater loss is not from rounding
constexpr double least_loss = 1e-12;    // in seconds; splits are scored against it, so it is not 0
constexpr int grain_share = 256;        // of the loss; finer narrowing only lengthens the proof

/// Where a bound hardly depends on a speed, an error in it is squared, and that can happen twice.
template <class Real>
Real grain_for(const Rational& width) {
  if constexpr (std::is_same_v<Real, double>) {
    return 0;
  } else {
    constexpr long spare_digits = 16;  // so that it is finer than doubles at any width
    const long exponent = std::min(-6L, decimal_exponent(width));
    return from_rational<Interval<Real>>(power_of_ten(4 * exponent - spare_digits)).lower();
  }
}

template <class Real>
Timetables::Target target_at(const Problem& problem, const Moment& moment, std::size_t side) {
  const Role role = side == 0 ? Role::front : Role::rear;
  const Passage& passage = *moment.passage.at(side);
  const Dynamics<Real> dynamics = estimate(dynamics_at<Interval<Real>>(problem, moment, role));
  const auto [excess, reach] = most_dangerous(
      dynamics, estimate(instant_at<Interval<Real>>(passage, role, moment.time.at(side))));
  const Real speed = dynamics.v_min + excess;
  const EndSpeeds<Real>& ends = dynamics.ends.value();
  const Real own_way = ends.origin - reach + speed_part(dynamics, speed);
  Timetables::Target target{passage.section,
                            static_cast<double>(side == 0 ? own_way : Real(ends.length - own_way)),
                            moment.time.at(side).get_d(), static_cast<double>(speed), std::nullopt};
  target.pace = static_cast<double>(std::max<Real>(speed, dynamics.v_max / least_pace));
  // At a stop line, a slower rear must be further on in order to count.
  const bool is_at_line =
      side == 1 && stops_short<Real>(dynamics, {excess, reach - target.pace * line_blur});
  if (dynamics.shape != Shape::flat || is_at_line) {
    const Real slope = is_at_line ? dynamics.overrun.value().linear +
                                        2 * dynamics.overrun.value().quadratic * Real(target.pace)
                                  : dynamics.linear + 2 * dynamics.quadratic * Real(target.pace);
    target.speed_matters = target.pace / std::abs(static_cast<double>(slope));
  }
  return target;
}

/// What one aircraft loses in reach, the other may have to make up in time, at its own pace.
template <class Real>
std::array<Timetables::Target, 2> targets_at(const Problem& problem, const Moment& moment) {
  std::array targets{target_at<Real>(problem, moment, 0), target_at<Real>(problem, moment, 1)};
  const double slower = std::min(targets[0].pace, targets[1].pace);
  for (Timetables::Target& target : targets) {
    if (target.speed_matters) {
      *target.speed_matters *= slower / target.pace;
      target.pace = slower;
    }
  }
  return targets;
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
void TiedSearch<Real>::ask(Query query) {
  search_.reset();
  best_.reset();
  query_ = std::move(query);
  enough_below_ = enough_from_ = std::nullopt;
  is_rough_ = false;
}

template <class Real>
std::unique_ptr<Search<Real>> TiedSearch<Real>::search_for(
    std::span<const Matchup<Real>> matchups) const {
  if (query_.hazards) {
    return std::make_unique<ZoneSearch<Real>>(matchups, *query_.hazards);
  }
  return std::make_unique<PairSearch<Real>>(problem_, matchups, query_.question, query_.offset);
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
    throw Unsettled(Obstacle::flight);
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
      each.transit = transit_of<Real>(
          each.cases ? each.cases->passages() : loose_.at(each.role == Role::front ? 0 : 1),
          each.role);
    }
  }
  std::vector<Matchup<Real>> matchups;
  for (const Condition condition : conditions_of(problem_.method.rule)) {
    matchups.push_back({condition, {&side(condition, 0).transit, &side(condition, 1).transit}});
  }
  if (query_.hazards && problem_.method.rule != Rule::nmac) {
    matchups.push_back({Condition::turns, matchups.back().transits});
  }
  search_ = search_for(matchups);
  Search<Real>& search = *search_;
  const Real width = from_rational<I>(whole_width()).lower();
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
  auto found = std::make_shared<Best>(Best{flights, {}, {}});
  Moment moment = search().moment();
  std::array<double, 2> speeds{};
  for (std::size_t index = 0; index < 2; ++index) {
    std::optional<Passage> passage = flights.at(index)->passage(moment.passage.at(index)->section);
    const Rational& time = moment.time.at(index);
    if (!passage || time < passage->early_in || time > passage->late_out) {
      return false;
    }
    moment.passage.at(index) = &found->passages.at(index).emplace_back(*std::move(passage));
    speeds.at(index) = target_at<Real>(problem_, moment, index).speed;
  }
  found->attained =
      Attained::near(problem_, moment, speeds, query_, to_rational(search().at_most()));
  if (found->attained) {
    best_ = std::move(found);
  }
  return best_ != nullptr;
}

/// Solves the question for two timetables near these sections, and keeps the best answer so far.
template <class Real>
void TiedSearch<Real>::try_flights(Condition condition, const Flights& flights,
                                   const std::array<std::size_t, 2>& sections) {
  std::array<Transit<Real>, 2> transits;
  for (std::size_t index = 0; index < 2; ++index) {
    std::vector<Passage> passages;
    const auto [first, end] = around(sections.at(index), 1, loose_.at(index).size());
    for (std::size_t section = first; section < end; ++section) {
      if (std::optional<Passage> passage = flights.at(index)->passage(section)) {
        passages.push_back(*std::move(passage));
      }
    }
    if (passages.empty()) {
      return;
    }
    transits.at(index) =
        transit_of<Real>(std::move(passages), index == 0 ? Role::front : Role::rear);
  }
  const Query query{query_.question, query_.offset, part_width(), query_.hazards};
  const std::array matchups{Matchup<Real>{condition, {transits.data(), &transits[1]}}};
  try {
    const std::unique_ptr<Search<Real>> owner = search_for(matchups);
    Search<Real>& search = *owner;
    search.refine(from_rational<Interval<Real>>(query.width).lower());
    if (search.is_empty() || (best_ && to_rational(search.at_most()) <= lower())) {
      return;
    }
    Attained attained(problem_, search, query);
    if (!best_ || attained.value() > lower()) {
      best_ = std::make_shared<Best>(
          Best{flights,
               {std::move(transits[0].passages), std::move(transits[1].passages)},
               std::move(attained)});
      ++improvements_;
    }
  } catch (const Unsettled&) {
    return;  // other timetables may do better, or more digits
  }
}

template <class Real>
void TiedSearch<Real>::add_rivals(Condition condition, const std::array<std::size_t, 2>& cases,
                                  std::vector<Rivals>& heap) {
  const CaseTree<Real>& fronts = side(condition, 0).cases.value();
  const CaseTree<Real>& rears = side(condition, 1).cases.value();
  for (const std::size_t front : fronts.leaves(cases[0])) {
    const Transit<Real> ahead = transit_of<Real>({fronts.passage(front).value()}, Role::front);
    for (const std::size_t rear : rears.leaves(cases[1])) {
      const Transit<Real> behind = transit_of<Real>({rears.passage(rear).value()}, Role::rear);
      const std::array matchups{Matchup<Real>{condition, {&ahead, &behind}}};
      const std::unique_ptr<Search<Real>> search = search_for(matchups);
      search->refine(from_rational<Interval<Real>>(part_width()).lower());
      if (!search->is_empty()) {
        heap.push_back(
            {search->at_most(), {front, rear}, targets_at<Real>(problem_, search->moment())});
        std::push_heap(heap.begin(), heap.end());
      }
    }
  }
}

template <class Real>
double TiedSearch<Real>::in_seconds(const Rational& amount, const Rivals& rivals) const {
  const auto& [front, rear] = rivals.targets;
  const double pace =
      std::max({front.speed, rear.speed, loose_[0][front.section].v_max->get_d() / least_pace});
  return amount.get_d() / (query_.question == Question::gap ? 1 : pace);
}

/// Flights that fall short of the target by little more than `shortfall` + `spare`. Narrowing alone
/// can miss what stands in their way; `shortfall` then grows.
template <class Real>
std::shared_ptr<const FixedFlights> TiedSearch<Real>::flights_near(Side& side,
                                                                   const Timetables::Target& target,
                                                                   double spare,
                                                                   double& shortfall) {
  std::shared_ptr<const FixedFlights> flights;
  double allowed = shortfall * first_aim + spare;
  double enough = 0;
  for (int aim = 0; aim < most_aims; ++aim) {
    if (auto found = first_flown(side, side.timetables.near(target, allowed))) {
      flights = std::move(found);
      enough = allowed;
    } else {
      shortfall = allowed;
    }
    if (flights && enough <= shortfall * good_aim + spare) {
      break;
    }
    allowed = flights ? std::sqrt(shortfall * enough) : allowed * (2 + 4 * aim);  // ever faster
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
                   hopeless_share * in_seconds(to_rational(rivals.bound) - lower(), rivals)) {
    return shortfalls;
  }
  Flights flights;
  for (std::size_t index = 0; index < 2; ++index) {
    Side& each = side(condition, index);
    if (each.has_windows) {
      flights.at(index) =
          flights_near(each, rivals.targets.at(index), in_seconds(width, rivals) / spare_share,
                       shortfalls.at(index));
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
  if (shortfalls[0] + shortfalls[1] < loss / blameless_share && loss < rounding_loss) {
    lacks_digits_ = std::is_same_v<Real, double>;
    return false;
  }
  // A small change of speed can be worth many seconds.
  const Real grain(std::min(loss, 1.0) / grain_share *
                   std::min({1.0, rivals.targets[0].speed_matters.value_or(1),
                             rivals.targets[1].speed_matters.value_or(1)}));
  // One instant can make a sliver look like a good split time after time, so halves get a turn.
  const bool only_halves = splits_ > splits_for_wish && splits_ % 2 == 0;
  const std::size_t worse = shortfalls[0] >= shortfalls[1] ? 0 : 1;
  std::optional<std::pair<std::size_t, typename CaseTree<Real>::Split>> chosen;
  for (const std::size_t index : {worse, 1 - worse}) {
    Side& each = side(condition, index);
    const Timetables::Target& target = rivals.targets.at(index);
    if (!each.has_windows || (chosen && chosen->second.helps)) {
      continue;
    }
    const bool is_at_line = index == 1 && condition == Condition::order && target.speed_matters;
    const auto split = each.cases->best_split(
        rivals.cases.at(index),
        {is_at_line ? Condition::stopping : side_condition(condition, each.role), Real(target.time),
         Real(target.pace), Real(std::max(loss, least_loss)), grain, only_halves});
    if (split && (split->helps || (!chosen && shortfalls.at(index) > 0 && split->score > 0))) {
      chosen = {index, *split};
    }
  }
  if (chosen) {
    Side& each = side(condition, chosen->first);
    each.cases->split(rivals.cases.at(chosen->first), chosen->second, grain);
    each.is_stale = true;
    ++splits_;
  }
  return chosen.has_value();
}

template <class Real>
typename TiedSearch<Real>::Sizes TiedSearch<Real>::sizes(Condition condition) {
  return {side(condition, 0).cases.value().size(), side(condition, 1).cases.value().size()};
}

/// A case can be so thin that rounding spoils its bound, and the splits that made it must go.
template <class Real>
bool TiedSearch<Real>::undo_if_worse(Condition condition, const Sizes& sizes, const Real& before,
                                     const Real& after) {
  if (to_rational(after) - to_rational(before) <= query_.width) {
    return false;
  }
  for (std::size_t index = 0; index < 2; ++index) {
    side(condition, index).cases.value().undo_to(sizes.at(index));
    side(condition, index).is_stale = true;
  }
  return true;
}

/// Works on the cases of the moment's two sections. False if they stay further than `width` above
/// the lower end.
template <class Real>
bool TiedSearch<Real>::close_in(const Moment& moment, const Rational& width,
                                std::size_t most_splits) {
  const Condition condition = moment.condition;
  const Rational goal = width - whole_width();
  std::vector<Rivals> heap;
  add_rivals(condition, {moment.passage[0]->section, moment.passage[1]->section}, heap);
  while (!heap.empty() && !is_within(heap.front().bound, goal)) {
    std::pop_heap(heap.begin(), heap.end());
    const Rivals rivals = heap.back();
    heap.pop_back();
    const Sizes before = sizes(condition);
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
    if (sizes(condition) != before && !heap.empty() &&
        undo_if_worse(condition, before, rivals.bound, heap.front().bound)) {
      return false;
    }
  }
  return true;
}

/// Near the stay, flights that fall short of the worst moment never share the route. These do.
template <class Real>
void TiedSearch<Real>::try_longest_stay() {
  const Condition condition = search().moment().condition;
  const Passage& last = loose_[0].back();
  const std::array<Timetables::Target, 2> targets{
      {{last.section,
        last.length->get_d(),
        last_exit(side(condition, 0).transit.passages).get_d(),
        0,
        {}},
       {0, 0, first_entry(side(condition, 1).transit.passages).get_d(), 0, {}}}};
  Flights flights;
  for (std::size_t index = 0; index < 2; ++index) {
    Side& each = side(condition, index);
    double shortfall = each.has_windows ? each.timetables.shortfall(targets.at(index)) : 0;
    flights.at(index) = each.has_windows
                            ? flights_near(each, targets.at(index), stay_spare, shortfall)
                            : along_edges(each);
  }
  if (flights[0] && flights[1]) {
    try_flights(condition, flights, {last.section, 0});
  }
}

template <class Real>
bool TiedSearch<Real>::is_done(const Rational& width) {
  return search().is_empty() || is_within(search().at_most(), width);
}

template <class Real>
void TiedSearch<Real>::narrow_to(const Rational& width, std::size_t most_splits) {
  for (bool progress = true; progress && !is_done(width);) {
    const std::size_t splits = splits_;
    const std::size_t improvements = improvements_;
    const Moment moment = search().moment();
    const Sizes before = sizes(moment.condition);
    const Real bound = search().at_most();
    progress = close_in(moment, width, most_splits) &&
               (splits != splits_ || improvements != improvements_);
    if (splits != splits_) {
      bound_all();
      if (!search().is_empty() &&
          undo_if_worse(moment.condition, before, bound, search().at_most())) {
        bound_all();
        return;
      }
    }
  }
}

template <class Real>
void TiedSearch<Real>::refine(const std::optional<Rational>& threshold, bool only_sign) {
  if (only_sign) {
    enough_below_ = enough_from_ = threshold;
  }
  bound_all();
  if (search().is_rough()) {
    query_.width = std::max(query_.width, touching_width());
    query_.hazards->follow_question();
    is_rough_ = true;
  }
  if (!is_done(query_.width)) {
    const Moment moment = search().moment();
    const Flights flights{along_edges(side(moment.condition, 0)),
                          along_edges(side(moment.condition, 1))};
    if (flights[0] && flights[1] && !try_moment(flights)) {
      try_flights(moment.condition, flights,
                  {moment.passage[0]->section, moment.passage[1]->section});
    }
  }
  if (query_.question == Question::margin && has_windows() && !best_ && !is_done(query_.width)) {
    try_longest_stay();
  }
  if (has_windows()) {
    // A hundredth of a second, with room for the certificate; for a margin, what that is at 60 m/s.
    const Rational promised(1, query_.question == Question::gap ? 125 : 2);
    narrow_to(std::max(query_.width, promised), splits_for_promise);
    const bool is_open = threshold && !is_done(0) &&
                         to_rational(search().at_most()) >= *threshold &&
                         !(best_ && lower() >= *threshold);
    if (is_open && is_rough_) {
      query_.width /= verdict_share;
      bound_all();
    }
    narrow_to(query_.width, splits_ + (is_open ? splits_for_threshold : splits_for_wish));
  }
}

template <class Real>
Rational TiedSearch<Real>::stay() const {
  std::vector<Rational> stays;
  for (auto front = sides_.begin(); front != sides_.end(); std::advance(front, 2)) {
    stays.emplace_back(last_exit(front->transit.passages) -
                       first_entry(std::next(front)->transit.passages));
  }
  return std::ranges::max(stays);
}

template <class Real>
void TiedSearch<Real>::add_ties(Certificate& certificate) const {
  certificate.version = has_errors(problem_) ? 3 : 2;
  for (const Side& each : sides_) {
    if (each.cases) {
      certificate.ties.push_back(each.cases->ties());
    }
  }
}

template <class Real>
void TiedSearch<Real>::add_flights(Certificate& certificate, const Best* best) const {
  std::optional<Witness>& witness = certificate.witness;
  for (std::size_t index = 0; witness && index < 2; ++index) {
    Sighting& seen = index == 0 ? witness->front : witness->rear;
    WholeFlight flight = best->flights.at(index)->through(seen);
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
