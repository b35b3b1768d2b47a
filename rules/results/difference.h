// What `diff` found. The changes stay in a spill list.

#ifndef KIWICHECK_RULES_RESULTS_DIFFERENCE_H_
#define KIWICHECK_RULES_RESULTS_DIFFERENCE_H_

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rules/results/finding_list.h"
#include "rules/results/position.h"
#include "rules/support/spill_list.h"

namespace kiwicheck {

struct Change {
  enum class What : uint8_t { kParcel, kJunction, kImage };
  enum class How : uint8_t { kAdded, kRemoved, kChanged };
  static constexpr auto kWhatNames =
      std::to_array<std::string_view>({"parcel", "junction", "image"});
  static constexpr auto kHowNames =
      std::to_array<std::string_view>({"added", "removed", "changed"});

  What what = What::kParcel;
  How how = How::kChanged;
  uint32_t release = 0;
  std::string path;  // In the new release, unless it is removed.
  std::optional<Position> position;
  std::string message;

  // Where the junction or the image is, in the old release and in the new. It is not stored.
  struct Source {
    Location frame;
    uint32_t item = 0;  // The junction's node, or the image's index.
  };
  std::array<std::optional<Source>, 2> sources = {};
};

class Difference {
 public:
  // A name is empty if the release is only on the other side.
  struct Release {
    std::string old_name;
    std::string new_name;
  };

  explicit Difference(const std::shared_ptr<Scratch>& scratch) : list_(scratch) {}

  void Add(const Change& change) {
    ++counts[static_cast<size_t>(change.what)][static_cast<size_t>(change.how)];
    ++size_;
    Packer packer;
    packer(change.what, change.how, change.release, change.path, change.position, change.message);
    list_.Append(packer.bytes());
  }

  // Until `visit` returns false.
  void ForEach(const std::function<bool(const Change&)>& visit) const {
    for (SpillList::Mark mark = 0; mark < list_.end();) {
      Change change;
      Unpacker(list_.Read(mark))(change.what, change.how, change.release, change.path,
                                 change.position, change.message);
      if (!visit(change)) return;
    }
  }

  uint64_t size() const { return size_; }
  bool same() const {
    return size_ == 0 && std::ranges::none_of(releases, [](const Release& one) {
             return one.old_name.empty() || one.new_name.empty();
           });
  }

  std::string old_name;
  std::string new_name;
  std::vector<Release> releases;
  std::array<std::array<uint64_t, Change::kHowNames.size()>, Change::kWhatNames.size()> counts{};
  std::vector<std::string> not_compared;
  // Before and after, by the number of the change. Only if they are asked for.
  std::map<uint64_t, std::array<Illustration, 2>> drawings;

 private:
  SpillList list_;
  uint64_t size_ = 0;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_RESULTS_DIFFERENCE_H_
