// The output of `stats`.

#ifndef KIWICHECK_REPORTS_DESCRIPTION_REPORT_H_
#define KIWICHECK_REPORTS_DESCRIPTION_REPORT_H_

#include <string>

#include "rules/results/description.h"

namespace kiwicheck {

std::string DescriptionText(const Description& description);
std::string DescriptionJson(const Description& description);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_DESCRIPTION_REPORT_H_
