#include "rules/results/path.h"

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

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
  kiwicheck::Append(text, form == Form::kField ? "field:" : "", label);
  if (form == Form::kDeclared) {
    kiwicheck::Append(text, "#", first);
  } else if (form == Form::kNode) {
    kiwicheck::Append(text, ":", NodeText(static_cast<uint32_t>(first)));
  } else if (form == Form::kIndex || form == Form::kPair) {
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

Locus StoredPath::locus() const {
  using Number = std::optional<uint32_t> Locus::*;
  static constexpr std::pair<std::string_view, Number> kNumbers[] = {
      {"node", &Locus::node},           {"toward", &Locus::toward},
      {"point", &Locus::point},         {"connected", &Locus::connected},
      {"block-set", &Locus::block_set}, {"block", &Locus::block},
      {"class", &Locus::road_class},    {"link", &Locus::link},
      {"road-node", &Locus::road_node}, {"junction", &Locus::junction}};
  Locus locus;
  for (const Step& step : steps_) {
    if (step.form == Step::Form::kPlain || step.is_declared()) continue;
    const std::string_view label = step.label;
    const auto first = static_cast<uint32_t>(step.first);
    const auto second = static_cast<uint32_t>(step.second);
    if (step.form == Step::Form::kPair) {
      (label == "part" ? locus.part : locus.parcel) = GridPosition{first, second};
    } else if (label == "level") {
      locus.level = step.first;
    } else if (label == "image") {
      locus.image = {first, second};
    } else if (const auto* known =
                   std::ranges::find(kNumbers, label, [](const auto& row) { return row.first; });
               known != std::end(kNumbers)) {
      locus.*known->second = first;
    }
  }
  return locus;
}

std::string NodeText(uint32_t node) {
  return Cat(node >> 21 & 15, ".", node >> 9 & 4095, ".", node & 511);
}

bool IsWithin(std::string_view path, std::string_view ancestor) {
  return path.starts_with(ancestor) &&
         (path.size() == ancestor.size() || path[ancestor.size()] == '/');
}

}  // namespace kiwicheck
