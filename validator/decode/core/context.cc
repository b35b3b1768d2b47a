#include "validator/decode/core/context.h"

#include <string_view>
#include <utility>

#include "rules/support/stable_sort.h"

namespace kiwicheck {

Context::Context(FormatOptions format, FindingSink* sink, Observer* observer)
    : format_(format), sink_(sink), observer_(observer) {
  if (sink != nullptr) quota_.values.fill(kNoQuota);
}

void Context::Hand(Finding finding) {
  if (locator_ != nullptr) locator_->Locate(finding);
  if (holding_) {
    held_.emplace_back(rank_, std::move(finding));
  } else {
    sink_->Add(std::move(finding));
  }
}

void Context::ReleaseFindings() {
  holding_ = false;
  StableSortBy(held_, [](const std::pair<Rank, Finding>& held) { return held.first; });
  for (std::pair<Rank, Finding>& held : held_) sink_->Add(std::move(held.second));
  held_.clear();
}

void Context::NoteRange(Use use, const Path& path, const ByteView& bytes, std::string_view what) {
  if (observed()) observer_->OnRange(path, use, what, bytes);
  if (use != Use::kUnreadable) return;
  Skip(Unchecked::kUnreadableRanges);
  if (unreadable_log_ != nullptr) unreadable_log_->push_back({StoredPath(path), bytes});
}

}  // namespace kiwicheck
