#ifndef KIWICHECK_RULES_CATALOGUE_VERSION_H_
#define KIWICHECK_RULES_CATALOGUE_VERSION_H_

#include <string_view>

namespace kiwicheck {

// CMakeLists.txt reads the version from this line.
inline constexpr std::string_view kVersion = "0.4.0";

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_VERSION_H_
