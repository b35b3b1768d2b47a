#include "corpus/suite/climb.h"

#include <algorithm>
#include <vector>

namespace kiwicorpus {
namespace {

// Powers of two with their neighbours. Past 512 only the upper neighbour stays, which overflows
// any array that the others overflow, except where 16 bits wrap.
std::vector<uint64_t> Rungs() {
  std::vector<uint64_t> rungs;
  for (uint64_t power = 2; power <= 1 << 20; power *= 2) {
    if (power <= 512 || power == 1 << 15 || power == 1 << 16)
      rungs.insert(rungs.end(), {power - 1, power});
    rungs.push_back(power + 1);
  }
  return rungs;
}

// Measures how the fields grow with `n`, and so finds the ladder's top and the `n` of each rung.
class Climb {
 public:
  explicit Climb(const Ladder& ladder)
      : ladder_(ladder),
        span_(std::min<uint32_t>(ladder.most - ladder.least, 256)),
        low_(ladder, ladder.least),
        high_(ladder, ladder.least + span_) {}

  std::set<uint64_t> Steps(const WriterField* field) const {
    const uint64_t top = Top();
    std::set<uint64_t> steps = {top};
    for (const uint64_t rung : Rungs()) {
      // A size below 256 bytes overflows nothing.
      if (field != nullptr &&
          (rung < low_.Largest(*field) || (field->role == Role::kWords && rung < 127 && top > 127)))
        continue;
      const uint64_t n =
          field == nullptr
              ? rung
              : ladder_.least +
                    ((rung - low_.Largest(*field)) * span_ + Rise(*field) - 1) / Rise(*field);
      if (n >= ladder_.least && n < top) steps.insert(n);
    }
    return steps;
  }

 private:
  uint64_t Rise(const WriterField& field) const {
    return std::max(high_.Largest(field), low_.Largest(field)) - low_.Largest(field);
  }

  // The last `n` at which every field holds its value.
  uint64_t Top() const {
    uint64_t top = ladder_.most;
    for (const WriterField& field : WriterFields()) {
      if (!field.is_extent() || Rise(field) == 0 || span_ < 256) continue;
      // A writer splits a long run.
      if (field.name == "run.length") continue;
      const uint64_t most = field.max() - (field.role == Role::kWords ? 1 : 0);
      top = std::min(top, ladder_.least + (most - low_.Largest(field)) * span_ / Rise(field));
    }
    return top;
  }

  const Ladder& ladder_;
  const uint32_t span_;
  const Grown low_;
  const Grown high_;
};

}  // namespace

Grown::Grown(const Ladder& ladder, uint32_t n) {
  Plan plan;
  ladder.grow(plan, n);
  marks = plan.Write(store);
}

uint64_t Grown::Largest(const WriterField& field) const {
  uint64_t largest = 0;
  const auto found = marks.find(field.word);
  if (found == marks.end()) return 0;
  for (const Mark& mark : found->second) {
    const uint64_t value = field.Get(store, mark);
    if (field.role != Role::kWords || value != field.max()) largest = std::max(largest, value);
  }
  return largest;
}

const WriterField* FieldOf(const Ladder& ladder) {
  return ladder.name.find('.') == std::string_view::npos ? nullptr : &FieldNamed(ladder.name);
}

std::set<uint64_t> StepsOf(const Ladder& ladder) { return Climb(ladder).Steps(FieldOf(ladder)); }

}  // namespace kiwicorpus
