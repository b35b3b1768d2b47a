// One small release, with each field in turn at the values where decoders go wrong.

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "corpus/suite/case.h"
#include "corpus/suite/plan.h"

namespace kiwicorpus {
namespace {

constexpr uint32_t kEast = 2;

// Each frame ends with another structure, and has no slack: a read past that structure is a read
// past the frame.
Plan SweptPlan() {
  Plan plan;
  plan.recipe.block_side = 3;
  plan.recipe.form = {4, 0};
  plan.parcels.clear();
  const auto with = [](std::vector<Image> images) {
    Parcel parcel = SmallParcel();
    parcel.pattern = {.sets = {{Pattern::kHeadTable, Pattern::kHeadTable + 1}},
                      .tables = {{{0x14479E, 0xF0E0D0}}, {{0x0A2450, 0xC8CCD2}}},
                      .images = std::move(images)};
    return parcel;
  };
  Image shapes = VectorImage(
      {{true, {2, 3}, {{4, 0}, {0, 5}, {-4, -5}}, 1, 7}, {false, {4, 6}, {{9, 3}, {2, -2}}}});
  Image arrow = shapes;
  arrow.route = Route{{16, 2}, {{0, 10}, {5, 6}}};
  Image sign = FilledImage(5, 3);
  sign.runs = {{1, 7}, {0, 8}};

  Parcel first = with({sign, arrow});
  first.roads.links[0].nodes[1].bends = {{100, 40}};
  first.roads.Add(RoadThrough({{2400, 2000}, {2400, 900}}, 1));
  first.roads.links.back().nodes[0].bends = {{-9, -90}};
  first.records[0].names[0].points.push_back(
      {"EAST", {{{0, 0, 2}}, {{0, 0, 3}, 0}, {{0, 0, 0}, 1, kEast}}});
  first.records[0].tables[1] = {2, 2};
  first.records.push_back({{0, 1, 1}});
  plan.Add({{0, 0}}, first);
  plan.Add({{1, 0}}, with({shapes}));
  plan.Add({{2, 0}}, with({sign}));
  Parcel signs = SmallParcel();
  signs.guidance_last = true;
  plan.Add({.slot = {0, 1}, .part = 0, .own_scale = true}, with({}));
  plan.Add({.slot = {0, 1}, .part = 1, .own_scale = true}, signs);
  return plan;
}

class Sweep {
 public:
  explicit Sweep(const Plan& plan) : marks_(plan.Write(store_)) {
    for (const char* start : {"management.size", "map.size", "frame.size", "block.type"}) {
      for (const Mark& mark : marks_.at(start)) ends_.insert(mark.at);
    }
    ends_.insert(store_.Size(0));
  }

  const Marks& marks() const { return marks_; }
  const MemoryStore& store() const { return store_; }

  void AddCases(const WriterField& field, std::vector<Case>& cases) const {
    const std::vector<Mark>& all = marks_.find(field.word)->second;
    for (const size_t place : PlacesOf(field, all)) {
      const uint64_t old = field.Get(store_, all[place]);
      std::set<uint64_t> values = {0, old - 1, old + 1, field.max(), SiblingOf(field, all, place)};
      // One word is too little for any header, and all ones only says that something is absent.
      // With the top bit, twice the value wraps.
      if (field.role == Role::kWords)
        values.insert({1, field.max() - 1, old | (field.max() / 2 + 1)});
      for (const uint64_t value : values) {
        if (value != old && value <= field.max()) cases.push_back(CaseOf(field, all[place], value));
      }
    }
  }

 private:
  // The field's first place, the one nearest to the end of its frame, and each frame's last if
  // that is near the end too.
  std::set<size_t> PlacesOf(const WriterField& field, const std::vector<Mark>& all) const {
    constexpr uint64_t kNear = 24;
    const auto end_of = [&](size_t i) { return *ends_.upper_bound(all[i].at); };
    const auto left = [&](size_t i) { return end_of(i) - all[i].at; };
    size_t nearest = 0;
    std::set<size_t> places = {0};
    for (size_t i = 0; i < all.size() && field.role != Role::kFree; ++i) {
      if (left(i) < left(nearest)) nearest = i;
      const bool is_last = i + 1 == all.size() || end_of(i + 1) != end_of(i);
      // All map frames end alike.
      if (is_last && left(i) <= kNear && field.section != Section::kRoads) places.insert(i);
    }
    places.insert(nearest);
    // These hold different things in turn: the sub-frames, and the roads on an exit's way.
    const size_t turns = field.word.starts_with("subframe.") || field.word == "node.pointer" ? 4
                         : field.word.starts_with("part.") || field.word == "connected.node" ? 3
                                                                                             : 0;
    for (size_t i = 0; i < turns; ++i) places.insert(i);
    return places;
  }

  // The next other value that the field has anywhere.
  uint64_t SiblingOf(const WriterField& field, const std::vector<Mark>& all, size_t place) const {
    const uint64_t old = field.Get(store_, all[place]);
    for (size_t i = 1; i < all.size(); ++i) {
      const uint64_t other = field.Get(store_, all[(place + i) % all.size()]);
      if (other != old && other != field.max()) return other;
    }
    return old;
  }

