// The rules about a guidance frame run one after another. This keeps their findings back, and then
// hands them on in the order of the frame's bytes.

#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_RANKED_FINDINGS_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_RANKED_FINDINGS_H_

#include <cstdint>
#include <utility>
#include <vector>

#include "rules/support/stable_sort.h"
#include "validator/decode/core/context.h"

namespace kiwicheck {

class RankedFindings : private FindingSink {
 public:
  using Rank = std::pair<uint64_t, uint32_t>;

  // Takes the place of the context's sink, if there is one.
  explicit RankedFindings(Context& context)
      : context_(context), sink_(context.ExchangeSink(nullptr)) {
    if (sink_ != nullptr) context.ExchangeSink(this);
  }
  RankedFindings(const RankedFindings&) = delete;
  RankedFindings& operator=(const RankedFindings&) = delete;
  ~RankedFindings() override { context_.ExchangeSink(sink_); }

  // For the findings that are reported next.
  void set_rank(Rank rank) { rank_ = rank; }

  void Release() {
    StableSortBy(held_, [](const std::pair<Rank, Finding>& held) { return held.first; });
    for (std::pair<Rank, Finding>& held : held_) sink_->Add(std::move(held.second));
    held_.clear();
  }

 private:
  void Add(Finding finding) override { held_.emplace_back(rank_, std::move(finding)); }

  Context& context_;
  FindingSink* sink_;
  Rank rank_;
  std::vector<std::pair<Rank, Finding>> held_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_RANKED_FINDINGS_H_
