#include "fuzz/reference/parts.h"

namespace reference {

Parts Arrange(Judge judge, const Claims& claims, Spot body, const char* bounds_rule,
              const char* overlap_rule, bool may_share) {
  std::multimap<Spot, Number> inside;
  Parts parts;
  for (const auto& [entry, part] : claims) {
    if (judge.If(part[0] == part[1] || part[0] < body[0] || part[1] > body[1], bounds_rule,
                 entry)) {
      parts.damaged = true;
    } else if (!may_share || !inside.contains(part)) {
      inside.emplace(part, entry);
    }
  }
  std::set<Spot> spoilt;
  for (auto later = inside.begin(); later != inside.end(); ++later) {
    bool overlaps = false;
    for (auto earlier = inside.begin(); earlier != later; ++earlier) {
      if (later->first[0] >= earlier->first[1]) continue;
      overlaps = true;
      spoilt.insert({earlier->first, later->first});
    }
    parts.damaged |= judge.If(overlaps, overlap_rule, later->second);
  }
  for (const auto& [entry, part] : claims) {
    if (inside.contains(part) && !spoilt.contains(part)) parts.sound[entry] = part;
  }
  for (const auto& [part, entry] : inside) {
    if (spoilt.contains(part)) continue;
    parts.gaps.push_back({body[0], part[0]});
    body[0] = part[1];
  }
  parts.gaps.push_back(body);
  return parts;
}

}  // namespace reference
