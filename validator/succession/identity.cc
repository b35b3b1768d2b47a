#include "validator/succession/identity.h"

#include <algorithm>
#include <charconv>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "rules/support/hash.h"
#include "rules/support/text.h"
#include "validator/succession/scanner.h"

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
  return TakeNumber(text, label, number) && number >= -kLargest && number <= kLargest;
}

std::optional<Place> TakePlace(std::string_view& text, std::string_view label) {
  Place place;
  return Take(text, label, place.x) && Take(text, ",", place.y) ? std::optional(place)
                                                                : std::nullopt;
}

// The step in the other release's grids. False if it needs no translation.
bool AppendTranslated(std::string& text, const Locus& locus, const Step& step,
                      const Translation& translation) {
  const std::string_view label = step.label;
  const int32_t level = locus.level.value_or(0);
  if (label == "parcel") {
    const std::optional<Place> slot = translation.SlotOf(level, {step.first, step.second});
    Append(text, "parcel:", slot ? Cat(slot->x, ",", slot->y) : "none");
  } else if (locus.block_set && (label == "block-set" || label == "block")) {
    const auto there = translation.BlockOf(level, *locus.block_set, locus.block.value_or(0));
    Append(text, label, ":", there ? Cat(label == "block" ? there->second : there->first) : "none");
  } else {
    return false;
  }
  return true;
}

}  // namespace

std::string BaselineKeyOf(const StoredPath& path, const std::optional<NodeSite>& site,
                          const Translation& translation) {
  const bool translates = !translation.changes_nothing();
  const Locus locus = path.locus();
  std::string text;
  text.reserve(128);
  for (const Step& step : path.steps()) {
    const std::string_view label = step.is_declared() ? "" : step.label;
    if (!text.empty()) text += '/';
    if (translates && locus.level && !step.is_declared() &&
        AppendTranslated(text, locus, step, translation))
      continue;
    if (step.form == Step::Form::kNode && site) {
      const NodeSite there = !locus.part ? translation.Of(locus.level.value_or(0), *site) : *site;
      if (locus.junction) Append(text, "junction/place:", there.place.x, ",", there.place.y);
      if (!locus.junction) AppendSite(text, there);
    } else if (label == "string") {
      Append(text, "string-of:", Hex(static_cast<uint32_t>(step.second)));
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
  if (parcel.empty() ||
      !(rest.starts_with("/guidance/place:") || rest.starts_with("/junction/place:")))
    return std::string(key);
  return Cat(parcel.substr(0, parcel.rfind('/')), rest);
}

bool IsAlsoPath(std::string_view key, int format) {
  const auto has = [key](std::string_view step) {
    return key.find(step) != std::string_view::npos;
  };
  return !has("/place:") && !has("/string-of:") && !has("image") && !has("/roads") &&
         (format > 1 || !has("node:"));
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
  where.is_junction = key.starts_with("/junction/");
  if (const std::optional<Place> place =
          TakePlace(key, where.is_junction ? "/junction/place:" : "/guidance/place:")) {
    const std::optional<Place> before = TakePlace(key, "/beside:");
    where.site = {*place, before, TakePlace(key, ";")};
    return where.FromLevelsCorner();
  }
  where.is_image = key.find("image-id:") != std::string_view::npos;
  where.is_numbered_node = key.find("/node:") != std::string_view::npos;
  return where;
}

Whereabouts Whereabouts::Of(const StoredPath& path, const std::optional<NodeSite>& site) {
  const Locus locus = path.locus();
  const auto place = [](const std::optional<GridPosition>& at) {
    return at ? std::optional(PlaceOf(*at)) : std::nullopt;
  };
  return Whereabouts{locus.level.value_or(0), place(locus.parcel), place(locus.part),         site,
                     locus.image.has_value(), locus.node && !site, locus.junction.has_value()}
      .FromLevelsCorner();
}

}  // namespace kiwicheck
