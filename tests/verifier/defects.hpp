#pragma once

#include <functional>

#include "assertions.hpp"

// Sample certificates with one defect made in each.
namespace etagap::testing {

struct Defect {
  std::string sample;
  std::function<void(Certificate&)> make;
  std::string reason;
};

inline Certificate sample(const std::string& name) {
  return parse_certificate(read_text(source_file("certs/samples/" + name + ".json")), name);
}

inline void check_defects(const std::vector<Defect>& defects,
                          std::initializer_list<Engine> engines) {
  for (const auto& [name, make, reason] : defects) {
    Certificate certificate = sample(name);
    make(certificate);
    for (const Engine engine : engines) {
      CHECK_THAT(outcome_of(certificate, engine),
                 Catch::StartsWith("rejected: ") && Contains(reason));
    }
  }
}

inline Witness& witness(Certificate& c) {
  return c.witness ? *c.witness : throw std::logic_error("no witness");
}
inline Sighting& front(Certificate& c) { return witness(c).front; }
inline Sighting& rear(Certificate& c) { return witness(c).rear; }

}  // namespace etagap::testing
