// A release, by default of one block of 8 x 8 slots, whose parcels a test lays out itself.

#ifndef KIWICHECK_TESTS_DECODER_TOWN_H_
#define KIWICHECK_TESTS_DECODER_TOWN_H_

#include <algorithm>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "corpus/writer/release_writer.h"
#include "fuzz/roundtrip.h"
#include "rules/support/text.h"

namespace kiwicheck {

// A link string through these places.
inline kiwicorpus::LinkString Through(const std::vector<kiwicorpus::Step>& places,
                                      uint32_t display_class = 0) {
  kiwicorpus::LinkString link = {display_class, {}};
  for (const kiwicorpus::Step& place : places) link.nodes.push_back({place});
  return link;
}

inline constexpr uint32_t kNone = 0;
inline constexpr uint32_t kForward = 1;
inline constexpr uint32_t kBackward = 2;
inline constexpr uint32_t kBoth = 3;
enum Side : uint8_t {
  kAbove,
  kUpperRight,
  kRight,
  kLowerRight,
  kBelow,
  kLowerLeft,
  kLeft,
  kUpperLeft
};

// A record with one guidance point.
inline kiwicorpus::BasicRecord Sign(kiwicorpus::Node node,
                                    const std::vector<kiwicorpus::ConnectedNode>& chain,
                                    uint32_t way = kForward, uint32_t identification = 0,
                                    uint32_t approach = kNone) {
  return {node, {{{{"TOWN", chain, 0, identification, way}}, approach}}};
}

struct Checked : FindingSink {
  void Add(Finding finding) override { findings.push_back(std::move(finding)); }

  // Each finding's code, then how each exit ended: "EXT004 followed", or "divided_parcel".
  // The rules about an exit's course are left to Course().
  std::string Summary() const {
    std::vector<std::string_view> words;
    words.reserve(findings.size());
    for (const Finding& finding : findings) {
      if (!IsOfCourse(finding)) words.push_back(finding.rule->code);
    }
    words.insert(words.end(), tally.seen[Subject::kFollowedExit], "followed");
    for (size_t i = 0; i < kUnchecked.size(); ++i) {
      if (!kUnchecked[i].exit_reason.empty())
        words.insert(words.end(), tally.unchecked.values[i], kUnchecked[i].exit_reason);
    }
    return Joined(words, " ");
  }

  // Each such finding's code and the last step of its path: "EXT008 connected-node:1".
  std::string Course() const {
    std::vector<std::string> words;
    for (const Finding& finding : findings) {
      const std::string path = finding.path.Text();
      if (IsOfCourse(finding))
        words.push_back(Cat(finding.rule->code, " ", path.substr(path.rfind('/') + 1)));
    }
    return Joined(words, ", ");
  }

  // The message of the first finding of that rule.
  std::string Words(std::string_view code) const {
    for (const Finding& finding : findings) {
      if (finding.rule->code == code) return finding.message.Text();
    }
    return "no such finding";
  }

  static bool IsOfCourse(const Finding& finding) {
    return finding.rule->family() == "EXT" && finding.rule->code >= "EXT007";
  }

  std::vector<Finding> findings;
  Tally tally;
};

inline Checked CheckStore(const kiwicorpus::MemoryStore& store, const FormatOptions& format = {},
                          kiwicorpus::Kind kind = kiwicorpus::Kind::kRelease) {
  Checked checked;
  Context context(format, {&checked});
  fuzz::Walk(context, fuzz::WrittenInput(store, kind));
  checked.tally = context.tally();
  return checked;
}

// The bytes of a list of slots in such a block.
inline constexpr uint64_t kListSize = uint64_t{8} * 8 * 6;

class Town {
 public:
  Town() {
    recipe.block_side = 8;
    recipe.set_side = 1;
    recipe.form.basic = 2;
  }

  // It has route guidance if it is given records.
  kiwicorpus::Parcel& Add(const kiwicorpus::Site& site,
                          const std::vector<kiwicorpus::LinkString>& links) {
    sites_.push_back(site);
    kiwicorpus::Parcel& parcel = parcels_.emplace_back();
    for (const kiwicorpus::LinkString& link : links) parcel.roads.Add(link);
    return parcel;
  }

  // Every parcel with guidance has its marks, under its number in the order added.
  void Write() {
    const auto parcel_at = [this](const kiwicorpus::Site& site) {
      const auto found = std::ranges::find_if(sites_, [&](const auto& other) {
        return other.slot == site.slot && other.part == site.part;
      });
      return parcels_[static_cast<size_t>(found - sites_.begin())];
    };
    kiwicorpus::Territory territory(
        static_cast<int>(recipe.block_side), 1, sets_side,
        [&](const kiwicorpus::Site& site) { return parcel_at(site).roads; });
    store = {};
    written = {};
    for (uint32_t i = 0; i < sites_.size(); ++i) {
      if (!parcels_[i].records.empty()) sites_[i].guided = i;
      written.parcel_marks[i];
      territory.Add(sites_[i]);
    }
    WriteRelease(store, recipe, territory, parcel_at, written);
  }

  Checked Check(const FormatOptions& format = {}) {
    Write();
    return CheckStore(store, format);
  }

  // After Write().
  kiwicorpus::Poker Poke(uint32_t parcel = 0) {
    return {{},
            store,
            recipe,
            written.marks,
            written.parcel_marks[parcel],
            written.parcel_marks[parcel + 1]};
  }

  fuzz::Files files() const { return fuzz::WrittenInput(store, kiwicorpus::Kind::kRelease); }
  ReleasePlan Plan() const {
    Context context;
    return fuzz::Walk(context, files()).plan;
  }

  // Bytes that have no mark.
  void Put(uint64_t at, size_t width, uint64_t value) {
    kiwicorpus::Builder out;
    out.Put(width, value);
    store.Write(0, at, out.bytes());
  }
  // Where the record of level 0 lies.
  uint64_t LevelAt() { return Poke().Find("management.size").at + 104; }

  int sets_side = 1;  // A block set has one block.
  kiwicorpus::Recipe recipe;
  kiwicorpus::MemoryStore store;
  kiwicorpus::Written written;

 private:
  std::vector<kiwicorpus::Site> sites_;
  std::deque<kiwicorpus::Parcel> parcels_;
};

// A parcel with one road and one bare record, in a release that has all four sub-frames.
inline kiwicorpus::Parcel& AddParcel(Town& town) {
  town.recipe.form.basic = 4;
  kiwicorpus::Parcel& parcel = town.Add({{1, 1}}, {Through({{5, 5}, {9, 9}, {20, 20}})});
  parcel.records = {{{0, 0, 0}}};
  return parcel;
}

}  // namespace kiwicheck

#endif  // KIWICHECK_TESTS_DECODER_TOWN_H_
