// A junction as a figure. Its lines differ in width, dashes and end marks, so it needs no color.

#ifndef KIWICHECK_REPORTS_HTML_JUNCTION_SVG_H_
#define KIWICHECK_REPORTS_HTML_JUNCTION_SVG_H_

#include "reports/html/markup.h"
#include "rules/results/junction.h"

namespace kiwicheck {

Markup JunctionFigure(const JunctionDrawing& drawing);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_HTML_JUNCTION_SVG_H_
