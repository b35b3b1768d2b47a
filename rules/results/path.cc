#include "rules/results/path.h"

#include "rules/text/text.h"

namespace kiwicheck {

void StoredPath::Append(const Path& path) {
  if (path.parent() != nullptr) Append(*path.parent());
  if (path.step().label != nullptr) steps_.at(size_++) = path.step();
}

std::string StoredPath::Text() const {
  std::string text;
  text.reserve(96);
  for (size_t i = 0; i < size_; ++i) {
    const Step& step = steps_[i];
    if (i > 0) text += '/';
    text += step.label;
    if (step.form == Step::Form::kPlain) continue;
    text += ':';
    text += step.form == Step::Form::kNode ? NodeText(static_cast<uint32_t>(step.first))
                                           : Cat(step.first);
    if (step.form == Step::Form::kPair) text += Cat(",", step.second);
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
