// GitHub-flavored Markdown for a job summary or a pull request, within 60,000 characters.
#ifndef KIWICHECK_REPORTS_MARKDOWN_H_
#define KIWICHECK_REPORTS_MARKDOWN_H_

#include <string>
#include <string_view>

#include "rules/gate/result.h"

namespace kiwicheck {

std::string MarkdownReport(const Result& result);
std::string NotCheckedMarkdown(std::string_view why);

// Text from a user, with nothing in it that Markdown would act on.
std::string MarkdownText(std::string_view text);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_MARKDOWN_H_
