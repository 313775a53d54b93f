#pragma once

#include <vector>

#include "etagap/certs/certificate.hpp"
#include "etagap/solver/certify/gates.hpp"

namespace etagap::solver {

/// The knots of a non-decreasing curve with few pieces that passes well within every gate.
template <class Real>
std::vector<Knot> thread_gates(std::vector<Gate<Real>> gates);

}  // namespace etagap::solver
