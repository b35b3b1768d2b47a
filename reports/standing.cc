#include "reports/standing.h"

#include <algorithm>
#include <string>
#include <vector>

#include "rules/catalogue/readings.h"
#include "rules/support/text.h"

namespace kiwicheck {

Standing StandingOf(const Rule& rule) {
  constexpr int kReservedBitsAreZero = 14;
  if (rule.IsRequirement())
    return {"buyer's requirement",
            "This is the buyer's own requirement. It is no violation of the specification."};
  if (rule.basis == Basis::kDeclared)
    return {"declared layout",
            "This rests on a layout that the buyer's policy declares. kiwicheck does not know that "
            "layout by itself."};
  if (rule.severity == Severity::kNote) return {"legal", "This is legal. It is only counted."};
  if (rule.basis == Basis::kAdvice)
    return {"our advice",
            "The specification does not forbid this. It is our advice, because it is usually a "
            "mistake."};
  if (rule.basis == Basis::kSecondary)
    return {"secondary source",
            "This rests on a secondary source. The rule needs a layout that the public "
            "specification does not give, so we took that layout from other KIWI readers and from "
            "notes on real discs."};
  const std::vector<Reading> readings = ReadingsOf(rule);
  if (std::ranges::count(readings, kReservedBitsAreZero, &Reading::number) > 0)
    return {"our reading",
            "The specification reserves these bits. That they must be 0 is our reading."};
  const std::string violates =
      Cat("This violates the ", rule.basis == Basis::kText ? "text" : "tables",
          " of the specification");
  if (readings.empty()) return {"specification", violates + ".", true};
  return {"specification, as we read it", violates + ", as we read the places where it is unclear.",
          true};
}

}  // namespace kiwicheck
