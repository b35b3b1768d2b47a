// The findings of an earlier release, by rule and path. The file is sorted text:
//
//   kiwicheck-baseline 1
//   release Sample map, 2026.1
//   VEC011 level:0/parcel:827,866/pattern/image:3/record:0/shape:2 1

#ifndef KIWICHECK_RULES_GATE_BASELINE_H_
#define KIWICHECK_RULES_GATE_BASELINE_H_

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/btree_map.h"
#include "rules/catalogue/catalogue.h"
#include "rules/text/status.h"

namespace kiwicheck {

inline constexpr uint64_t kMaxBaselineBytes = uint64_t{512} << 20;

struct Baseline {
  static std::string KeyOf(RuleId rule, std::string_view path) {
    return Cat(rule->code, " ", path);
  }

  std::vector<std::string> releases;
  absl::btree_map<std::string, uint64_t> counts;  // By KeyOf().

  friend bool operator==(const Baseline&, const Baseline&) = default;
};

// `name` is the file's, for messages.
absl::StatusOr<Baseline> ReadBaseline(std::string_view name, std::string_view bytes);
// Refuses what ReadBaseline() would.
absl::StatusOr<std::string> WriteBaseline(const Baseline& baseline);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_GATE_BASELINE_H_
