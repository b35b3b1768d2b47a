// Every rule, in one table built from the family files.
#ifndef KIWICHECK_RULES_CATALOGUE_CATALOGUE_H_
#define KIWICHECK_RULES_CATALOGUE_CATALOGUE_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rules/catalogue/families/basic_data.h"
#include "rules/catalogue/families/changes.h"
#include "rules/catalogue/families/exits.h"
#include "rules/catalogue/families/images.h"
#include "rules/catalogue/families/layouts.h"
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
  const std::array<std::span<const Rule>, sizeof...(kSizes)> lists = {families...};
  const auto row = [&lists](size_t index) {
    size_t family = 0;
    size_t place = index;
    while (place >= lists[family].size()) place -= lists[family++].size();
    Rule rule = lists[family][place];
    rule.index = static_cast<uint32_t>(index);
    return rule;
  };
  // A rule has no default value, so the table is made in one expression.
  return [&row]<size_t... kIndexes>(std::index_sequence<kIndexes...>) {
    return std::array<Rule, sizeof...(kIndexes)>{row(kIndexes)...};
  }(std::make_index_sequence<(kSizes + ...)>());
}

inline constexpr auto kRules =
    JoinFamilies(kReleaseRules, kRouteFrameRules, kBasicDataRules, kTowardNameRules,
                 kPatternFrameRules, kPaletteRules, kImageRules, kVectorRules, kRouteRules,
                 kReferenceRules, kExitRules, kLayoutRules, kChangeRules);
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
    {"LAY", "Layouts that a policy declares", ""},
    {"CHG", "Guidance that is gone", ""},
});

// Names a rule. Source code writes one of the catalogue as its code, "VEC011"; a code that is not
// in the catalogue does not compile.
class RuleId {
 public:
  // NOLINTNEXTLINE(google-explicit-constructor)
  consteval RuleId(const char* code) : row_(&kRules.at(IndexOf(code))) {}
  // The row must outlive the name.
  constexpr explicit RuleId(const Rule& row) : row_(&row) {}

  constexpr size_t index() const { return row_->index; }
  constexpr const Rule& operator*() const { return *row_; }
  constexpr const Rule* operator->() const { return row_; }

  friend constexpr bool operator==(RuleId a, RuleId b) { return a.index() == b.index(); }
  friend constexpr auto operator<=>(RuleId a, RuleId b) { return a.index() <=> b.index(); }

 private:
  static constexpr size_t IndexOf(std::string_view code) {
    size_t index = 0;
    while (kRules.at(index).code != code) ++index;
    return index;
  }

  const Rule* row_;
};

// Where the rule comes from, such as "KIWI 1.22 section 8.7.1".
std::string Citation(const Rule& rule);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_CATALOGUE_H_
