#include "etagap/solver/zones/quick_gap.hpp"

#include "etagap/solver/precision.hpp"
#include "etagap/solver/ties/cases.hpp"
#include "etagap/solver/zones/zone_search.hpp"

namespace etagap {

struct FlightBounds::Transits {
  Problem problem;  // the passages point into it
  solver::Transit<double> nmac, rss;
};

FlightBounds::FlightBounds(const Problem& problem, Role role) {
  using namespace solver;
  const FlightPlan& plan = plan_of(problem, role);
  auto transits = std::make_shared<Transits>(Transits{
      {sections_of(problem, role), problem.separation, problem.method, plan, plan}, {}, {}});
  for (Section& section : transits->problem.sections) {
    section.points = {};  // a schedule keeps thousands of these
  }
  try {
    const UpwardRounding rounding;
    const auto transit_for = [&](Condition condition) {
      const std::vector<Passage> loose = passages_of(transits->problem, role);
      return transit_of<double>(
          CaseTree<double>(transits->problem, loose, role, rates_for(problem.method, condition), 0)
              .passages(),
          role);
    };
    if (problem.method.rule != Rule::rss) {
      transits->nmac = transit_for(Condition::nmac);
    }
    if (problem.method.rule != Rule::nmac) {
      transits->rss = transit_for(Condition::stopping);
    }
    transits_ = std::move(transits);
  } catch (const Unsettled&) {
    return;  // the slow way says why
  }
}

std::optional<Rational> quick_safe_gap(const Problem& problem, const FlightBounds& front,
                                       const FlightBounds& rear) {
  using namespace solver;
  if (!front.transits_ || !rear.transits_) {
    return std::nullopt;
  }
  static const Budget budget = budget_for(Rational(1, 1'000'000));
  static const Budget rough = budget_for(touching_width() / 2);
  const std::array<const Transit<double>*, 2> rss{&front.transits_->rss, &rear.transits_->rss};
  const std::array<Matchup<double>, 4> matchups{
      {{Condition::nmac, {&front.transits_->nmac, &rear.transits_->nmac}},
       {Condition::stopping, rss},
       {Condition::order, rss},
       {Condition::turns, rss}}};
  Hazards hazards(std::make_shared<Layout>(problem), Rational());
  try {
    const UpwardRounding rounding;
    ZoneSearch<double> search(matchups, hazards);
    if (!search.refine(budget.search.get_d()) || search.is_empty()) {
      return std::nullopt;
    }
    const Budget& spent = search.is_rough() ? rough : budget;
    return round_to(to_rational(search.at_most()) + spent.room, spent.step, Round::up);
  } catch (const Unsettled&) {
    return std::nullopt;
  }
}

}  // namespace etagap
