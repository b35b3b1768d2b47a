// Every rule, in one table built from the family files.
#ifndef KIWICHECK_RULES_CATALOGUE_CATALOGUE_H_
#define KIWICHECK_RULES_CATALOGUE_CATALOGUE_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rules/catalogue/families/basic_data.h"
#include "rules/catalogue/families/changes.h"
#include "rules/catalogue/families/exits.h"
#include "rules/catalogue/families/images.h"
#include "rules/catalogue/families/palettes.h"
#include "rules/catalogue/families/pattern_frame.h"
#include "rules/catalogue/families/references.h"
#include "rules/catalogue/families/release.h"
#include "rules/catalogue/families/route_frame.h"
#include "rules/catalogue/families/routes.h"
#include "rules/catalogue/families/toward_names.h"
#include "rules/catalogue/families/vectors.h"
#include "rules/catalogue/rule.h"

namespace kiwicheck {

template <size_t... kSizes>
constexpr auto JoinFamilies(const std::array<Rule, kSizes>&... families) {
  std::array<Rule, (kSizes + ...)> all{};
  auto next = all.begin();
  ((next = std::copy(families.begin(), families.end(), next)), ...);
  return all;
}

inline constexpr auto kRules =
    JoinFamilies(kReleaseRules, kRouteFrameRules, kBasicDataRules, kTowardNameRules,
                 kPatternFrameRules, kPaletteRules, kImageRules, kVectorRules, kRouteRules,
                 kReferenceRules, kExitRules, kChangeRules);
inline constexpr size_t kRuleCount = kRules.size();

inline constexpr auto kFamilies = std::to_array<Family>({
    {"REL", "Release file", ""},
    {"RGF", "Route guidance frame", "8.1"},
    {"GUI", "Basic data", "8.4, 8.4.1.1"},
    {"TWD", "Toward names", "8.4.1.4"},
    {"PAT", "Pattern frame", "8.7, 8.7.1"},
    {"PAL", "Palette sets and color tables", "8.7.2, 8.7.3"},
    {"IMG", "Image records", "8.7.4"},
    {"VEC", "Vector patterns", "8.7.4.2.2"},
    {"RTE", "Route data", "8.7.4.2.3"},
    {"REF", "References into the road data", ""},
    {"EXT", "Exits along the roads", "8.4.1.4"},
    {"CHG", "Guidance that is gone", ""},
});

// A row of the catalogue. Source code writes one as its code, "VEC011"; a code that is not in the
// catalogue does not compile. The index is never shown or stored.
class RuleId {
 public:
  consteval RuleId(const char* code) {  // NOLINT(google-explicit-constructor)
    while (kRules.at(index_).code != code) ++index_;
  }
  static constexpr RuleId At(size_t index) { return RuleId(static_cast<uint16_t>(index), 0); }

  constexpr size_t index() const { return index_; }
  constexpr const Rule& operator*() const { return kRules[index_]; }
  constexpr const Rule* operator->() const { return &kRules[index_]; }
  friend constexpr bool operator==(RuleId, RuleId) = default;

 private:
  constexpr RuleId(uint16_t index, int /*unused*/) : index_(index) {}
  uint16_t index_ = 0;
};

// One value for each rule.
template <typename T>
struct PerRule {
  std::array<T, kRuleCount> values{};

  T& operator[](RuleId rule) { return values[rule.index()]; }
  const T& operator[](RuleId rule) const { return values[rule.index()]; }
  friend bool operator==(const PerRule&, const PerRule&) = default;
};

// Whether the rule is about the nodes that guidance names, or about its exits.
inline bool IsOnRoads(RuleId rule) { return rule->family() == "EXT" || rule->family() == "REF"; }

// In catalogue order.
const std::vector<RuleId>& AllRules();
std::vector<RuleId> RulesOf(const Family& family);

// By code or name, in any letter case.
std::optional<RuleId> FindRule(std::string_view code_or_name);

// By its prefix, such as "IMG" or "IMG*", in any letter case. Null if there is none.
const Family* FindFamily(std::string_view name);

// Where the rule comes from, such as "KIWI 1.22 section 8.7.1".
std::string Citation(const Rule& rule);

// `unknown rule "x"`, with a suggestion or else where to find the rules.
std::string UnknownRule(std::string_view typed);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_CATALOGUE_H_
