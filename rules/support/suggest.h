// "Did you mean" for names that users type.

#ifndef KIWICHECK_RULES_SUPPORT_SUGGEST_H_
#define KIWICHECK_RULES_SUPPORT_SUGGEST_H_

#include <string>
#include <string_view>
#include <vector>

namespace kiwicheck {

// `; did you mean "x"?` for the nearest candidate, or nothing if none is near.
std::string DidYouMean(std::string_view typed, const std::vector<std::string_view>& candidates);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_SUPPORT_SUGGEST_H_
