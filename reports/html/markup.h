// HTML as a type. Whatever is put into it is escaped, unless it is Markup itself or a string
// literal, so text from the input cannot become an element.

#ifndef KIWICHECK_REPORTS_HTML_MARKUP_H_
#define KIWICHECK_REPORTS_HTML_MARKUP_H_

#include <string>
#include <string_view>
#include <type_traits>

#include "rules/support/text.h"

namespace kiwicheck {

class Markup {
 public:
  template <typename... Parts>
  explicit Markup(const Parts&... parts) {
    Add(parts...);
  }

  template <typename... Parts>
  void Add(const Parts&... parts) {
    (AddOne(parts), ...);
  }

  // For a spill list, which keeps the text of markup that this class has made.
  template <typename Archive>
  void Fields(Archive& archive) {
    archive(text_);
  }

  const std::string& text() const { return text_; }
  size_t size() const { return text_.size(); }

 private:
  // Longer texts are cut, which with the sections' budgets bounds the report's size.
  static constexpr size_t kMaxText = 1000;

  template <typename Part>
  void AddOne(const Part& part) {
    if constexpr (std::is_same_v<Part, Markup>) {
      text_ += part.text_;
    } else if constexpr (std::is_array_v<Part> || std::is_integral_v<Part>) {
      Append(text_, part);
    } else {
      AddText(part);
    }
  }

  void AddText(std::string_view text) {
    for (const char c : Printable(text.substr(0, kMaxText))) {
      switch (c) {
        case '&': text_ += "&amp;"; break;
        case '<': text_ += "&lt;"; break;
        case '>': text_ += "&gt;"; break;
        case '"': text_ += "&quot;"; break;
        case '\'': text_ += "&#39;"; break;
        default: text_ += c;
      }
    }
    if (text.size() > kMaxText) text_ += "&hellip;";
  }

  friend Markup DataUri(std::string_view media_type, const std::string& bytes);

  std::string text_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_HTML_MARKUP_H_
