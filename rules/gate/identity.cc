#include "rules/gate/identity.h"

#include <algorithm>
#include <charconv>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "rules/support/hash.h"
#include "rules/support/text.h"

namespace kiwicheck {

namespace {

void AppendSite(std::string& text, const NodeSite& site) {
  Append(text, "place:", site.place.x, ",", site.place.y, "/beside:");
  if (site.before && site.after) {
    // A new compile may store the link string the other way round.
    const std::pair before(site.before->x, site.before->y);
    const std::pair after(site.after->x, site.after->y);
    const auto [low, high] = std::minmax(before, after);
    Append(text, low.first, ",", low.second, ";", high.first, ",", high.second);
  } else if (const std::optional<Place>& only = site.before ? site.before : site.after) {
    Append(text, only->x, ",", only->y);
  } else {
    text += "none";
  }
}

// Up to the end of the step that starts with `label`.
std::string_view Through(std::string_view key, std::string_view label) {
  const size_t at = key.find(label);
  return at == std::string_view::npos ? "" : key.substr(0, key.find('/', at + label.size()));
}

// Takes `label` and a number off a text.
bool Take(std::string_view& text, std::string_view label, int64_t& number) {
  constexpr int64_t kLargest = int64_t{1} << 40;  // Past every level's end.
  if (!text.starts_with(label)) return false;
  const auto [end, error] = std::from_chars(text.begin() + label.size(), text.end(), number);
  if (error != std::errc() || number < -kLargest || number > kLargest) return false;
  text.remove_prefix(static_cast<size_t>(end - text.begin()));
  return true;
}

std::optional<Place> TakePlace(std::string_view& text, std::string_view label) {
  Place place;
  return Take(text, label, place.x) && Take(text, ",", place.y) ? std::optional(place)
                                                                : std::nullopt;
}

// The step in the other release's grids. False if it needs no translation.
bool AppendTranslated(std::string& text, const StoredPath& path, const Step& step, int32_t level,
                      const Translation& translation) {
  const std::string_view label = step.label;
  const Step* const set = path.Find("block-set");
  if (label == "parcel") {
    const std::optional<Place> slot = translation.SlotOf(level, {step.first, step.second});
    Append(text, "parcel:", slot ? Cat(slot->x, ",", slot->y) : "none");
  } else if (set != nullptr && (&step == set || label == "block")) {
    const Step* const block = path.Find("block");
    const auto there = translation.BlockOf(level, set->first, block == nullptr ? 0 : block->first);
    Append(text, label, ":", there ? Cat(&step == set ? there->first : there->second) : "none");
  } else {
    return false;
  }
  return true;
}

}  // namespace

std::string BaselineKeyOf(const StoredPath& path, const std::optional<NodeSite>& site,
                          const Translation& translation) {
  const bool translates = !translation.changes_nothing() && path.Find("level") != nullptr;
  const int32_t level = translates ? path.Find("level")->first : 0;
  std::string text;
  text.reserve(128);
  for (const Step& step : path.steps()) {
    const std::string_view label = step.label;
    if (!text.empty()) text += '/';
    if (translates && AppendTranslated(text, path, step, level, translation)) continue;
    if (step.form == Step::Form::kNode && site) {
      AppendSite(text,
                 translates && path.Find("part") == nullptr ? translation.Of(level, *site) : *site);
    } else if (label == "image") {
      Append(text, "image-id:", step.second);
    } else {
      step.AppendTo(text);
    }
    if (label == "roads") break;
  }
  return text;
}

std::string_view OwnerOf(std::string_view key) {
  for (const std::string_view label : {"/beside:", "/node:", "/image-id:", "/part:", "/parcel:"}) {
    if (const std::string_view owner = Through(key, label); !owner.empty()) return owner;
  }
  return {};
}

std::string WithoutParcelOfPlace(std::string_view key) {
  const std::string_view parcel = Through(key, "/parcel:");
  const std::string_view rest = key.substr(parcel.size());
  if (parcel.empty() || !rest.starts_with("/guidance/place:")) return std::string(key);
  return Cat(parcel.substr(0, parcel.rfind('/')), rest);
}

uint64_t FingerprintOf(RuleId rule, std::string_view key_or_path) {
  return StableHash(Cat(rule->code, " ", key_or_path));
}

Whereabouts Whereabouts::FromLevelsCorner() const {
  if (!site || !part || !slot) return *this;
  const Place corner = Box::OfSlots(*slot).low;
  const auto moved = [corner](const std::optional<Place>& place) {
    return place ? std::optional(*place + corner) : std::nullopt;
  };
  Whereabouts where = *this;
  where.site = {site->place + corner, moved(site->before), moved(site->after)};
  return where;
}

Whereabouts Whereabouts::OfKey(std::string_view key) {
  constexpr int64_t kMostSlots = int64_t{1} << 24;
  Whereabouts where;
  if (int64_t level = 0; Take(key, "level:", level)) where.level = static_cast<int32_t>(level);
  where.slot = TakePlace(key, "/parcel:");
  if (where.slot && !Box{{}, {kMostSlots, kMostSlots}}.Holds(*where.slot)) return {};
  where.part = TakePlace(key, "/part:");
  if (const std::optional<Place> place = TakePlace(key, "/guidance/place:")) {
    const std::optional<Place> before = TakePlace(key, "/beside:");
    where.site = {*place, before, TakePlace(key, ";")};
    return where.FromLevelsCorner();
  }
  where.is_image = key.find("image-id:") != std::string_view::npos;
  where.is_numbered_node = key.find("/node:") != std::string_view::npos;
  return where;
}

Whereabouts Whereabouts::Of(const StoredPath& path, const std::optional<NodeSite>& site) {
  Whereabouts where;
  where.site = site;
  for (const Step& step : path.steps()) {
    const std::string_view label = step.label;
    if (label == "level") where.level = step.first;
    if (label == "parcel") where.slot = {step.first, step.second};
    if (label == "part") where.part = {step.first, step.second};
    where.is_image |= label == "image";
    where.is_numbered_node |= step.form == Step::Form::kNode && !site;
  }
  return where.FromLevelsCorner();
}

}  // namespace kiwicheck
