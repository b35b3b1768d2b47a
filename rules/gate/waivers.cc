#include "rules/gate/waivers.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/support/hash.h"

namespace kiwicheck {

namespace {

enum Bucket : uint8_t { kImage, kStart };

constexpr uint64_t kMostComparisons = 1'000'000;
// The index counts positions in these units, of about a metre.
constexpr double kUnitsOfDegree = 100'000;

Place UnitsOf(double latitude, double longitude) {
  return {std::llround(longitude * kUnitsOfDegree), std::llround(latitude * kUnitsOfDegree)};
}

// Adds the box around a waiver's circle. A box that crosses 180 degrees is added on both sides.
void AddCircle(const Position& centre, double metres, uint32_t number,
               std::deque<NumberedGround>& circles) {
  const Place reach =
      UnitsOf(metres / kMetresPerDegree, metres / MetresPerDegreeEast(centre.latitude));
  for (const double turn : {-360, 0, 360}) {
    const Box box =
        Box::At(UnitsOf(centre.latitude, centre.longitude + turn)).Widened(reach + Place{2, 2});
    if (box.low.x <= UnitsOf(0, 180).x && box.high.x >= UnitsOf(0, -180).x)
      circles.push_back({{0, box}, number});
  }
}

uint64_t BucketOfStart(std::string_view start) {
  return HashOfNumbers(kStart, std::hash<std::string_view>()(start));
}

// What every text that the pattern matches starts with.
std::string StartOf(const RE2& pattern) {
  std::string least;
  std::string most;
  if (!pattern.PossibleMatchRange(&least, &most, 128)) return "";
  return {least.begin(), std::ranges::mismatch(least, most).in1};
}

// How much a path looks like a pattern: what they share at their starts and at their ends.
size_t Likeness(std::string_view path, std::string pattern) {
  std::erase(pattern, '\\');
  return static_cast<size_t>(
      (std::ranges::mismatch(path, pattern).in1 - path.begin()) +
      (std::mismatch(path.rbegin(), path.rend(), pattern.rbegin(), pattern.rend()).first -
       path.rbegin()));
}

std::optional<uint32_t> ImageIdOf(const Finding& finding) {
  const std::optional<Locus::Image> image = finding.path.locus().image;
  return image ? std::optional(image->id) : std::nullopt;
}

bool NamesNodeByNumber(const Waiver& waiver) {
  static const RE2 kNumber(R"((?:^|[^-])node:\W*\d)");
  return waiver.path != nullptr && RE2::PartialMatch(waiver.path->pattern(), kNumber);
}

}  // namespace

Waivers::Waivers(const Policy& policy, absl::CivilDay today)
    : in_release_(policy.waivers.size()), starts_(policy.waivers.size()) {
  std::deque<NumberedGround> circles;
  for (const Waiver& waiver : policy.waivers) {
    WaiverOutcome& outcome =
        outcomes_.emplace_back(WaiverOutcome{&waiver, waiver.expires.value_or(today) < today});
    outcome.names_node = NamesNodeByNumber(waiver);
    const auto number = static_cast<uint32_t>(outcomes_.size() - 1);
    if (!Index(number) && waiver.near) AddCircle(*waiver.near, waiver.within, number, circles);
  }
  circles_ = SpatialIndex(std::move(circles));
  if (!loose_.empty()) {
    RE2::Options options(RE2::Quiet);
    options.set_max_mem(64 << 20);
    loose_set_ = std::make_unique<RE2::Set>(options, RE2::ANCHOR_BOTH);
    const auto add = [this](uint32_t number) {
      return loose_set_->Add(outcomes_[number].waiver->path->pattern(), nullptr) >= 0;
    };
    if (!std::ranges::all_of(loose_, add) || !loose_set_->Compile()) loose_set_.reset();
  }
  SetRelease({});
}

bool Waivers::Index(uint32_t number) {
  constexpr double kMostNarrow = 500;  // A wider circle tells less than a path or an image.
  const Waiver& waiver = *outcomes_[number].waiver;
  for (const RuleId rule : waiver.rules) {
    concerned_[rule] = true;
    if (waiver.path != nullptr) with_path_[rule].push_back(number);
  }
  if (waiver.path != nullptr) starts_[number] = StartOf(*waiver.path);
  const std::string_view steps = FolderOf(starts_[number]);
  if (waiver.near && waiver.path == nullptr && !waiver.image) {
    round_.push_back(number);
  } else if (waiver.near && waiver.within <= kMostNarrow) {
    return false;
  } else if (steps.find("parcel:") != std::string_view::npos) {
    depths_.insert(static_cast<size_t>(std::ranges::count(steps, '/')));
    buckets_[BucketOfStart(steps)].push_back(number);
  } else if (waiver.image) {
    buckets_[HashOfNumbers(kImage, *waiver.image)].push_back(number);
  } else {
    (waiver.path != nullptr ? loose_ : plain_).push_back(number);
  }
  return true;
}

CircleCounter& Waivers::CounterOf(RuleId rule) {
  if (const auto found = counters_.find(rule.index()); found != counters_.end())
    return found->second;
  std::vector<CircleCounter::Circle> circles;
  for (const uint32_t number : round_) {
    const Waiver& waiver = *outcomes_[number].waiver;
    if (waiver.near && in_release_[number] && std::ranges::count(waiver.rules, rule) > 0)
      circles.push_back({*waiver.near, waiver.within, number, !outcomes_[number].expired});
  }
  return counters_.try_emplace(rule.index(), std::move(circles)).first->second;
}

void Waivers::SetRelease(std::span<const std::string> paths) {
  for (const uint32_t number : plain_) {
    for (const RuleId rule : outcomes_[number].waiver->rules)
      outcomes_[number].matches += in_release_[number] ? findings_[rule] : 0;
  }
  findings_ = {};
  for (auto& counter : std::exchange(counters_, {})) {
    for (const CircleCounter::Circle& circle : std::move(counter.second).Finish())
      outcomes_[circle.number].matches += circle.count;
  }
  for (size_t i = 0; i < outcomes_.size(); ++i) {
    const SharedPattern& release = outcomes_[i].waiver->release;
    in_release_[i] = release == nullptr || MatchesPathOrAbove(*release, paths);
    outcomes_[i].release_checked |= release != nullptr && in_release_[i];
  }
  first_plain_ = {};
  for (const uint32_t number : plain_) {
    for (const RuleId rule : outcomes_[number].waiver->rules) {
      if (in_release_[number] && !outcomes_[number].expired && !first_plain_[rule])
        first_plain_[rule] = number;
    }
  }
}

void Waivers::Collect(uint64_t key) {
  if (const auto found = buckets_.find(key); found != buckets_.end())
    candidates_.insert(candidates_.end(), found->second.begin(), found->second.end());
}

void Waivers::CollectByPath(const std::string& path) {
  size_t depth = 0;
  for (size_t end = path.find('/'); end != std::string::npos; end = path.find('/', end + 1)) {
    if (depths_.contains(++depth))
      Collect(BucketOfStart(std::string_view(path).substr(0, end + 1)));
  }
  std::vector<int> matched;
  RE2::Set::ErrorInfo error = {RE2::Set::kNotCompiled};
  if (loose_set_ != nullptr) loose_set_->Match(path, &matched, &error);
  if (error.kind != RE2::Set::kNoError)
    candidates_.insert(candidates_.end(), loose_.begin(), loose_.end());
  for (const int index : matched) candidates_.push_back(loose_[static_cast<size_t>(index)]);
}

void Waivers::NoteNearest(uint32_t number, const std::string& path) {
  WaiverOutcome& outcome = outcomes_[number];
  if (outcome.matches > 0 || !in_release_[number]) return;
  const size_t likeness = Likeness(path, outcome.waiver->path->pattern());
  if (outcome.nearest.empty() || likeness > outcome.likeness)
    std::tie(outcome.nearest, outcome.likeness) = std::pair(path, likeness);
}

bool Waivers::Matches(uint32_t number, const Finding& finding, std::string& path) {
  const Waiver& waiver = *outcomes_[number].waiver;
  if (!in_release_[number] || std::ranges::count(waiver.rules, finding.rule) == 0 ||
      (waiver.image && ImageIdOf(finding) != waiver.image))
    return false;
  if (waiver.near && !(finding.position && finding.position->of_node &&
                       MetresBetween(*waiver.near, *finding.position) <= waiver.within))
    return false;
  return waiver.path == nullptr ||
         (path.starts_with(starts_[number]) && RE2::FullMatch(path, *waiver.path));
}

const Waiver* Waivers::Apply(const Finding& finding, std::string& path) {
  const RuleId rule = finding.rule;
  if (!concerned_[rule]) return nullptr;
  ++findings_[rule];
  candidates_.clear();
  if (finding.position) {
    const Place at =
        UnitsOf(finding.position->latitude, std::remainder(finding.position->longitude, 360));
    circles_.ForEachMeeting({0, Box::At(at)}, [this](const NumberedGround& circle) {
      candidates_.push_back(static_cast<uint32_t>(circle.number));
    });
  }
  if (const std::optional<uint32_t> image = ImageIdOf(finding))
    Collect(HashOfNumbers(kImage, *image));
  if (!with_path_[rule].empty()) {
    if (path.empty()) path = finding.path.Text();
    CollectByPath(path);
  }

  std::optional<uint32_t> first = first_plain_[rule];
  if (!round_.empty() && finding.position && finding.position->of_node) {
    if (const std::optional<uint32_t> number = CounterOf(rule).Add(*finding.position))
      first = std::min(first.value_or(*number), *number);
  }
  for (const uint32_t number : candidates_) {
    if (!Matches(number, finding, path)) continue;
    WaiverOutcome& outcome = outcomes_[number];
    if (++outcome.matches == 1 && outcome.names_node && finding.position &&
        finding.position->of_node)
      outcome.near = finding.position;
    if (!outcome.expired) first = std::min(first.value_or(number), number);
  }
  if (comparisons_[rule] < kMostComparisons) {
    comparisons_[rule] += with_path_[rule].size();
    for (const uint32_t number : with_path_[rule]) NoteNearest(number, path);
  }
  return first ? outcomes_[*first].waiver : nullptr;
}

std::vector<WaiverOutcome> Waivers::Finish() && {
  SetRelease({});
  return std::move(outcomes_);
}

}  // namespace kiwicheck
