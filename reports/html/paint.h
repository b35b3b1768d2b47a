// The look of SVG elements, as attributes. Some servers, such as Jenkins, switch off a page's style
// sheet, and without these attributes every shape would be black.

#ifndef KIWICHECK_REPORTS_HTML_PAINT_H_
#define KIWICHECK_REPORTS_HTML_PAINT_H_

#include <string_view>

#include "reports/html/markup.h"

namespace kiwicheck {

// ` class="NAME"`, and the attributes of that name.
Markup Paint(std::string_view name);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_HTML_PAINT_H_
