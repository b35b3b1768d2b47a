#include "rules/catalogue/rule.h"

namespace kiwicheck {
namespace {
constexpr Severity kSeverities[] = {Severity::kOff, Severity::kNote, Severity::kWarning,
                                    Severity::kError};
}  // namespace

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
  }
  return {};
}

std::string_view MeaningOf(Basis basis) {
  switch (basis) {
    case Basis::kText: return "stated in the specification's text";
    case Basis::kLayout: return "a consequence of the specification's tables";
    case Basis::kSecondary: return "taken from public KIWI readers and notes on real discs";
    case Basis::kAdvice: return "not forbidden, but seldom intended";
  }
  return {};
}

}  // namespace kiwicheck
