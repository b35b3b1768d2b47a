// One exit as its rules see it: the stops that the walk has resolved, and the fields that a finding
// can point at.

#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_EXIT_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_EXIT_H_

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>

#include "rules/results/finding.h"
#include "validator/decode/core/layout.h"
#include "validator/decode/guidance/guidance.h"
#include "validator/decode/guidance/item_path.h"
#include "validator/decode/guidance/judge.h"

namespace kiwicheck {

class Exit {
 public:
  Exit(const Judge& judge, const Guidance::Point& point)
      : judge_(judge), point_(point), stops_(judge.guidance.StopsOf(point)) {}

  const Judge& judge() const { return judge_; }
  const Guidance::Point& point() const { return point_; }
  const Guidance::Record& record() const { return judge_.guidance.RecordOf(point_); }
  TravelledLink approach() const {
    return judge_.guidance.ApproachOf(judge_.guidance.names[point_.name]);
  }

  // Stop 0 is the start. Stop N is connected node N - 1.
  std::span<const Stop> stops() const { return stops_; }
  uint32_t last() const { return static_cast<uint32_t>(stops_.size() - 1); }
  // The first stop for which `test` holds.
  template <typename Test>
  std::optional<uint32_t> FirstStop(Test test) const {
    const auto found = std::ranges::find_if(stops_, test);
    if (found == stops_.end()) return std::nullopt;
    return static_cast<uint32_t>(found - stops_.begin());
  }

  // The stop's node, as the guidance frame would store it.
  uint32_t NodeAt(uint32_t stop) const { return judge_.guidance.classes.Stored(stops_[stop]); }
  // The node information that is stored for a stop other than the start.
  uint32_t WordAt(uint32_t stop) const {
    return judge_.guidance.nodes[point_.first_node + stop - 1].word;
  }

  // A finding at the identification of the start, or at the connected node of another stop.
  template <typename... Values>
  void ReportNode(RuleId rule, uint32_t stop, Format<sizeof...(Values)> format,
                  const Values&... values) const {
    judge_.ListAt(end(), stop);
    Report(rule, stop, stop == 0 ? point::kLinkString : node_info::kLink, format, values...);
  }

  // A finding at the direction that leads away from a stop.
  template <typename... Values>
  void ReportDirection(RuleId rule, uint32_t stop, Format<sizeof...(Values)> format,
                       const Values&... values) const {
    judge_.ListAt(end(), last() + 1);
    Report(rule, stop, stop == 0 ? point::kDirection : connected::kDirection, format, values...);
  }

  // The last byte of the guidance point. An exit's findings are listed there, so that they come
  // after the findings on its fields.
  uint32_t end() const { return point_.at + point_.size() - 1; }

 private:
  template <typename... Values>
  void Report(RuleId rule, uint32_t stop, const Field& field, Format<sizeof...(Values)> format,
              const Values&... values) const {
    const Guidance& guidance = judge_.guidance;
    if (stop == 0)
      return judge_.context.Report(rule, judge_.PathOf(point_).get(),
                                   judge_.BytesOf(point_).At(field), format, values...);
    judge_.context.Report(rule, ItemPath(judge_.path, guidance, point_, stop - 1).get(),
                          guidance.BytesAt(point_.AtOfNode(point_.first_node + stop - 1)).At(field),
                          format, values...);
  }

  const Judge& judge_;
  const Guidance::Point& point_;
  std::span<const Stop> stops_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_EXIT_H_
