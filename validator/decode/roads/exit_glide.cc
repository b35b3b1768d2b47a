// The quick way along a sound exit. It decides by the same tests as exit_walk.cc, and gives up at
// the first that fails. The differential fuzz target holds both to the reference.

#include "validator/decode/roads/exit_walk.h"

namespace kiwicheck {

void ExitWalker::StartList(uint32_t names, uint32_t identification) {
  ring_size_ = 0;
  if (!has_own_) return;
  context_.Count(Subject::kApproach, names);
  if (!own_.Open()) return;
  const RoadNode own = {&home_, own_.link, own_.number};
  const uint32_t most = std::min(identification + 1, kInvalidIdentification);
  uint32_t size = 0;
  for (RoadNode member = own;;) {
    ring_[size].link = member.link;
    ring_[size].number = member.number;
    if (++size == most) break;
    const RingStep step = NextInRing(member);
    if (step.kind != RingStep::Kind::kNext || step.node == own) break;
    member = step.node;
  }
  ring_size_ = size;
}

// The inner loop calls nothing, so that its state and the parcel's tables stay in registers.
template <bool kHeard>
bool ExitWalker::GlideOn(uint32_t identification, uint32_t direction,
                         std::span<const uint8_t> chain, uint32_t header) {
  if (identification >= ring_size_) return false;
  const RoadParcel* parcel = &home_;
  LinkString* link = ring_[identification].link;
  uint32_t at = link->first + ring_[identification].number;
  uint32_t ways = WaysOf(direction);
  const auto here = [&] { return Heading{{parcel, link, at - link->first}, ways}; };
  const uint64_t steps = chain.size() / connected::kSize;
  if constexpr (kHeard) places_.resize(std::max(places_.size(), steps));
  const std::span<Place> places = places_;
  size_t heard = 0;
  uint32_t crossings = 0;
  for (ByteView rest(chain);;) {
    RoadFrame& roads = *parcel->roads;
    const std::span<LinkString> links = roads.links();
    const std::span<const uint32_t> spots = roads.spots();
    const Place origin = parcel->origin();
    for (; rest.Has(0, connected::kSize) && connected::IsBare(rest);
         rest = rest.From(connected::kSize)) {
      const uint32_t word = rest.WordOf(node_info::kLink);
      LinkString& next =
          links[roads.IndexOfLink(classes_.IndexOf(word), node_info::kLink.Of(word))];
      if (node_info::kNumber.Of(word) >= next.open_nodes) [[unlikely]]
        break;
      const uint32_t to = next.first + node_info::kNumber.Of(word);
      if (!Allowed(spots, at, ways).Holds(spots[to])) [[unlikely]]
        return false;
      link = &next;
      at = to;
      ways = rest[connected::kDirection];
      if constexpr (kHeard) places[heard++] = origin + PlaceOf(spots[to]);
    }
    if (!rest.Has(0, connected::kSize)) [[likely]] {
      const Allowed onward(spots, at, ways);
      if (std::max(onward.ahead, onward.behind) == kDeadEnd && here().node.RunsOff(ways))
        return false;
      break;
    }
    const uint32_t word = rest.WordOf(node_info::kLink);
    if (connected::IsBare(rest)) {
      const RoadNode to = classes_.Find(*parcel, word);
      if (!Exists(to) || !to.Open()) return false;
      continue;
    }
    if (connected::Faults(rest).Any() != 0 || context_.format().outside_of_record) return false;
    const Arrival arrival = StepAcross(network_, classes_, here(), word, *parcel);
    if (arrival.fit != Fit::kFollows) return false;
    parcel = arrival.node.parcel;
    link = arrival.node.link;
    at = link->first + arrival.node.number;
    ways = rest[connected::kDirection];
    if constexpr (kHeard) places[heard++] = arrival.node.place();
    rest = rest.From(connected::kSize);
    ++crossings;
  }

  context_.Count(Subject::kExit);
  context_.Count(Subject::kFollowedExit);
  context_.Count(Subject::kExitStep, steps);
  context_.Count(Subject::kConnectedReference, steps);
  context_.Count(Subject::kCrossing, crossings);
  if constexpr (kHeard) listener_->OnSoundExit(header, places.first(steps), here());
  return true;
}

template bool ExitWalker::GlideOn<false>(uint32_t, uint32_t, std::span<const uint8_t>, uint32_t);
template bool ExitWalker::GlideOn<true>(uint32_t, uint32_t, std::span<const uint8_t>, uint32_t);

}  // namespace kiwicheck
