// What a catalogue row says about one rule.
#ifndef KIWICHECK_RULES_CATALOGUE_RULE_H_
#define KIWICHECK_RULES_CATALOGUE_RULE_H_

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "rules/catalogue/subject.h"
#include "rules/catalogue/traits.h"

namespace kiwicheck {

// In rising order, so that `severity >= fail_on` is the gate.
enum class Severity : uint8_t { kOff, kNote, kWarning, kError };

// What a rule rests on.
enum class Basis : uint8_t { kText, kLayout, kSecondary, kAdvice, kDeclared, kRequirement };
inline constexpr auto kBases =
    std::to_array({Basis::kText, Basis::kLayout, Basis::kSecondary, Basis::kAdvice,
                   Basis::kDeclared, Basis::kRequirement});

struct Rule {
  std::string_view code;
  std::string_view name;
  Severity severity;
  Basis basis;
  Subject subject;
  // The section of KIWI 1.22; empty where no public section applies. A requirement has its source
  // here.
  std::string_view section;
  Traits traits;
  std::string_view requirement;
  std::string_view usual_cause;    // A requirement has its SQL here.
  std::string_view readings = {};  // Numbers in readings.h, separated by spaces.

  // The rule's place in its set. It is never shown or stored.
  uint32_t index = 0;

  // "VEC" of "VEC011", and "BUY-" of "BUY-12". So a buyer's family is never one of ours.
  constexpr std::string_view family() const {
    return code.substr(0, code.find_first_of("0123456789"));
  }
  // Among the bytes of a finding. 0 unless the rule is about reserved bits, and so has that word in
  // its name.
  constexpr uint64_t ReservedBits() const {
    return name.ends_with("-reserved") ? traits.repair.mask : 0;
  }
  constexpr bool IsOnRoads() const {
    return traits.stage == Stage::kSignOnRoads || traits.stage == Stage::kRoadData;
  }
  // Whether the check of one frame gives its findings.
  constexpr bool IsInFrame() const {
    return traits.stage == Stage::kFrame || IsOnRoads() || IsRequirement();
  }
  constexpr bool IsRequirement() const { return traits.stage == Stage::kRequirement; }
};

struct Family {
  std::string_view prefix;
  std::string_view title;
  std::string_view sections;
};

// 2 to 8 capitals, a hyphen, and 1 to 4 digits.
bool IsRequirementCode(std::string_view code);

std::string_view NameOf(Severity severity);
std::optional<Severity> SeverityNamed(std::string_view name);
std::string_view NameOf(Basis basis);
std::string_view MeaningOf(Basis basis);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_RULE_H_
