// Writes a JSON document piece by piece, so that a long array is never held whole. The layout is
// that of nlohmann/json with an indent of 2, but a long array has one element to a line.
#ifndef KIWICHECK_REPORTS_JSON_WRITER_H_
#define KIWICHECK_REPORTS_JSON_WRITER_H_

#include <cmath>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <utility>

#include "rules/support/text_sink.h"

namespace kiwicheck {

using Json = nlohmann::ordered_json;

// About a centimetre.
inline double Degrees(double exact) { return std::round(exact * 1e7) / 1e7; }

// An object or an array that is being written. It is closed when it goes out of scope, and nothing
// else may be added to its parent until then.
class JsonScope {
 public:
  // The document's outermost object.
  explicit JsonScope(TextSink& out) : JsonScope(out, "{}", 0) {}
  JsonScope(const JsonScope&) = delete;
  JsonScope& operator=(const JsonScope&) = delete;
  ~JsonScope() {
    out_.Add(empty_ ? "" : LineAt(depth_), brackets_.substr(1), depth_ == 0 ? "\n" : "");
  }

  // These add to an object.
  void AddDumped(std::string_view key, std::string_view value) {
    StartMember(key);
    out_.Add(value);
  }
  void AddMembers(const Json& members) {
    for (const auto& [key, value] : members.items()) {
      StartMember(key);
      const std::string text = value.dump(2);
      // A line end inside a JSON string is escaped, so every one here is part of the layout.
      bool first = true;
      for (const std::string_view line : Split(text, '\n'))
        out_.Add(std::exchange(first, false) ? "" : LineAt(depth_ + 1), line);
    }
  }
  JsonScope Object(std::string_view key) {
    StartMember(key);
    return {out_, "{}", depth_ + 1};
  }
  JsonScope Array(std::string_view key) {
    StartMember(key);
    return {out_, "[]", depth_ + 1};
  }

  // The array's elements are indented as in the outermost object, however deep it lies.
  JsonScope LongArray(std::string_view key) {
    StartMember(key);
    return {out_, "[]", 1};
  }

  // These add to an array.
  void Add(const Json& element) { AddDumped(element.dump()); }
  void AddDumped(std::string_view element) {
    StartEntry();
    out_.Add(element);
  }
  JsonScope Object() {
    StartEntry();
    return {out_, "{}", depth_ + 1};
  }

 private:
  JsonScope(TextSink& out, std::string_view brackets, size_t depth)
      : out_(out), brackets_(brackets), depth_(depth) {
    out_.Add(brackets.substr(0, 1));
  }

  static std::string LineAt(size_t depth) { return "\n" + std::string(depth * 2, ' '); }
  void StartEntry() { out_.Add(std::exchange(empty_, false) ? "" : ",", LineAt(depth_ + 1)); }
  void StartMember(std::string_view key) {
    StartEntry();
    out_.Add(Json(key).dump(), ": ");
  }

  TextSink& out_;
  std::string_view brackets_;
  size_t depth_;
  bool empty_ = true;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_JSON_WRITER_H_
