// A picture with a finding's mark, as inline SVG.

#ifndef KIWICHECK_REPORTS_HTML_PICTURE_SVG_H_
#define KIWICHECK_REPORTS_HTML_PICTURE_SVG_H_

#include "reports/html/markup.h"
#include "rules/results/picture.h"

namespace kiwicheck {

Markup PictureSvg(const Picture& picture, const Mark& mark);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_HTML_PICTURE_SVG_H_
