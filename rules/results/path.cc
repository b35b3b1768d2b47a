#include "rules/results/path.h"

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "rules/support/text.h"

namespace kiwicheck {

StoredPath::StoredPath(const Path& path) {
  steps_.reserve(8);
  for (const Path* at = &path; at != nullptr; at = at->parent()) {
    if (at->step().label != nullptr) steps_.push_back(at->step());
  }
  std::ranges::reverse(steps_);
}

void Step::AppendTo(std::string& text) const {
  text += label;
  if (form == Form::kNode) {
    kiwicheck::Append(text, ":", NodeText(static_cast<uint32_t>(first)));
  } else if (form != Form::kPlain) {
    kiwicheck::Append(text, ":", first);
  }
  if (form == Form::kPair) kiwicheck::Append(text, ",", second);
}

std::string StoredPath::Text() const {
  std::string text;
  text.reserve(96);
  for (const Step& step : steps()) {
    if (!text.empty()) text += '/';
    step.AppendTo(text);
  }
  return text;
}

const Step* StoredPath::Find(std::string_view label) const {
  for (const Step& step : steps_) {
    if (step.label == label) return &step;
  }
  return nullptr;
}

std::optional<uint32_t> StoredPath::ImageId() const {
  const Step* const image = Find("image");
  return image == nullptr ? std::nullopt : std::optional(static_cast<uint32_t>(image->second));
}

std::string NodeText(uint32_t node) {
  return Cat(node >> 21 & 15, ".", node >> 9 & 4095, ".", node & 511);
}

bool IsWithin(std::string_view path, std::string_view ancestor) {
  return path.starts_with(ancestor) &&
         (path.size() == ancestor.size() || path[ancestor.size()] == '/');
}

}  // namespace kiwicheck
