#include "rules/catalogue/rule.h"

namespace kiwicheck {
namespace {
constexpr Severity kSeverities[] = {Severity::kOff, Severity::kNote, Severity::kWarning,
                                    Severity::kError};
}  // namespace

bool IsRequirementCode(std::string_view code) {
  const size_t hyphen = code.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  if (hyphen < 2 || hyphen > 8 || code.substr(hyphen, 1) != "-") return false;
  const std::string_view digits = code.substr(hyphen + 1);
  return !digits.empty() && digits.size() <= 4 &&
         digits.find_first_not_of("0123456789") == std::string_view::npos;
}

std::string_view NameOf(Severity severity) {
  switch (severity) {
    case Severity::kOff: return "off";
    case Severity::kNote: return "note";
    case Severity::kWarning: return "warning";
    case Severity::kError: return "error";
  }
  return {};
}

std::optional<Severity> SeverityNamed(std::string_view name) {
  for (const Severity severity : kSeverities) {
    if (NameOf(severity) == name) return severity;
  }
  return std::nullopt;
}

std::string_view NameOf(Basis basis) {
  switch (basis) {
    case Basis::kText: return "text";
    case Basis::kLayout: return "layout";
    case Basis::kSecondary: return "secondary";
    case Basis::kAdvice: return "advice";
    case Basis::kDeclared: return "declared";
    case Basis::kRequirement: return "requirement";
  }
  return {};
}

std::string_view MeaningOf(Basis basis) {
  switch (basis) {
    case Basis::kText: return "stated in the specification's text";
    case Basis::kLayout: return "a consequence of the specification's tables";
    case Basis::kSecondary: return "taken from public KIWI readers and notes on real discs";
    case Basis::kAdvice: return "not forbidden, but seldom intended";
    case Basis::kDeclared: return "a consequence of a layout that the policy declares";
    case Basis::kRequirement:
      return "the buyer's own, from the policy, and no part of the specification";
  }
  return {};
}

}  // namespace kiwicheck
