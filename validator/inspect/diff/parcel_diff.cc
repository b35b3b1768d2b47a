#include "validator/inspect/diff/parcel_diff.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "validator/inspect/diff/changed_fields.h"

namespace kiwicheck {

namespace {

using How = Change::How;
using What = Change::What;

using Tokens = std::span<const Token>;

// How far into another parcel a junction is sought. More would read every neighbour again.
constexpr int64_t kMostAcross = Place::kSlot / 8;

How HowOf(bool was, bool is) { return !was ? How::kAdded : !is ? How::kRemoved : How::kChanged; }

std::string PathOf(const ParcelSide& side, const ParcelId& id, std::string_view rest) {
  if (side.target->target().frame_kind()) return rest.empty() ? "frame" : std::string(rest);
  return Cat(StoredPath(ParcelPath(id).get()).Text(), rest.empty() ? "" : "/", rest);
}

std::optional<Position> CentreOf(const ParcelSide& side, const PlannedFrame& frame) {
  if (!side.target->plan().HasPositions()) return std::nullopt;
  return side.target->plan().CentreOf(frame);
}

std::optional<Position> PositionOf(const ParcelSide& side, const RecordContent& record,
                                   const Geometry& geometry) {
  const LevelGeometry* const level = geometry.Find(record.frame->id.level_number);
  if (!record.on_level || level == nullptr || !level->area.IsPossible())
    return CentreOf(side, *record.frame);
  return level->PositionOf(record.key.place);
}

template <typename Content>
std::optional<Change::Source> SourceOf(std::span<const Content> contents,
                                       uint32_t Content::* item) {
  if (contents.empty()) return std::nullopt;
  return Change::Source{contents[0].frame->bytes, contents[0].*item};
}

std::string Sentence(std::vector<std::string> fields) {
  constexpr size_t kMost = 8;
  const size_t count = fields.size();
  fields.resize(std::min(count, kMost));
  return Cat(Joined(fields, "; "), count > kMost ? Cat("; and ", count - kMost, " more") : "");
}

// The records of a junction come in any order. Those that differ are paired by their road, which
// their first tokens are.
std::vector<std::string> ChangedRecords(const ParcelContent& before, const ParcelContent& now,
                                        const JunctionPair& pair, const Tolerance& tolerance) {
  if (pair.olds.size() != pair.news.size())
    return {Cat("records ", pair.news.size(), ", was ", pair.olds.size())};
  const std::vector<std::vector<Token>> aligned = AlignedTokens(before, now, pair, tolerance);
  std::vector<Tokens> new_tokens(aligned.begin(), aligned.end());
  std::vector<Tokens> old_tokens;
  for (const RecordContent& record : pair.olds) old_tokens.push_back(before.TokensOf(record));
  std::ranges::sort(old_tokens, std::ranges::lexicographical_compare);
  std::ranges::sort(new_tokens, std::ranges::lexicographical_compare);
  std::vector<Tokens> gone;
  std::vector<Tokens> come;
  std::ranges::set_difference(old_tokens, new_tokens, std::back_inserter(gone),
                              std::ranges::lexicographical_compare);
  std::ranges::set_difference(new_tokens, old_tokens, std::back_inserter(come),
                              std::ranges::lexicographical_compare);
  std::vector<std::string> fields;
  for (size_t i = 0; i < gone.size(); ++i)
    std::ranges::move(ChangedFields(gone[i], come[i], before, now), std::back_inserter(fields));
  return fields;
}

void CompareJunctions(const ParcelSide& before, const ParcelSide& now, const Geometry& geometry,
                      const Tolerance& tolerance, ParcelChanges& found) {
  for (const JunctionPair& pair :
       PairJunctions(*before.content, *now.content, geometry, tolerance)) {
    const How how = HowOf(!pair.olds.empty(), !pair.news.empty());
    const ParcelSide& side = how == How::kRemoved ? before : now;
    const RecordContent& record = how == How::kRemoved ? pair.olds[0] : pair.news[0];
    if (record.key.scope == JunctionKey::kAround) continue;  // The record's own parcel reports it.
    const Place place = record.key.place;
    if (how != How::kChanged && record.on_level)
      found.unpaired.push_back(Box::At(place).Widened(
          {std::min(tolerance.reach.x, kMostAcross), std::min(tolerance.reach.y, kMostAcross)}));
    const std::vector<std::string> fields =
        how == How::kChanged ? ChangedRecords(*before.content, *now.content, pair, tolerance)
                             : std::vector{Counted(pair.olds.size() + pair.news.size(), "record")};
    if (fields.empty()) {
      found.moved_junctions += pair.olds[0].key.place != place ? 1U : 0U;
      continue;
    }
    found.changes.push_back(
        {What::kJunction,
         how,
         0,
         PathOf(side, record.frame->id, Cat("guidance/node:", NodeText(record.node))),
         PositionOf(side, record, geometry),
         Sentence(fields),
         {SourceOf(pair.olds, &RecordContent::node), SourceOf(pair.news, &RecordContent::node)}});
  }
}

// Where a parcel was divided or joined, an image has another ID and is known by its bytes.
void DropSameImages(std::vector<ImageContent>& olds, std::vector<ImageContent>& news) {
  const auto bytes = [](const ImageContent& image) {
    return std::tuple(image.header, image.data, image.route, image.colors);
  };
  std::map<decltype(bytes(ImageContent())), std::array<size_t, 2>> counts;
  for (const ImageContent& image : olds) ++counts[bytes(image)][0];
  for (const ImageContent& image : news) ++counts[bytes(image)][1];
  for (auto& entry : counts) entry.second.fill(std::min(entry.second[0], entry.second[1]));
  for (const size_t side : {0U, 1U}) {
    std::erase_if(side == 0 ? olds : news, [&](const ImageContent& image) {
      size_t& left = counts[bytes(image)][side];
      return std::exchange(left, left - std::min<size_t>(left, 1)) > 0;
    });
  }
}

void CompareImages(const ParcelSide& before, const ParcelSide& now, std::vector<Change>& changes) {
  if (before.frames.size() != now.frames.size())
    DropSameImages(before.content->images, now.content->images);
  using Images = std::span<const ImageContent>;
  ForEachKey(
      before.content->images, now.content->images,
      [](const ImageContent& image) { return image.key; },
      [&](Images olds, Images news) {
        const How how = HowOf(!olds.empty(), !news.empty());
        const std::string fields =
            how == How::kChanged ? Sentence(ChangedFields(olds[0], news[0])) : "";
        if (how == How::kChanged && fields.empty()) return;
        const ParcelSide& side = news.empty() ? before : now;
        const ImageContent& image = news.empty() ? olds[0] : news[0];
        changes.push_back(
            {What::kImage,
             how,
             0,
             PathOf(side, image.frame->id, Cat("pattern/image:", image.index)),
             CentreOf(side, *image.frame),
             Cat("ID ", image.key.second, fields.empty() ? "" : ": ", fields),
             {SourceOf(olds, &ImageContent::index), SourceOf(news, &ImageContent::index)}});
      });
}

}  // namespace

ParcelChanges CompareParcels(const ParcelSide& before, const ParcelSide& now,
                             const Geometry& geometry, const Tolerance& tolerance) {
  ParcelChanges found;
  std::vector<Change>& changes = found.changes;
  const How how = HowOf(before.content->HasGuidance(), now.content->HasGuidance());
  CompareJunctions(before, now, geometry, tolerance, found);
  const size_t junctions = changes.size();
  CompareImages(before, now, changes);
  const bool unreadable = before.content->unreadable != now.content->unreadable;
  if (changes.empty() && !unreadable) return found;

  const ParcelSide& side = how == How::kRemoved ? before : now;
  ParcelId id = side.frames[0]->id;
  id.part.reset();
  const std::string message =
      Cat(Counted(junctions, "junction"), ", ", Counted(changes.size() - junctions, "image"),
          unreadable ? ", and bytes that a fault hides" : "");
  changes.insert(changes.begin(), {What::kParcel, how, 0, PathOf(side, id, ""),
                                   CentreOf(side, *side.frames[0]), message});
  return found;
}

}  // namespace kiwicheck
