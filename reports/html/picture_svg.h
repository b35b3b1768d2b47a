// A picture with a finding's mark, as inline SVG.

#ifndef KIWICHECK_REPORTS_HTML_PICTURE_SVG_H_
#define KIWICHECK_REPORTS_HTML_PICTURE_SVG_H_

#include <string>
#include <string_view>

#include "reports/html/markup.h"
#include "rules/results/picture.h"

namespace kiwicheck {

Markup PictureSvg(const Picture& picture, const Mark& mark);

// The same without a mark. `at_night` takes a CLUT image's other colors.
Markup PlainPictureSvg(const Picture& picture, std::string_view label, bool at_night);

// A vector pattern with its route, as a file of its own.
std::string SvgFileOf(const Picture& picture);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_HTML_PICTURE_SVG_H_
