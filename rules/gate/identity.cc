#include "rules/gate/identity.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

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
std::string_view Through(std::string_view subject, std::string_view label) {
  const size_t at = subject.find(label);
  return at == std::string_view::npos ? ""
                                      : subject.substr(0, subject.find('/', at + label.size()));
}

// How many names at the ends of two paths are the same.
size_t CommonEnd(std::string_view a, std::string_view b) {
  const std::vector<std::string_view> first = Split(a, '/');
  const std::vector<std::string_view> second = Split(b, '/');
  return static_cast<size_t>(
      std::mismatch(first.rbegin(), first.rend(), second.rbegin(), second.rend(), SameIgnoringCase)
          .first -
      first.rbegin());
}

// The releases of one identity that are still to be matched.
struct Group {
  std::vector<size_t> known;
  std::vector<size_t> found;
};

class Matcher {
 public:
  Matcher(const std::vector<ReleaseKey>& known, const std::vector<ReleaseKey>& found)
      : known_(known), found_(found), matches_(found.size()) {}

  std::vector<std::optional<size_t>> Match() && {
    std::map<std::string_view, Group> groups;
    for (size_t i = 0; i < known_.size(); ++i) groups[known_[i].identity].known.push_back(i);
    for (size_t i = 0; i < found_.size(); ++i) groups[found_[i].identity].found.push_back(i);
    // A release that is too broken to have an identity may be any that is left.
    Group rest = std::exchange(groups[ReleaseKey::kUnknown], {});
    for (auto& [identity, group] : groups) {
      Within(group);
      rest.known.insert(rest.known.end(), group.known.begin(), group.known.end());
    }
    Within(rest);
    return std::move(matches_);
  }

 private:
  // Comparing the ends of paths takes a step for each pair.
  static constexpr size_t kMostPairs = 1 << 16;

  void Within(Group& group) {
    if (group.known.size() == 1 && group.found.size() == 1)
      matches_[group.found[0]] = group.known[0];
    std::multimap<std::string_view, size_t> by_path;
    for (const size_t i : group.known) by_path.emplace(known_[i].path, i);
    for (const size_t i : group.found) {
      const auto same = by_path.lower_bound(found_[i].path);
      if (same == by_path.end() || same->first != found_[i].path) continue;
      matches_[i] = same->second;
      by_path.erase(same);
    }
    DropMatched(group);
    if (group.known.size() * group.found.size() > kMostPairs) return;
    // The folder around them may have a new name, such as that of the year.
    for (const size_t i : group.found) {
      const std::optional<size_t> best =
          Best(group.known, [&](size_t k) { return Likeness(k, i); });
      if (best && Best(group.found, [&](size_t f) { return Likeness(*best, f); }) == i)
        matches_[i] = best;
    }
    DropMatched(group);
  }

  size_t Likeness(size_t known, size_t found) const {
    return CommonEnd(known_[known].path, found_[found].name);
  }

  // The one with the highest score, if that takes in more than the file's name and is no tie.
  template <typename Score>
  static std::optional<size_t> Best(const std::vector<size_t>& candidates, Score score) {
    std::optional<size_t> best;
    size_t highest = 1;
    for (const size_t candidate : candidates) {
      const size_t points = score(candidate);
      if (points >= highest) best = points > highest ? std::optional(candidate) : std::nullopt;
      highest = std::max(highest, points);
    }
    return best;
  }

  void DropMatched(Group& group) const {
    std::set<std::optional<size_t>> taken;
    for (const size_t i : group.found) taken.insert(matches_[i]);
    std::erase_if(group.known, [&](size_t i) { return taken.contains(i); });
    std::erase_if(group.found, [&](size_t i) { return matches_[i].has_value(); });
  }

  const std::vector<ReleaseKey>& known_;
  const std::vector<ReleaseKey>& found_;
  std::vector<std::optional<size_t>> matches_;
};

}  // namespace

std::string BaselineKeyOf(const StoredPath& path, const std::optional<NodeSite>& site) {
  std::string text;
  for (const Step& step : path.steps()) {
    const std::string_view label = step.label;
    if (!text.empty()) text += '/';
    if (step.form == Step::Form::kNode && site) {
      AppendSite(text, *site);
    } else if (label == "image") {
      Append(text, "image-id:", step.second);
    } else {
      step.AppendTo(text);
    }
    if (label == "roads") break;
  }
  return text;
}

std::string_view OwnerOf(std::string_view subject) {
  for (const std::string_view label : {"/beside:", "/node:", "/image-id:", "/part:", "/parcel:"}) {
    if (const std::string_view owner = Through(subject, label); !owner.empty()) return owner;
  }
  return {};
}

std::string_view ParcelOf(std::string_view subject) { return Through(subject, "/parcel:"); }

std::string WithoutParcelOfPlace(std::string_view subject) {
  const std::string_view parcel = ParcelOf(subject);
  const std::string_view rest = subject.substr(parcel.size());
  if (parcel.empty() || !rest.starts_with("/guidance/place:")) return std::string(subject);
  return Cat(parcel.substr(0, parcel.rfind('/')), rest);
}

std::vector<std::optional<size_t>> MatchReleases(const std::vector<ReleaseKey>& known,
                                                 const std::vector<ReleaseKey>& found) {
  return Matcher(known, found).Match();
}

}  // namespace kiwicheck
