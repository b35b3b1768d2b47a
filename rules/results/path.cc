#include "rules/results/path.h"

#include "rules/text/text.h"

namespace kiwicheck {

void StoredPath::Append(const Path& path) {
  if (path.parent() != nullptr) Append(*path.parent());
  if (path.step().label != nullptr) steps_.at(size_++) = path.step();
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
  for (size_t i = 0; i < size_; ++i) {
    if (steps_[i].label == label) return &steps_[i];
  }
  return nullptr;
}

std::string NodeText(uint32_t node) {
  return Cat(node >> 21 & 15, ".", node >> 9 & 4095, ".", node & 511);
}

bool IsWithin(std::string_view path, std::string_view ancestor) {
  return path.starts_with(ancestor) &&
         (path.size() == ancestor.size() || path[ancestor.size()] == '/');
}

}  // namespace kiwicheck