  Case CaseOf(const WriterField& field, const Mark& mark, uint64_t value) const {
    const std::string name(field.name);
    Case one = {"sweep/" + name + "/" + Decimal(value) + "-at-" + Decimal(mark.at),
                name + " at byte " + Decimal(mark.at) + " is " + Decimal(value) + " in place of " +
                    Decimal(field.Get(store_, mark)) + ".",
                Kind::kRelease, field.section};
    one.store = store_;
    field.Set(one.store, mark, value);
    if (field.role == Role::kFree) one.MustDecode(marks_);
    if (field.role == Role::kClaim && value == field.max()) one.must = Must::kReject;
    return one;
  }

  MemoryStore store_;
  Marks marks_;
  std::set<uint64_t> ends_;  // Of the frames and blocks.
};

// Writes the value into a field's place, which is counted from 0.
struct Change {
  std::string_view field;
  size_t place;
  uint64_t value;
};

Case Special(const Plan& plan, const std::string& name, const std::string& about, Section section,
             const std::vector<Change>& changes = {}) {
  Case one = {"sweep/" + name, about, Kind::kRelease, section};
  const Marks marks = plan.Write(one.store);
  for (const Change& change : changes) {
    const WriterField& field = FieldNamed(change.field);
    field.Set(one.store, marks.find(field.word)->second.at(change.place), change.value);
  }
  return one;
}

// The ring of 0.0.2, 0.1.0 and 1.0.0 leads from its last node back to its second. The signs make a
// decoder walk it: for its length, for a late member, and for a node that it does not hold.
Case EndlessRing() {
  Plan plan = SweptPlan();
  plan.parcel().records.push_back(
      {{0, 0, 2}, {{{{.name = "LATE", .nodes = {}, .link_string = 14}}}}});
  plan.parcel().records[0].names[0].points.push_back({"LOST", {{{0, 0, 2}}, {{0, 1, 1}}}});
  std::reverse(plan.parcel().records[0].names[0].points.begin(),
               plan.parcel().records[0].names[0].points.end());
  return Special(plan, "endless/ring",
                 "A ring of same-node pointers that never returns to its start.", Section::kRoads,
                 {{"pointer.link", 6, 1}, {"pointer.node", 6, 0}});
}

// The first slot of a nested record leads to that record again.
Case NestedInItself(const Sweep& sweep, bool guidance) {
  Case one = {std::string("sweep/endless/") + (guidance ? "guidance" : "map") + "-parcel-in-itself",
              "A part of a divided parcel is that divided parcel."};
  one.store = sweep.store();
  const size_t list = guidance ? 1 : 0;
  const uint64_t offset = one.store.Word(sweep.marks().at("nested.offset")[list]);
  one.store.SetWord({sweep.marks().at("nested.type")[list].at + 4, 6}, offset << 16);
  return one;
}

// No entry that the frame does hold makes a decoder give up first.
Case EntriesPastFrame() {
  Plan plan;
  plan.parcel().records.clear();
  return Special(plan, "entries-past-frame",
                 "The level counts more sub-frames than an almost empty frame has room for.",
                 Section::kFrame, {{"level.extended", 1, 15}});
}

// The level has one slot, so each side is the edge of the map.
Case OffTheEdge(uint32_t side) {
  Plan plan;
  const Step edge = {(1 + kSides[side].x) * kSlotUnits / 2, (1 + kSides[side].y) * kSlotUnits / 2};
  plan.parcel().roads = {};
  plan.parcel().roads.Add(RoadThrough({{900, 900}, {1200, 1900}, edge}));
  plan.parcel().records[0].names[0].points[0].nodes = {{{0, 0, 2}, 0}, {{0, 0, 0}, 1, side}};
  return Special(plan, "off-the-map/" + Decimal(side),
                 "An exit leaves the map at side " + Decimal(side) + ".", Section::kRoads);
}

}  // namespace

std::vector<Case> SweepCases() {
  const Plan plan = SweptPlan();
  const Sweep sweep(plan);
  Plan extended = plan;
  extended.recipe.form.extended = 1;
  extended.parcel().records[0].extended_offset = 2;

  std::vector<Case> cases = {
      Special(plan, "unchanged", "The release that this folder changes.", Section::kManagement)};
  cases[0].MustDecode(sweep.marks());
  for (const WriterField& field : WriterFields()) {
    // An extended frame would be the last of every frame, so only its own field gets one.
    (field.name == "extended_data.offset" ? Sweep(extended) : sweep).AddCases(field, cases);
  }
  cases.insert(
      cases.end(),
      {EndlessRing(), EntriesPastFrame(), NestedInItself(sweep, false), NestedInItself(sweep, true),
       Special(plan, "run-past-image", "The first run has more dots than its image.",
               Section::kImages, {{"run.length", 0, 99}})});
  for (uint32_t side = 0; side < kSides.size(); ++side) cases.push_back(OffTheEdge(side));
  return cases;
}

}  // namespace kiwicorpus
