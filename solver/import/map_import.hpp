#pragma once

#include "etagap/input/map/routes/contacts.hpp"
#include "etagap/input/map/routes/network.hpp"

namespace etagap {

struct MapImport {
  MapNetwork network;
  Contacts contacts;
  std::string aircraft;  // the type that the default durations are for
  std::string text;      // the rule file, which has been read back
};

MapImport import_map(Map map, const RuleFile& like, unsigned jobs = 0);

}  // namespace etagap
