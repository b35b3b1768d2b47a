#include "validator/succession/release_pairing.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/support/text.h"
#include "validator/succession/geometry.h"

namespace kiwicheck {

namespace {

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
    Group reshaped;
    for (auto& [identity, group] : groups) {
      Within(group);
      reshaped.known.insert(reshaped.known.end(), group.known.begin(), group.known.end());
      reshaped.found.insert(reshaped.found.end(), group.found.begin(), group.found.end());
    }
    ByOverlap(reshaped);
    rest.known.insert(rest.known.end(), reshaped.known.begin(), reshaped.known.end());
    Within(rest);
    return std::move(matches_);
  }

 private:
  // Comparing areas takes a step for each pair.
  static constexpr size_t kMostPairs = 1 << 22;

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
    ByEndOfPath(group);
    DropMatched(group);
  }

  // The folder around them may have a new name, such as that of the year. So two releases pair if
  // they alone share the last few names of their paths. The file's name is not enough.
  void ByEndOfPath(const Group& group) {
    static constexpr size_t kMostNames = 32;
    std::map<std::string, Group> by_end;
    const auto add = [&by_end](std::string_view path, std::vector<size_t> Group::* side,
                               size_t index) {
      const std::vector<std::string_view> names = Split(path, '/');
      for (size_t count = 2; count <= std::min(names.size(), kMostNames); ++count)
        (by_end[ToUpper(
             path.substr(static_cast<size_t>(names[names.size() - count].data() - path.data())))].*
         side)
            .push_back(index);
    };
    for (const size_t i : group.known) add(known_[i].path, &Group::known, i);
    for (const size_t i : group.found) add(found_[i].name, &Group::found, i);
    for (const auto& [end, sharing] : by_end) {
      if (sharing.known.size() == 1 && sharing.found.size() == 1)
        matches_[sharing.found[0]] = sharing.known[0];
    }
  }

  // Two releases of one identity are left only where their paths have not decided, so they stay.
  void ByOverlap(Group& group) {
    if (group.known.size() * group.found.size() > kMostPairs) return;

    // The same path counts most, then a like one, and then the share of the area in thousandths.
    const auto score = [&](size_t k, size_t f) -> size_t {
      const double overlap = known_[k].geometry.Overlap(found_[f].geometry);
      if (overlap <= 0 || known_[k].identity == found_[f].identity) return 0;
      const size_t path =
          known_[k].path == found_[f].path ? kMostPairs : std::max<size_t>(Likeness(k, f), 1);
      return path * 1024 + static_cast<size_t>(overlap * 1000);
    };
    for (const size_t i : group.found) {
      const std::optional<size_t> best = Best(group.known, [&](size_t k) { return score(k, i); });
      if (best && Best(group.found, [&](size_t f) { return score(*best, f); }) == i)
        matches_[i] = best;
    }
    DropMatched(group);
  }

  size_t Likeness(size_t known, size_t found) const {
    return CommonEnd(known_[known].path, found_[found].name);
  }

  // The one with the highest score, if that is above 1 and is no tie. A likeness of 1 is only the
  // file's name.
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

std::vector<std::optional<size_t>> MatchReleases(const std::vector<ReleaseKey>& known,
                                                 const std::vector<ReleaseKey>& found) {
  return Matcher(known, found).Match();
}

}  // namespace kiwicheck
