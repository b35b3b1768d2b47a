// All that a report says beside its findings, for the formats that have only lines of text for it.

#ifndef KIWICHECK_REPORTS_REMARKS_H_
#define KIWICHECK_REPORTS_REMARKS_H_

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "rules/gate/result.h"

namespace kiwicheck {

struct Remark {
  enum Kind : uint8_t {
    kCause,
    kInput,
    kSkipped,
    kFound,
    kNotOpened,
    kSha256,
    kBudget,
    kWaiver,
    kPolicy,
    kBaseline,
    kReading,
    kList,
    kExits,
    kPositions,
    kNotChecked
  };

  // Such as "Waiver".
  std::string_view title() const {
    static constexpr auto kTitles = std::to_array<std::string_view>(
        {"Cause", "Input", "Skipped", "Found", "Not opened", "SHA-256", "Budget", "Waiver",
         "Policy", "Baseline", "Reading", "List", "Exits", "Positions", "Not checked"});
    return kTitles[kind];
  }

  Kind kind;
  std::string text;
  bool warns = false;
};

std::vector<Remark> RemarksOn(const Result& result);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_REMARKS_H_
