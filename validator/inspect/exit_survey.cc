#include "validator/inspect/exit_survey.h"

#include <algorithm>

#include "validator/decode/guidance/layouts.h"

namespace kiwicheck {

void ExitSurvey::OnRecord(const Path& /*path*/, const Layout& layout, const ByteView& bytes,
                          const std::optional<uint64_t>& /*base*/) {
  if (&layout == &basic_data::kLayout && bytes.Has(basic_data::kLink)) {
    signposts_.push_back({bytes.position(), bytes.WordOf(basic_data::kLink) & node_info::kMask});
  } else if (&layout == &toward::kLayout) {
    signposts_.push_back({bytes.position(), signposts_.back().node, bytes[toward::kDirection]});
  } else if (&layout == &point::kLayout) {
    signposts_.push_back({bytes.position(), signposts_.back().node, signposts_.back().approach,
                          bytes.From(point::kSize)});
  }
}

void ExitSurvey::OnExitNode(const Heading& heading, bool holds) {
  std::vector<Signpost::Stop>& stops = signposts_.back().stops;
  if (holds) {
    stops.push_back({heading});
  } else {
    stops.back().named = heading.node;
  }
}

const Signpost* ExitSurvey::At(uint64_t offset) const {
  const auto after = std::ranges::upper_bound(signposts_, offset, {}, &Signpost::position);
  return after == signposts_.begin() ? nullptr : &*std::prev(after);
}

}  // namespace kiwicheck
