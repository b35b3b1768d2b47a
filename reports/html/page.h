// The frame of every HTML page: one file with no script, which loads nothing.

#ifndef KIWICHECK_REPORTS_HTML_PAGE_H_
#define KIWICHECK_REPORTS_HTML_PAGE_H_

#include <string>
#include <string_view>

#include "reports/html/html_style.h"
#include "reports/html/markup.h"

namespace kiwicheck {

// A page of a gallery may also load pictures from its own folder.
inline std::string Page(const Markup& title, const Markup& body, bool loads_pictures = false) {
  return Markup(
             "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n<meta "
             "http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
             "'unsafe-inline'; img-src ",
             loads_pictures ? Markup("'self' file:") : Markup("data:"),
             "\">\n<meta name=\"viewport\" "
             "content=\"width=device-width,initial-scale=1\">\n<title>",
             title, "</title>\n<style>", kHtmlStyle,
             "</style></head><body>\n<p class=\"unstyled\"><b>This page is shown without its "
             "layout, and pictures of dots may be missing.</b> Some servers, such as Jenkins, "
             "switch both off. Save the file and open it from your disk.</p>\n",
             body, "</body></html>\n")
      .text();
}

// The last name of a path, which tells nothing of the machine.
inline std::string_view OwnName(std::string_view path) {
  return NameIn(path.substr(0, path.find_last_not_of('/') + 1));
}

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_HTML_PAGE_H_
