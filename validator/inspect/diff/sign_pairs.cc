#include "validator/inspect/diff/sign_pairs.h"

#include <algorithm>
#include <cstdint>
#include <list>
#include <numeric>
#include <utility>

namespace kiwicheck {
namespace {

using enum Token::Kind;

// Each sign is compared with this many others at most. No real junction has as many.
constexpr size_t kMostCompared = 64;

bool AreEqual(SignTokens one, SignTokens other) { return std::ranges::equal(one, other); }

// Guidance points have no approach of their own.
bool HaveOneApproach(SignTokens one, SignTokens other) {
  const auto code = [](SignTokens name) {
    return toward::kDirection.Of(static_cast<uint32_t>(name[0].value >> 16));
  };
  return one[0].kind != kToward || (one[1] == other[1] && code(one) == code(other));
}

// The first place of the exit that is not the junction's own.
uint64_t FirstRoadOf(SignTokens point) {
  for (const Token& token : point) {
    const uint64_t place = token.value & Token::kNoPlace;
    if ((token.kind == kConnected || token.kind == kOnward) && place != Token::Pack({}))
      return place;
  }
  return Token::kNoPlace;
}

template <typename Same>
bool ShareAPoint(SignTokens one, SignTokens other, Same same) {
  const std::vector<SignTokens> points = SplitAt(one, kPoint);
  return HaveOneApproach(one, other) &&
         std::ranges::find_first_of(points, SplitAt(other, kPoint), same) != points.end();
}

bool ShareAText(SignTokens one, SignTokens other) {
  return ShareAPoint(one, other, [](SignTokens a, SignTokens b) { return a[1] == b[1]; });
}

bool ShareARoad(SignTokens one, SignTokens other) {
  return ShareAPoint(one, other,
                     [](SignTokens a, SignTokens b) { return FirstRoadOf(a) == FirstRoadOf(b); });
}

bool ShareBoth(SignTokens one, SignTokens other) {
  return ShareAText(one, other) && ShareARoad(one, other);
}

}  // namespace

std::vector<std::span<const Token>> SplitAt(std::span<const Token> tokens, Token::Kind kind) {
  std::vector<std::span<const Token>> groups;
  for (auto first = std::ranges::find(tokens, kind, &Token::kind); first != tokens.end();) {
    const auto last = std::ranges::find(first + 1, tokens.end(), kind, &Token::kind);
    groups.emplace_back(std::exchange(first, last), last);
  }
  return groups;
}

std::vector<std::optional<size_t>> PairSigns(const std::vector<SignTokens>& before,
                                             const std::vector<SignTokens>& now) {
  std::vector<std::optional<size_t>> partners(now.size());
  std::list<size_t> left(before.size());
  std::iota(left.begin(), left.end(), 0);
  const auto pair_by = [&](bool (*test)(SignTokens, SignTokens)) {
    for (size_t i = 0; i < now.size(); ++i) {
      auto old = left.begin();
      for (size_t looks = 0; !partners[i] && old != left.end() && looks < kMostCompared; ++looks) {
        if (test(before[*old], now[i])) partners[i] = *old;
        old = partners[i] ? left.erase(old) : std::next(old);
      }
    }
  };
  for (const auto test : {AreEqual, ShareBoth, ShareARoad, ShareAText, HaveOneApproach})
    pair_by(test);
  // If as many are left on each side, they are taken to have changed their approach.
  if (before.size() == now.size())
    pair_by([](SignTokens /*one*/, SignTokens /*other*/) { return true; });
  return partners;
}

}  // namespace kiwicheck
