// Pairs the findings of one release with the entries of its section of a baseline: first by key,
// and then by record, by distance, by an image's bytes or by ground. docs/gating.md has the rules.
//
// Every finding that an entry may pair with lies in one frame, or in the frames of one junction or
// one ground. So findings are matched frame by frame, and none has to be kept.
#ifndef KIWICHECK_VALIDATOR_SUCCESSION_BASELINE_MATCHER_H_
#define KIWICHECK_VALIDATOR_SUCCESSION_BASELINE_MATCHER_H_

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "rules/results/baseline_outcome.h"
#include "rules/results/finding.h"
#include "rules/results/spatial_index.h"
#include "validator/succession/baseline.h"
#include "validator/succession/junctions.h"

namespace kiwicheck {

// Where the baseline has entries. The coordinates are the baseline's.
struct SurveyRequest {
  GroundIndex wanted;
  bool wants_numbers = false;  // Some entry knows a node by its number.
  Translation to_baseline;
};

// What the release has there, whether or not it is faulty. Its coordinates and keys are the
// baseline's.
struct Survey {
  static size_t HashOf(std::string_view owner) { return std::hash<std::string_view>()(owner); }

  std::deque<Junctions::Record> records;
  std::vector<Ground> with_guidance;
  std::vector<size_t> sound_owners;  // Parcels, images and numbered nodes that can be read.
};

using Surveyor = std::function<Survey(const SurveyRequest&)>;

class BaselineMatcher {
 public:
  // `found` is the release's geometry. A known finding may move by `within` metres.
  BaselineMatcher(Baseline& baseline, size_t release, const Geometry& found, double within,
                  Surveyor surveyor);

  // Takes the entries that the findings pair with. `frame` is the ground of the frame that they
  // are all in, if there is one.
  std::vector<Match> MatchAll(std::span<const Finding> findings,
                              const std::optional<Ground>& frame);
  // Calls `visit` with each entry that is left, and whether it is fixed: its record, its image or
  // its parcel is still there and can be read.
  void ForEachLeft(const std::function<void(const Baseline::Left&, bool fixed)>& visit);

 private:
  // An entry, and a hash of its rule and of what a finding must be in to pair with it.
  struct Candidate {
    uint64_t target = 0;
    float metres = 0;
    uint32_t entry = 0;
  };

  // The entry of a requirement on the junctions of the roads.
  struct JunctionEntry {
    Ground ground() const { return {level, Box::At(place)}; }

    int32_t level = 0;
    Place place;
    uint32_t rule = 0;
    uint32_t entry = 0;
  };

  // Surveys the release, once, and returns its junctions.
  const Junctions& Surveyed();
  void ListCandidates();
  void AddCandidates(const Baseline::Left& left, const Whereabouts& where);
  // The parcels of the baseline on this ground: a hash of each, and whether it has just this
  // ground.
  std::vector<std::pair<uint64_t, bool>> ParcelsOn(const Ground& frame) const;
  bool TakeFor(uint64_t target, const Marks& marks);
  // Takes the nearest entry that cannot be of another junction.
  bool TakeNearJunction(const Finding& finding);
  // What a finding is in, the best first.
  std::vector<uint64_t> TargetsOf(const Finding& finding,
                                  std::span<const std::pair<uint64_t, bool>> parcels) const;

  Baseline& baseline_;
  size_t release_;
  Geometry geometry_;  // The baseline's.
  Translation to_baseline_;
  double within_;
  Surveyor surveyor_;
  Survey survey_;  // Without its records, which the junctions hold.
  std::optional<Junctions> junctions_;
  // These are made at the first finding whose key the baseline lacks.
  std::optional<GroundIndex> parcels_;
  std::deque<Candidate> candidates_;
  HashIndex index_;
  SpatialIndex<JunctionEntry> at_junctions_;
  std::unordered_map<uint64_t, size_t> used_up_;  // The first candidates of a target that has many.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_SUCCESSION_BASELINE_MATCHER_H_
