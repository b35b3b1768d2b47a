// JSON with one long array, which is never held whole.

#ifndef KIWICHECK_REPORTS_JSON_WRITER_H_
#define KIWICHECK_REPORTS_JSON_WRITER_H_

#include <cmath>
#include <nlohmann/json.hpp>
#include <string>
#include <utility>

#include "rules/text/text_sink.h"

namespace kiwicheck {

using Json = nlohmann::ordered_json;

// Stands where the long array goes. No printable text is equal to it.
inline constexpr const char* kLongArray = "\x01";

// About a centimetre.
inline double Degrees(double exact) { return std::round(exact * 1e7) / 1e7; }

// Writes the document up to its long array, and the rest when it goes. The array has one element to
// a line.
class LongArray {
 public:
  LongArray(const Json& document, TextSink& out) : LongArray(document.dump(2), out) {}
  LongArray(const std::string& document, TextSink& out) : out_(out) {
    constexpr std::string_view kMark = R"("\u0001")";
    const size_t at = document.rfind(kMark);
    out_.Add(std::string_view(document).substr(0, at), "[");
    rest_ = document.substr(at + kMark.size());
  }
  LongArray(const LongArray&) = delete;
  LongArray& operator=(const LongArray&) = delete;
  ~LongArray() { out_.Add(empty_ ? "]" : "\n  ]", rest_, "\n"); }

  void Add(const Json& element) {
    out_.Add(std::exchange(empty_, false) ? "\n    " : ",\n    ", element.dump());
  }

 private:
  TextSink& out_;
  std::string rest_;
  bool empty_ = true;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_JSON_WRITER_H_
