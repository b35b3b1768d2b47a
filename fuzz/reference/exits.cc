#include "fuzz/reference/exits.h"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace reference {

namespace {

// The lower node of the link that leaves a node in this way, if there is such a link.
std::optional<Member> LinkFrom(Member node, Number way) {
  node.number -= way == 2 ? 1 : 0;
  if ((way != 1 && way != 2) || node.number < 0 || node.number + 1 >= node.road->count)
    return std::nullopt;
  return node;
}

bool IsClosed(const Readings& readings, const Member& link, Number way) {
  const Number code = readings.one_way_codes[static_cast<size_t>(link.node().one_way)];
  return code != 0 && code != way;
}

bool IsRing(const Member& member) {
  const std::vector<RoadNode>& nodes = member.road->nodes;
  return nodes.size() > 1 && nodes.front().stored == nodes.back().stored;
}

bool Meet(const Member& one, const Member& other) {
  return std::max(std::abs(one.place()[0] - other.place()[0]),
                  std::abs(one.place()[1] - other.place()[1])) <=
         (one.parcel == other.parcel ? 0 : 2);
}

}  // namespace

Spot Member::place() const {
  const Spot origin = parcel->own_scale ? Spot{} : parcel->first;
  return {origin[0] * 4096 + node().stored[0], origin[1] * 4096 + node().stored[1]};
}

Member Exits::Find(const Parcel& parcel, Number word, bool may_be_code) const {
  auto index = static_cast<size_t>(Bits(word, 24, 21));
  if (may_be_code && classes_are_codes_) {
    const auto found = std::ranges::find(atlas_.class_codes, Bits(word, 24, 21));
    index = found == atlas_.class_codes.end()
                ? 99
                : static_cast<size_t>(found - atlas_.class_codes.begin());
  }
  const auto link = static_cast<size_t>(Bits(word, 20, 9));
  const bool has_road = index < parcel.classes.size() && link < parcel.classes[index].size();
  return {&parcel, has_road ? &parcel.classes[index][link] : nullptr, Bits(word, 8, 0)};
}

bool Exits::IsSound(const Member& member) {
  if (member.road->state == Road::kUnfit && !std::exchange(roads_reported_, true))
    findings_.emplace("REF005", member.road->at);
  return member.road->state == Road::kSound;
}

bool Exits::IsOnBorder(const Member& member) const {
  bool near = Bits(data_.At(member.node().connection, 4), 29, 29) == 1;
  for (size_t axis = 0; axis < 2 && !member.parcel->own_scale; ++axis) {
    for (const Spot edge : {member.parcel->low, member.parcel->high})
      near |= std::abs(member.place()[axis] - edge[axis]) <= 2;
  }
  return near;
}

void Exits::Record(Number at) {
  own_.reset();
  if (Bits(data_.At(at + 4, 4), 20, 9) == 4095) return;
  const Member member = Find(home_, data_.At(at + 4, 4), true);
  if (member.Exists()) {
    own_ = member;
    ++records_found;
  } else {
    findings_.emplace("REF001", at + 4);
  }
}

void Exits::Approach(Number at) {
  const Number way = Bits(data_.At(at, 2), 15, 14);
  if (!own_) return;
  const Member own = *own_;
  const bool off_end =
      (way == 1 && own.number == 0) || (way == 2 && own.number == own.road->count - 1);
  if (off_end && IsSound(own) && !IsOnBorder(own) && !IsRing(own)) findings_.emplace("EXT006", at);
  approach_ = own.road->state == Road::kSound ? LinkFrom(own, 3 - way) : std::nullopt;
  approach_way_ = way;
  if (approach_ && IsClosed(readings_, *approach_, way)) findings_.emplace("EXT007", at);
}

