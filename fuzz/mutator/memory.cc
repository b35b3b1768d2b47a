#include "fuzz/mutator/memory.h"

#include <functional>
#include <string_view>
#include <utility>

namespace kiwicheck::fuzz {

AnatomyMemory::Key AnatomyMemory::KeyOf(const Assumed& kind, Input input) {
  const std::string_view text(reinterpret_cast<const char*>(input.data()), input.size());
  return {std::hash<std::string_view>()(text), input.size(), kind.frame, kind.guess};
}

std::shared_ptr<const Anatomy> AnatomyMemory::Of(const Assumed& kind, Input input) {
  constexpr size_t kMostRecords = 2'000'000;  // About 90 MB.
  constexpr size_t kRecordsOfEntry = 16;
  const Key key = KeyOf(kind, input);
  if (key == mutant_ && mutants_anatomy_ != nullptr) return mutants_anatomy_;
  if (const auto found = known_.find(key); found != known_.end()) return found->second;
  auto anatomy =
      std::make_shared<const Anatomy>(kind.guess ? LikeliestKind(input) : kind.frame, input);
  if (key == mutant_) return anatomy;  // Few mutants are seen again.
  records_ += anatomy->records.size() + kRecordsOfEntry;
  if (records_ > kMostRecords) {
    known_.clear();
    records_ = anatomy->records.size();
  }
  return known_[key] = anatomy;
}

void AnatomyMemory::Made(const Assumed& kind, Input mutant,
                         std::shared_ptr<const Anatomy> anatomy) {
  mutant_ = KeyOf(kind, mutant);
  mutants_anatomy_ = lends_ ? std::move(anatomy) : nullptr;
}

}  // namespace kiwicheck::fuzz
