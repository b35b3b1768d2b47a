// What a rule's finding rests on, so that a supplier can tell a violation from our opinion.
#ifndef KIWICHECK_REPORTS_STANDING_H_
#define KIWICHECK_REPORTS_STANDING_H_

#include <string>
#include <string_view>

#include "rules/catalogue/catalogue.h"

namespace kiwicheck {

struct Standing {
  std::string_view label;  // A few words, for a table.
  std::string sentence;
  bool violates = false;  // The specification.
};

Standing StandingOf(const Rule& rule);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_STANDING_H_
