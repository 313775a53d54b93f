#pragma once

#include <vector>

#include "etagap/certs/certificate.hpp"
#include "etagap/solver/bounds/slanted_recipe.hpp"

namespace etagap::solver {

/// The exact numbers behind a Dynamics.
struct ExactPassage {
  const Passage& passage;
  Role role;
  const Agility& agility;
};

/// A slanted recipe, whose numbers were rounded to `digits`, as the leaves of a certificate.
template <class Real>
std::vector<Leaf> exact_leaves(const SlantedRecipe<Real>& recipe, const Dynamics<Real>& guide,
                               const Digits<Real>& digits, const ExactPassage& exact);

}  // namespace etagap::solver
