// JSON with one long array, which is never held as a tree.

#ifndef KIWICHECK_REPORTS_JSON_WRITER_H_
#define KIWICHECK_REPORTS_JSON_WRITER_H_

#include <functional>
#include <nlohmann/json.hpp>
#include <string>

namespace kiwicheck {

using Json = nlohmann::ordered_json;

// Stands where the long array goes. No printable text is equal to it.
inline constexpr const char* kLongArray = "\x01";

// The array has `count` elements, one to a line.
inline std::string DumpJson(const Json& document, size_t count,
                            const std::function<Json(size_t)>& element) {
  const std::string frame = document.dump(2);
  const std::string mark = Json(kLongArray).dump();
  const size_t at = frame.find(mark);
  std::string out = frame.substr(0, at) + "[";
  for (size_t i = 0; i < count; ++i)
    out.append(i == 0 ? "\n    " : ",\n    ").append(element(i).dump());
  return out.append(count == 0 ? "]" : "\n  ]").append(frame, at + mark.size()).append("\n");
}

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_JSON_WRITER_H_