std::optional<Member> Exits::Start(Number at, bool& leaves) {
  const Number identification = Bits(data_.At(at, 2), 11, 8);
  if (!own_ || identification == 15) return std::nullopt;
  const Member own = *own_;
  if (!IsSound(own)) return std::nullopt;
  Member member = own;
  for (Number i = 0; i < identification; ++i) {
    const Number word = data_.At(member.node().connection, 4);
    leaves = Bits(word, 29, 29) == 1;
    if (leaves) return std::nullopt;
    const Member next = Find(home_, word, false);
    if (Bits(word, 24, 0) == 0x1FFFFFF || next == own) {
      findings_.emplace("EXT001", at);
      return std::nullopt;
    }
    if (next.Exists() && !IsSound(next)) return std::nullopt;
    if (!next.Exists() || next.place() != member.place()) {
      if (!std::exchange(roads_reported_, true))
        findings_.emplace("REF005", member.node().connection);
      return std::nullopt;
    }
    member = next;
  }
  return member;
}

// The places of the next nodes in the allowed ways, at most so many in each.
std::vector<Spot> Exits::Ahead(Number most) const {
  std::vector<Spot> places;
  for (const Number step : {1, -1}) {
    const bool allowed = (ways_ & (step == 1 ? 1 : 2)) != 0;
    for (Number i = here_.number + step;
         allowed && i >= 0 && i < here_.road->count && std::abs(i - here_.number) <= most;
         i += step)
      places.push_back(Member{here_.parcel, here_.road, i}.place());
  }
  return places;
}

Exits::Step Exits::Into(const Parcel& parcel, Number word) const {
  if (parcel.state != Parcel::kRoads) return {parcel.state == Parcel::kVoid ? kVoid : kUnknown, {}};
  if (parcel.own_scale && &parcel != here_.parcel) return {kUnknown, {}};
  const Member member = Find(parcel, word, true);
  if (!member.Exists()) return {kDangling, member};
  if (member.road->state != Road::kSound) return {kUnsound, member};
  const bool across = &parcel != here_.parcel;
  const auto among = [across](const Member& one, const std::vector<Spot>& places) {
    return std::ranges::any_of(places, [&](Spot place) {
      return std::max(std::abs(place[0] - one.place()[0]), std::abs(place[1] - one.place()[1])) <=
             (across ? 2 : 0);
    });
  };
  std::vector<Spot> allowed = Ahead(1);
  allowed.push_back(here_.place());
  if (among(member, allowed)) return {kFollows, member};
  const bool by_its_ends = among({&parcel, member.road, 0}, allowed) ||
                           among({&parcel, member.road, member.road->count - 1}, allowed);
  return {among(member, Ahead(9999)) || (across && by_its_ends) ? kSkips : kElsewhere, member};
}

// The best of the parcels that lie on the word's side of `base` and touch the place.
Exits::Step Exits::Across(const Parcel& base, Spot place, Number word) {
  constexpr Spot kSides[] = {{0, 1}, {1, 1}, {1, 0}, {1, -1}, {0, -1}, {-1, -1}, {-1, 0}, {-1, 1}};
  const Spot side = Bits(word, 28, 28) == 1 ? kSides[Bits(word, 27, 25)] : Spot{};
  Step best = {kNotOnBorder, {}};
  // Each unit is a square, named by its south-west corner.
  for (Number cell = 0; cell < 36; ++cell) {
    const Spot unit = {place[0] + cell % 6 - 3, place[1] + cell / 6 - 3};
    bool fits = true;
    for (size_t axis = 0; axis < 2; ++axis) {
      fits &= (unit[axis] < base.low[axis]     ? -1
               : unit[axis] >= base.high[axis] ? 1
                                               : 0) == side[axis];
    }
    const Step step = fits ? Into(atlas_.At(unit), word) : best;
    if (step.first > best.first) best = step;
  }
  return best;
}

// Reading 16.
Exits::Step Exits::Take(Number before, Number word) {
  const auto side = [](Number node) { return Bits(node, 28, 28) == 1 ? Bits(node, 27, 25) : -1; };
  if (!readings_.outside_of_record)
    return side(word) < 0 ? Into(*here_.parcel, word) : Leave(*here_.parcel, word);
  if (side(word) != side(before)) return Leave(home_, word);
  const Step stays = Into(*here_.parcel, word);
  if (stays.first == kFollows || here_.parcel == &home_) return stays;
  const Step leaves = Leave(home_, word);
  return leaves.first > stays.first ? leaves : stays;
}

