// Round numbers for scale bars and graticules.

#ifndef KIWICHECK_REPORTS_HTML_SCALE_H_
#define KIWICHECK_REPORTS_HTML_SCALE_H_

#include <cmath>

namespace kiwicheck {

// The largest of 1, 2 or 5 times a power of ten that is at most `limit`.
inline double RoundBelow(double limit) {
  const double power = std::pow(10, std::floor(std::log10(limit)));
  return limit >= 5 * power ? 5 * power : limit >= 2 * power ? 2 * power : power;
}

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_HTML_SCALE_H_
