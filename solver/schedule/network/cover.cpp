#include "etagap/solver/schedule/network/cover.hpp"

#include <algorithm>
#include <map>

namespace etagap {
namespace {

using CoversByPrecedence = std::map<Precedence, NetworkCover>;

/// A proof serves every larger gap, and a refutation every smaller one.
void add_meeting(CoversByPrecedence& covers, NetworkCover::Kind kind, const Traffic& traffic,
                 const Precedence& precedence, const Rational& gap,
                 std::pair<std::size_t, bool> served) {
  NetworkCover& cover = covers[precedence];
  if (cover.meetings.empty()) {
    cover = {kind, precedence.front, precedence.rear, traffic.zone_of(precedence), gap, {}};
  }
  cover.gap =
      kind == NetworkCover::Kind::proof ? std::min(cover.gap, gap) : std::max(cover.gap, gap);
  cover.meetings.push_back(served);
}

template <class Item>
void unite(std::vector<Item>& items, const std::vector<Item>& more) {
  items.insert(items.end(), more.begin(), more.end());
  std::ranges::sort(items);
  items.erase(std::ranges::unique(items).begin(), items.end());
}

/// Each proof joins the one before it for the same two plans, if it holds at that one's gap.
std::vector<NetworkCover> joined_proofs(ZoneGaps& gaps, CoversByPrecedence& proofs) {
  std::vector<CoversByPrecedence::value_type*> sorted;
  for (CoversByPrecedence::value_type& proof : proofs) {
    sorted.push_back(&proof);
  }
  std::ranges::stable_sort(sorted, {}, [](const CoversByPrecedence::value_type* proof) {
    return std::tie(proof->second.front, proof->second.rear, proof->second.gap);
  });
  std::vector<NetworkCover> covers;
  for (CoversByPrecedence::value_type* proof : sorted) {
    auto& [precedence, cover] = *proof;
    NetworkCover* last = covers.empty() ? nullptr : &covers.back();
    if (last != nullptr && last->front == cover.front && last->rear == cover.rear &&
        (last->gap == cover.gap || last->gap >= gaps.safe_gap(precedence))) {
      unite(last->zone.legs, cover.zone.legs);
      unite(last->zone.touches, cover.zone.touches);
      unite(last->zone.runs, cover.zone.runs);
      unite(last->meetings, cover.meetings);
    } else {
      covers.push_back(std::move(cover));
    }
  }
  return covers;
}

}  // namespace

std::vector<NetworkCover> cover_meetings(ZoneGaps& gaps, const Entries& entries,
                                         const NetworkAudit& audit) {
  const Traffic& traffic = gaps.traffic();
  CoversByPrecedence proofs;
  CoversByPrecedence refutations;
  for (std::size_t index = 0; index < audit.meetings.size(); ++index) {
    const Meeting& meeting = audit.meetings[index];
    const Precedence precedence = precedence_of(traffic, meeting);
    const Rational gap = gap_of_pair(entries, meeting.pair);
    const auto add = [&](CoversByPrecedence& covers, NetworkCover::Kind kind, bool is_reversed) {
      add_meeting(covers, kind, traffic, is_reversed ? reversed(precedence) : precedence,
                  is_reversed ? -gap : gap, {index, is_reversed});
    };
    if (const Ruling& ruling = audit.rulings[index]; holds(ruling.verdict)) {
      add(proofs, NetworkCover::Kind::proof, ruling.is_reversed);
    } else if (ruling.verdict == Verdict::refuted) {
      add(refutations, NetworkCover::Kind::refutation, false);
      add(refutations, NetworkCover::Kind::refutation, true);
    }
  }
  std::vector<NetworkCover> covers = joined_proofs(gaps, proofs);
  for (auto& [precedence, cover] : refutations) {
    covers.push_back(std::move(cover));
  }
  std::vector<bool> is_flown(traffic.plans().size());
  for (const NetworkCover& cover : covers) {
    is_flown[cover.front] = is_flown[cover.rear] = true;
  }
  for (std::size_t plan = 0; plan < is_flown.size(); ++plan) {
    if (!is_flown[plan]) {
      const Rational stay = whole_stay(*traffic.plans()[plan].example, traffic.rules().separation);
      covers.push_back({NetworkCover::Kind::flight, plan, plan, {}, stay + 1, {}});
    }
  }
  return covers;
}

}  // namespace etagap
