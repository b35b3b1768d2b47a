// The way of every finding of a run: it is matched with the baseline, the gate rules on it, and
// then it is recorded wherever that ruling says.

#ifndef KIWICHECK_VALIDATOR_CHECK_CHECKPOINT_H_
#define KIWICHECK_VALIDATOR_CHECK_CHECKPOINT_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "rules/gate/gate.h"
#include "validator/engine/opened_target.h"
#include "validator/succession/baseline.h"
#include "validator/succession/baseline_matcher.h"
#include "validator/succession/baseline_writer.h"
#include "validator/succession/excuses.h"

namespace kiwicheck {

// The baselines that a run reads and writes. A run takes its findings from them, so they serve one
// run.
struct Baselines {
  // Makes the run record its findings for a baseline of this name.
  void RecordAs(std::string name, const std::shared_ptr<Scratch>& scratch) {
    written_name = std::move(name);
    writer = std::make_shared<BaselineWriter>(scratch);
  }
  bool any() const { return known != nullptr || writer != nullptr; }
  // Whether the known baseline says how much guidance each parcel had.
  bool HasCounts() const { return known != nullptr && known->format() > 1; }

  std::shared_ptr<Baseline> known;
  std::string written_name;
  std::shared_ptr<BaselineWriter> writer;
  std::shared_ptr<Baseline> replaced;  // What the written file holds now, unless that is `known`.
};

// What is known about an input before its findings come.
struct InputIdentity {
  // Which release of each baseline it is.
  std::optional<size_t> in_baseline = {};
  std::optional<size_t> in_replaced = {};
  Geometry geometry = {};
  std::vector<std::string> paths = {};  // What a waiver's `release` may call it.
};

class Checkpoint : public FindingSink {
 public:
  Checkpoint(GateOptions options, Baselines baselines);

  // The target gives the bytes around listed findings, and is surveyed for the second match, on
  // `jobs` threads. It may be null, and need not be open yet.
  void StartInput(const InputIdentity& input, OpenedTarget* target = nullptr, uint32_t jobs = 1);

  // In the order of the walk. A finding's file is numbered as in its input.
  void Add(Finding finding) override { AddFrame({&finding, 1}, std::nullopt); }
  // All findings of the frame on this ground. Returns the rule of each that is waived or baselined.
  std::vector<RuleId> AddFrame(std::span<const Finding> findings,
                               const std::optional<Ground>& frame);
  // Puts open findings on the parcel map. Add() does this by itself.
  void MapToParcel(int32_t level, GridPosition parcel, RuleId rule, uint64_t count);

  // An entry of the baseline that no finding has taken. `keep` saves it from being pruned.
  void AddLeft(const Baseline::Left& left, bool fixed, bool keep = false);

  // Returns the index of the input's first listed finding.
  size_t EndInput(const Tally& tally, const ReleaseKey& key,
                  const std::vector<ParcelCounts>& parcels);

  Gate& gate() { return gate_; }
  const Policy& policy() const { return *gate_.options().policy; }
  const Baselines& baselines() const { return baselines_; }
  // Matches the input's findings against the baseline. Null if the baseline does not know the
  // input.
  BaselineMatcher* matcher() { return matcher_.get(); }
  // What the input's open findings hide.
  Excuses& excuses() { return excuses_; }

 private:
  // `accepted` says whether the baseline that is being replaced has the finding.
  void Record(const Finding& finding, bool accepted);
  void NoteOpen(const Finding& finding, const std::optional<Ground>& frame);
  void List(const Finding& finding, ListedFinding& example);

  Gate gate_;
  Baselines baselines_;
  OpenedTarget* target_ = nullptr;
  uint32_t first_file_ = 0;  // The result's number for the input's first file.
  std::unique_ptr<BaselineMatcher> matcher_;
  std::unique_ptr<BaselineMatcher> replaced_matcher_;
  Excuses excuses_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_CHECK_CHECKPOINT_H_
