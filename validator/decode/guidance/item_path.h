// The path of a record, a table, a toward name, a guidance point or a connected node.
#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_ITEM_PATH_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_ITEM_PATH_H_

#include <array>

#include "rules/results/path.h"
#include "validator/decode/guidance/guidance.h"
#include "validator/decode/guidance/table_kinds.h"

namespace kiwicheck {

class ItemPath {
 public:
  template <typename Item>
  ItemPath(const Path& frame, const Guidance& guidance, const Item& item)
      : ItemPath(frame, StepsOf(guidance, item)) {}
  // The path of a connected node, by its index among the nodes of its point.
  ItemPath(const Path& frame, const Guidance& guidance, const Guidance::Point& point,
           uint32_t index)
      : ItemPath(frame, StepsOf(guidance, point, index)) {}
  ItemPath(const ItemPath&) = delete;
  ItemPath& operator=(const ItemPath&) = delete;

  const Path& get() const { return node_; }

 private:
  // From the record down. The steps below the item stay empty, and so are left out.
  using Steps = std::array<Step, 4>;

  ItemPath(const Path& frame, const Steps& steps)
      : record_(frame, steps[0]),
        part_(record_, steps[1]),
        point_(part_, steps[2]),
        node_(point_, steps[3]) {}

  static Steps StepsOf(const Guidance& /*all*/, const Guidance::Record& record) {
    return {Step::Node(record.node())};
  }
  static Steps StepsOf(const Guidance& all, const Guidance::Table& table) {
    return {Step::Node(all.records[table.record].node()),
            Step::Plain(kTableKinds[table.kind].step)};
  }
  static Steps StepsOf(const Guidance& all, const Guidance::Name& name) {
    const Guidance::Record& record = all.records[name.record];
    return {Step::Node(record.node()),
            Step::Index("toward", all.names.IndexOf(name) - record.names.first)};
  }
  static Steps StepsOf(const Guidance& all, const Guidance::Point& point) {
    Steps steps = StepsOf(all, all.names[point.name]);
    steps[2] = Step::Index("point", all.points.IndexOf(point) - all.names[point.name].first_point);
    return steps;
  }
  static Steps StepsOf(const Guidance& all, const Guidance::Point& point, uint32_t index) {
    Steps steps = StepsOf(all, point);
    steps[3] = Step::Index("connected", index);
    return steps;
  }
  static Steps StepsOf(const Guidance& all, const Guidance::Node& node) {
    const Guidance::Point& point = all.PointOf(node);
    return StepsOf(all, point, all.nodes.IndexOf(node) - point.first_node);
  }
  static Steps StepsOf(const Guidance& all, const Guidance::Range& range) {
    if (range.table != Guidance::Range::kNone) return StepsOf(all, all.tables[range.table]);
    if (range.record != Guidance::Range::kNone) return StepsOf(all, all.records[range.record]);
    return {range.use == Use::kUnreadable ? Step{} : Step::Plain("tail")};
  }

  Path record_;
  Path part_;
  Path point_;
  Path node_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_ITEM_PATH_H_
