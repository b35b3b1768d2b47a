// Listens to the walk of one frame, and keeps where its records, approaches and exits lead on the
// roads.

#ifndef KIWICHECK_VALIDATOR_INSPECT_EXIT_SURVEY_H_
#define KIWICHECK_VALIDATOR_INSPECT_EXIT_SURVEY_H_

#include <optional>
#include <vector>

#include "validator/decode/roads/exit_walk.h"

namespace kiwicheck {

// A basic data record, a toward name or a guidance point.
struct Signpost {
  // A node that the walk came to.
  struct Stop {
    Heading heading;
    std::optional<RoadNode> named =
        {};  // By the next connected node, if that does not follow from here.
  };

  uint64_t position = 0;
  uint32_t node = 0;  // The record's, as it stores it.
  std::optional<uint32_t> approach = {};
  ByteView chain = {};
  std::vector<Stop> stops = {};  // The exit's start, and each connected node that holds.
};

// What it keeps lives in the checker that made the walk, until that checks another frame.
class ExitSurvey : public Observer, public ExitListener {
 public:
  bool WantsDetail() const override { return false; }
  void OnRecord(const Path& path, const Layout& layout, const ByteView& bytes,
                const std::optional<uint64_t>& base) override;
  void OnExitNode(const Heading& heading, bool holds) override;

  // The last that starts at or before this byte, or null.
  const Signpost* At(uint64_t offset) const;

 private:
  std::vector<Signpost> signposts_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_EXIT_SURVEY_H_
