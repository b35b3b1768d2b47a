// The signs of a frame's junctions, as a driver would see them.

#ifndef KIWICHECK_REPORTS_EXPORT_SIGNBOARDS_H_
#define KIWICHECK_REPORTS_EXPORT_SIGNBOARDS_H_

#include <string_view>

#include "reports/html/markup.h"
#include "rules/results/exported.h"

namespace kiwicheck {

// Each junction with its position, from north to south, and a signboard for each approach.
Markup JunctionsOf(const ExportedFrame& frame);

// The codes of some findings as a red tag; nothing if there are none.
Markup FindingTags(std::string_view codes);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_EXPORT_SIGNBOARDS_H_
