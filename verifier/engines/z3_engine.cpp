#include "etagap/verifier/engines/z3_engine.hpp"

#include <z3++.h>

#include <future>

#include "etagap/base/parallel.hpp"
#include "etagap/verifier/rejection.hpp"

namespace etagap::verifier {
namespace {

using namespace std::chrono_literals;

/// Z3's own timers leave threads behind, which would take the program's signals, and they pass off
/// a thread that cannot start as a time-out.
z3::check_result check_within(z3::solver& solver, std::chrono::milliseconds limit) {
  std::jthread watchdog;
  std::promise<void> checking;  // ends first, and so lets the watchdog go
  watchdog = start_thread([&solver, limit, ended = checking.get_future().share()] {
    // An interrupt is lost if the check has not begun, so it is repeated.
    for (auto wait = limit; ended.wait_for(wait) == std::future_status::timeout; wait = 10ms) {
      Z3_solver_interrupt(solver.ctx(), solver);
    }
  });
  return solver.check();
}

/// How long nlsat takes depends on the order of the variables, wildly at times. So it gets short
/// tries before longer ones, by turns with its own order, that of the formula, and a random one.
Answer solve(z3::context& context, const z3::expr& formula, std::chrono::milliseconds timeout) {
  std::chrono::milliseconds slice = 100ms;
  for (unsigned attempt = 0; timeout > 0ms; ++attempt) {
    z3::params options(context);
    options.set("seed", attempt);
    options.set("reorder", attempt % 3 != 1);
    options.set("shuffle_vars", attempt % 3 == 2);
    z3::solver solver = z3::with(z3::tactic(context, "qfnra-nlsat"), options).mk_solver();
    solver.set("ctrl_c", false);  // or Z3 puts in a handler of its own, and not thread-safely
    solver.add(formula);
    if (const z3::check_result result = check_within(solver, std::min(slice, timeout));
        result != z3::unknown) {
      return result == z3::sat ? Answer::sat : Answer::unsat;
    }
    timeout -= slice;
    slice += slice / 4;
  }
  return Answer::unknown;
}

}  // namespace

std::vector<Answer> ask_z3(const std::string& preamble, const std::vector<std::string>& formulas,
                           std::chrono::milliseconds timeout, bool only_unsat) {
  std::string script = preamble;
  for (const std::string& formula : formulas) {
    script += "(assert " + formula + ")\n";
  }
  z3::context context;
  const z3::expr_vector parsed = context.parse_string(script.c_str());
  if (parsed.size() != formulas.size()) {
    throw std::logic_error("Z3 did not read every formula");
  }
  std::vector<Answer> answers;
  for (const z3::expr& formula : parsed) {
    answers.push_back(solve(context, formula, timeout));
    if (only_unsat && answers.back() != Answer::unsat) {
      break;
    }
  }
  return answers;
}

std::string check_with_z3(const Problem& problem, const Obligations& obligations,
                          std::chrono::milliseconds timeout) {
  constexpr std::size_t batch = 200;  // bounds the memory that a long route takes
  const std::size_t count = query_count(obligations);
  for (std::size_t first = 0; first < count; first += batch) {
    std::vector<std::string> names;
    std::vector<std::string> formulas;
    for (std::size_t index = first; index < std::min(count, first + batch); ++index) {
      Query query = smt_query(problem, obligations, index);
      names.push_back(std::move(query.name));
      formulas.push_back(std::move(query.formula));
    }
    const std::vector<Answer> answers = ask_z3(smt_preamble(obligations), formulas, timeout, true);
    for (std::size_t index = 0; index < names.size(); ++index) {
      require(answers.at(index) != Answer::sat, "{}: Z3 shows that this does not hold",
              names[index]);
      if (answers.at(index) == Answer::unknown) {
        return names[index];
      }
    }
  }
  return "";
}

std::string z3_version() { return Z3_get_full_version(); }

}  // namespace etagap::verifier
