// An exception on any thread of InOrder reaches its caller.

#include "rules/support/in_order.h"

#include <gtest/gtest.h>

#include <new>

namespace kiwicheck {
namespace {

TEST(InOrder, AFailedAllocationInAnyPieceStopsTheRestAndIsThrownToTheCaller) {
  constexpr size_t kPieces = 40;
  for (size_t failing = 0; failing < kPieces; ++failing) {
    size_t merged = 0;
    InOrder<size_t> pieces(kPieces, [&merged](size_t& /*piece*/) { return ++merged > 0; }, nullptr);
    const auto work = [failing](size_t piece) {
      return piece == failing ? throw std::bad_alloc() : piece;
    };
    EXPECT_THROW(pieces.Run(3, [&work] { return work; }), std::bad_alloc);
    EXPECT_LE(merged, failing);
  }
}

}  // namespace
}  // namespace kiwicheck
