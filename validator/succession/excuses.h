// What the open findings of a release hide. A loss is excused only while the fault that hides it
// fails the gate, and only for the counts that this fault can lower.
#ifndef KIWICHECK_VALIDATOR_SUCCESSION_EXCUSES_H_
#define KIWICHECK_VALIDATOR_SUCCESSION_EXCUSES_H_

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "rules/results/finding.h"
#include "validator/decode/release/release_plan.h"
#include "validator/succession/baseline.h"
#include "validator/succession/geometry.h"

namespace kiwicheck {

class Excuses {
 public:
  // `frame` is the ground of the frame that holds the finding, if there is one.
  void Note(const Finding& open, const std::optional<Ground>& frame);
  // After the last Note(). `fails` says whether a rule's open findings fail the gate. The plan must
  // outlive this object.
  void Settle(const ReleasePlan& plan, const std::function<bool(RuleId)>& fails);

  // Whether a fault that fails the gate hides some of that layer on this ground.
  bool Excuse(Layer layer, const Ground& ground) const;
  // How many exits a fault that fails the gate has broken, one by one.
  uint64_t broken_exits() const { return broken_exits_; }

  // Whether an open error lies on this ground, or hides it.
  bool HasErrorOn(const Ground& ground) const;
  bool HidesManagement() const { return hides_management_; }
  // Whether an open fault may hide other findings in the record with this place.
  bool HidesAt(int32_t level, Place place) const;

 private:
  struct InFrame {
    RuleId rule;
    Ground ground;
  };
  // A fault of the management data, and how far what it hides can reach.
  struct InManagement {
    RuleId rule;
    std::optional<int32_t> level = {};
    std::optional<GridPosition> slot = {};
    std::optional<uint32_t> set = {};
  };

  void AddScope(const InManagement& fault, Hidden& scopes) const;
  bool IsHiddenWithin(const Hidden& scopes, const Ground& ground) const;

  std::vector<InFrame> in_frames_;
  PerRule<std::optional<Ground>> last_ground_;
  std::vector<InManagement> in_management_;
  PerRule<uint64_t> open_;
  std::vector<uint64_t> hiding_places_;

  const ReleasePlan* plan_ = nullptr;
  std::array<GroundIndex, kLayerCount> excused_;
  GroundIndex with_errors_;
  Hidden failing_scopes_;
  Hidden open_scopes_;
  uint64_t broken_exits_ = 0;
  bool hides_management_ = false;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_SUCCESSION_EXCUSES_H_
