#include "validator/inspect/diff/parcel_diff.h"

#include <algorithm>
#include <bit>
#include <cstring>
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
using Records = std::span<const RecordContent>;
using Tokens = std::span<const Token>;

How HowOf(bool was, bool is) { return !was ? How::kAdded : !is ? How::kRemoved : How::kChanged; }

std::string PathOf(const ParcelSide& side, const ParcelId& id, std::string_view rest) {
  if (side.target->target().frame_kind()) return rest.empty() ? "frame" : std::string(rest);
  return Cat(StoredPath(ParcelPath(id).get()).Text(), rest.empty() ? "" : "/", rest);
}

std::optional<Position> PositionOf(const ParcelSide& side, std::optional<Place> place) {
  if (side.target->target().frame_kind()) return std::nullopt;
  const ReleasePlan& plan = side.target->plan();
  const PlannedFrame& frame = *side.frame;
  const Level& level = plan.levels[frame.id.level];
  return place ? plan.PositionOf(level, *place)
               : plan.CentreOf(level, frame.id.parcel, frame.slots);
}

std::string Sentence(std::vector<std::string> fields) {
  constexpr size_t kMost = 8;
  const size_t count = fields.size();
  fields.resize(std::min(count, kMost));
  return Cat(Joined(fields, "; "), count > kMost ? Cat("; and ", count - kMost, " more") : "");
}

std::vector<Tokens> SortedTokens(const ParcelSide& side, Records records) {
  std::vector<Tokens> all;
  for (const RecordContent& record : records) all.push_back(side.content->TokensOf(record));
  std::ranges::sort(all, std::ranges::lexicographical_compare);
  return all;
}

// The records of a junction come in any order. Those that differ are paired by their road, which
// their first token is.
std::vector<std::string> ChangedRecords(const ParcelSide& before, Records olds,
                                        const ParcelSide& now, Records news) {
  if (olds.size() != news.size()) return {Cat("records ", news.size(), ", was ", olds.size())};
  const std::vector<Tokens> old_tokens = SortedTokens(before, olds);
  const std::vector<Tokens> new_tokens = SortedTokens(now, news);
  std::vector<Tokens> gone;
  std::vector<Tokens> come;
  std::ranges::set_difference(old_tokens, new_tokens, std::back_inserter(gone),
                              std::ranges::lexicographical_compare);
  std::ranges::set_difference(new_tokens, old_tokens, std::back_inserter(come),
                              std::ranges::lexicographical_compare);
  std::vector<std::string> fields;
  for (size_t i = 0; i < gone.size(); ++i)
    std::ranges::move(ChangedFields(gone[i], come[i]), std::back_inserter(fields));
  return fields;
}

// Takes out the junctions that are the same, in linear time, so that few are left to sort. Records
// are paired through a table by their place. One whose cell has an unpaired record stays.
void DropSameJunctions(ParcelContent& before, ParcelContent& now) {
  constexpr uint32_t kNone = UINT32_MAX;
  constexpr int kMostTries = 16;
  struct Cell {
    uint32_t first = kNone;  // Of the old records that are still unpaired.
    bool differs = false;
  };
  std::vector<Cell> cells(std::bit_ceil(before.records.size() * 4));
  const auto cell_of = [&cells](const RecordContent& record) -> Cell& {
    const auto [part, x, y] = record.key;
    const uint64_t hash = (static_cast<uint64_t>(x << 20 ^ y) + part) * 0x9E3779B97F4A7C15;
    return cells[hash >> 32 & (cells.size() - 1)];
  };
  std::vector<uint32_t> next(before.records.size());
  for (uint32_t i = 0; i < next.size(); ++i)
    next[i] = std::exchange(cell_of(before.records[i]).first, i);
  for (const RecordContent& record : now.records) {
    const Tokens tokens = now.TokensOf(record);
    const auto same = [&](const RecordContent& old) {
      static_assert(std::has_unique_object_representations_v<Token>);
      return old.key == record.key && before.TokensOf(old).size() == tokens.size() &&
             std::memcmp(before.TokensOf(old).data(), tokens.data(), tokens.size_bytes()) == 0;
    };
    Cell& cell = cell_of(record);
    uint32_t* link = &cell.first;
    int tries = kMostTries;
    while (*link != kNone && --tries > 0 && !same(before.records[*link])) link = &next[*link];
    if (*link == kNone || tries == 0) {
      cell.differs = true;
    } else {
      *link = next[*link];
    }
  }
  for (ParcelContent* content : {&before, &now}) {
    std::erase_if(content->records, [&](const RecordContent& record) {
      return cell_of(record).first == kNone && !cell_of(record).differs;
    });
    std::ranges::sort(content->records, {}, [content](const RecordContent& record) {
      return std::tie(record.key, content->tokens[record.first].value);
    });
  }
}

void CompareJunctions(const ParcelSide& before, const ParcelSide& now,
                      std::vector<Change>& changes) {
  DropSameJunctions(*before.content, *now.content);
  ForEachKey(
      before.content->records, now.content->records,
      [](const RecordContent& record) { return record.key; },
      [&](Records olds, Records news) {
        const How how = HowOf(!olds.empty(), !news.empty());
        const std::vector<std::string> fields =
            how == How::kChanged ? ChangedRecords(before, olds, now, news)
                                 : std::vector{Counted(olds.size() + news.size(), "record")};
        if (fields.empty()) return;
        const ParcelSide& side = news.empty() ? before : now;
        const RecordContent& record = news.empty() ? olds[0] : news[0];
        const auto [part, x, y] = record.key;
        changes.push_back(
            {What::kJunction, how, 0,
             PathOf(side, record.frame->id, Cat("guidance/node:", NodeText(record.node))),
             PositionOf(side, record.on_level ? std::optional(Place{x, y}) : std::nullopt),
             Sentence(fields)});
      });
}

void CompareImages(const ParcelSide& before, const ParcelSide& now, std::vector<Change>& changes) {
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
        changes.push_back({What::kImage, how, 0,
                           PathOf(side, image.frame->id, Cat("pattern/image:", image.index)),
                           PositionOf(side, std::nullopt),
                           Cat("ID ", image.key.second, fields.empty() ? "" : ": ", fields)});
      });
}

}  // namespace

void CompareParcels(const ParcelSide& before, const ParcelSide& now, std::vector<Change>& changes) {
  const size_t first = changes.size();
  const How how = HowOf(before.content->HasGuidance(), now.content->HasGuidance());
  CompareJunctions(before, now, changes);
  const size_t junctions = changes.size() - first;
  CompareImages(before, now, changes);
  const bool unreadable = before.content->unreadable != now.content->unreadable;
  if (changes.size() == first && !unreadable) return;
  const ParcelSide& side = how == How::kRemoved ? before : now;
  ParcelId id = side.frame->id;
  id.part.reset();
  const std::string message = Cat(Counted(junctions, "junction"), ", ",
                                  Counted(changes.size() - first - junctions, "image"),
                                  unreadable ? ", and bytes that a fault hides" : "");
  changes.insert(
      changes.begin() + static_cast<std::ptrdiff_t>(first),
      {What::kParcel, how, 0, PathOf(side, id, ""), PositionOf(side, std::nullopt), message});
}

}  // namespace kiwicheck
