#include "validator/inspect/diff/junction_pairs.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <deque>
#include <map>
#include <set>
#include <span>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/support/hash.h"

namespace kiwicheck {

namespace {

using enum Token::Kind;
using Tokens = std::span<const Token>;

// Bounds the work in a junction  that no real map has.
constexpr size_t kMostCompared = 256;

// Takes out the junctions that are the same, in linear time, so that few are left to sort. Records
// are paired through a table by their place. One whose cell has an unpaired record stays.
void DropSameJunctions(ParcelContent& before, ParcelContent& now) {
  constexpr uint32_t kNone = UINT32_MAX;
  constexpr int kMostTries = 16;
  struct Cell {
    uint32_t first = kNone;  // The first old record that is still unpaired.
    bool differs = false;
  };
  std::vector<Cell> cells(std::bit_ceil(before.records.size() * 4));
  const auto cell_of = [&cells](const RecordContent& record) -> Cell& {
    const uint64_t hash = HashOfNumbers(record.key.scope, record.key.place.x, record.key.place.y,
                                        record.key.unplaced_node.value_or(0));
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

// Pairs the junctions that have only one side. `across` lets those of the parcels around pair with
// those of this ground.
void PairMoved(std::vector<JunctionPair>& pairs, const ParcelContent& before,
               const ParcelContent& after, const Geometry& geometry, const Tolerance& tolerance,
               bool across) {
  std::deque<Junctions::Record> added;  // Each `road` is an index into the pairs.
  std::vector<size_t> removed;
  std::vector<Place> places;
  for (uint32_t i = 0; i < pairs.size(); ++i) {
    if (pairs[i].olds.empty() && pairs[i].news[0].on_level) {
      added.push_back({pairs[i].news[0].frame->id.level_number, pairs[i].news[0].key.place, i});
    } else if (pairs[i].news.empty() && pairs[i].olds[0].on_level) {
      removed.push_back(i);
      places.push_back(pairs[i].olds[0].key.place);
    }
  }
  if (added.empty() || removed.empty()) return;
  const int32_t level = added[0].level;
  const Junctions junctions(geometry, tolerance.metres, std::move(added));
  const std::vector<const Junctions::Record*> partners =
      junctions.PairOneToOne(level, places, [&](size_t old, const Junctions::Record& now) {
        return (pairs[removed[old]].olds[0].key.scope != pairs[now.road].news[0].key.scope) ==
                   across &&
               MayHaveMoved(before.roads, places[old], after.roads, now.place, tolerance);
      });
  for (size_t i = 0; i < partners.size(); ++i) {
    if (partners[i] != nullptr) std::swap(pairs[partners[i]->road].olds, pairs[removed[i]].olds);
  }
  std::erase_if(pairs,
                [](const JunctionPair& pair) { return pair.olds.empty() && pair.news.empty(); });
}

bool HasPlace(const Token& token) {
  const uint64_t place = token.value & Token::kNoPlace;
  return (token.kind == kRoad || token.kind == kApproach || token.kind == kConnected ||
          token.kind == kOnward) &&
         place != 0 && place != Token::kNoPlace;
}

// The distinct places and texts of some records.
struct Values {
  Values(const ParcelContent& content, std::span<const RecordContent> records)
      : roads(content.roads), junction(records[0].key.place) {
    for (const RecordContent& record : records) {
      for (const Token& token : content.TokensOf(record)) {
        if (HasPlace(token) && places.size() < kMostCompared)
          places.insert(token.value & Token::kNoPlace);
        if (token.kind == kText && token.value != 0 && texts.size() < kMostCompared)
          texts.emplace(content.texts.at(token.value), token.value);
      }
    }
  }

  const RoadNodes& roads;
  Place junction;  // The places count from here.
  std::set<uint64_t> places;
  std::map<std::string_view, uint64_t> texts;
};

// The nearest old place, or the place itself if none is near.
uint64_t OldPlaceOf(uint64_t place, const Values& old, const Values& now,
                    const Tolerance& tolerance) {
  const Place shift = now.junction - old.junction;
  const Place at = Token::Unpack(place) + shift;
  std::pair<double, uint64_t> best = {tolerance.metres, UINT64_MAX};
  for (const uint64_t other : old.places) {
    const Place way = Token::Unpack(other) - at;

    if (std::abs(way.x) > tolerance.reach.x || std::abs(way.y) > tolerance.reach.y ||
        !MayHaveMoved(old.roads, old.junction + Token::Unpack(other), now.roads, old.junction + at,
                      tolerance))
      continue;
    best = std::min(best, {tolerance.unit.MetresOf(way), other});
  }
  return best.second == UINT64_MAX ? Token::Pack(at) : best.second;
}

// Where a string ends is not known, so two are the same if the shorter one starts the other.
uint64_t OldTextOf(std::string_view text, uint64_t hash, const Values& old) {
  if (old.texts.contains(text)) return hash;
  const auto same = std::ranges::find_if(old.texts, [text](const auto& other) {
    return text.starts_with(other.first) || other.first.starts_with(text);
  });
  return same == old.texts.end() ? hash : same->second;
}

}  // namespace

std::vector<JunctionPair> PairJunctions(ParcelContent& before, ParcelContent& now,
                                        const Geometry& geometry, const Tolerance& tolerance) {
  DropSameJunctions(before, now);
  std::vector<JunctionPair> pairs;
  ForEachKey(
      before.records, now.records, [](const RecordContent& record) { return record.key; },
      [&pairs](std::span<const RecordContent> olds, std::span<const RecordContent> news) {
        pairs.push_back({olds, news});
      });
  for (const bool across : {false, true})
    PairMoved(pairs, before, now, geometry, tolerance, across);
  return pairs;
}

std::vector<std::vector<Token>> AlignedTokens(const ParcelContent& before, const ParcelContent& now,
                                              const JunctionPair& pair,
                                              const Tolerance& tolerance) {
  const Values old_values(before, pair.olds);
  const Values new_values(now, pair.news);

  std::vector<std::vector<Token>> all;
  for (const RecordContent& record : pair.news) {
    std::vector<Token>& tokens =
        all.emplace_back(now.TokensOf(record).begin(), now.TokensOf(record).end());
    for (size_t i = 0; i < tokens.size(); ++i) {
      Token& token = tokens[i];
      if (HasPlace(token) && record.on_level)
        token.value = (token.value & ~Token::kNoPlace) |
                      OldPlaceOf(token.value & Token::kNoPlace, old_values, new_values, tolerance);
      if (token.kind == kText && token.value != 0)
        token.value = OldTextOf(now.texts.at(token.value), token.value, old_values);
      if (i > 0 && (token.kind == kRoad || token.kind == kOnward) &&
          tokens[i - 1].kind == token.kind && token < tokens[i - 1])
        std::swap(token, tokens[i - 1]);
    }
  }
  return all;
}

}  // namespace kiwicheck