Exits::Step Exits::Leave(const Parcel& base, Number word) {
  if (here_.parcel->own_scale) return {kUnknown, {}};
  std::vector<Spot> allowed = Ahead(1);
  allowed.push_back(here_.place());
  Step best = {kNotOnBorder, {}};
  for (const Spot& place : allowed) {
    if (const Step step = Across(base, place, word); step.first > best.first) best = step;
  }
  for (const Spot& place : best.first == kNotOnBorder ? Ahead(9999) : std::vector<Spot>()) {
    if (const Step step = Across(base, place, word); step.first >= kSkips)
      return {kSkips, step.second};
  }
  return best;
}

Number Exits::WayTo(const Member& member) const {
  if (Meet(here_, member)) return 0;
  Number ways = 0;
  for (const Number way : {1, 2}) {
    const Member next = {here_.parcel, here_.road, here_.number + (way == 1 ? 1 : -1)};
    if ((ways_ & way) != 0 && LinkFrom(here_, way) && Meet(next, member)) ways += way;
  }
  return ways % 3;
}

void Exits::Course(const std::vector<Leg>& legs, Number last_way_at) {
  std::vector<std::pair<Member, Number>> used;
  if (approach_) used.emplace_back(*approach_, approach_way_);
  std::map<std::string, Number> first;
  for (const Leg& leg : legs) {
    const std::optional<Member> link = LinkFrom(leg.from, leg.way);
    if (!link) continue;
    if ((!used.empty() && used.back() == std::pair(*link, 3 - leg.way)) ||
        std::ranges::count(used, std::pair(*link, leg.way)) > 0)
      first.emplace("EXT008", leg.way_at);
    used.emplace_back(*link, leg.way);
    if (IsClosed(readings_, *link, leg.way)) first.emplace("EXT007", leg.way_at);
  }
  if (ways_ == 0 && !IsOnBorder(here_)) first.emplace("EXT009", last_way_at);
  for (const auto& [code, at] : first) findings_.emplace(code, at);
}

void Exits::Point(Number at) {
  std::vector<Leg> legs;
  bool skips = false;
  bool left_home = false;
  const std::optional<Member> start = Start(at, left_home);
  bool walking = start.has_value();
  here_ = start.value_or(Member());
  ways_ = Bits(data_.At(at, 2), 7, 6) == 0 ? 3 : Bits(data_.At(at, 2), 7, 6);
  Number last_way_at = at;
  for (Number node = at + 6; node < at + 6 + 6 * data_.At(at + 2, 1); node += 6) {
    const Number word = data_.At(node, 4);
    const bool invalid = Bits(word, 20, 9) == 4095;
    left_home |= Bits(word, 28, 28) == 1 && word != 0xFFFFFFFF;
    walking &= !invalid && Bits(data_.At(node + 4, 2), 15, 14) != 3;
    if (!walking) {
      if (!left_home && !invalid && !Find(home_, word, true).Exists())
        findings_.emplace("REF002", node);
      continue;
    }
    const auto [outcome, member] = Take(node == at + 6 ? 0 : data_.At(node - 6, 4), word);
    constexpr const char* kCodes[] = {"EXT003", "EXT005", "REF002", "EXT003",
                                      nullptr,  nullptr,  "EXT004", nullptr};
    if (kCodes[outcome] != nullptr) findings_.emplace(kCodes[outcome], node);
    if (outcome == kUnsound) IsSound(member);
    walking = outcome >= kSkips;
    skips |= outcome == kSkips;
    if (outcome == kFollows) legs.push_back({here_, WayTo(member), last_way_at});
    here_ = member;
    ways_ = Bits(data_.At(node + 4, 2), 15, 14);
    last_way_at = node + 4;
  }
  if (!walking) return;
  const bool off_end =
      (ways_ == 1 || ways_ == 2) && Ahead(1).empty() && !IsOnBorder(here_) && !IsRing(here_);
  if (off_end) findings_.emplace("EXT002", last_way_at);
  followed += off_end ? 0 : 1;
  legs.push_back({here_, ways_, last_way_at});
  if (!off_end && !skips) Course(legs, last_way_at);
}

}  // namespace reference
