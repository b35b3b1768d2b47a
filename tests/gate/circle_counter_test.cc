#include "rules/gate/circle_counter.h"

#include <gtest/gtest.h>

#include <cmath>
#include <optional>
#include <vector>

#include "corpus/writer/random.h"

namespace kiwicheck {
namespace {

TEST(CircleCounter, AgreesWithTryingEveryCircleAlsoAcross180Degrees) {
  kiwicorpus::Random random(7);
  const auto somewhere = [&random](int reach) {
    return Position{60 + random.Between(-reach, reach) * 1e-5,
                    std::remainder(180 + random.Between(-reach, reach) * 1e-5, 360)};
  };
  std::vector<CircleCounter::Circle> circles;
  circles.reserve(150);
  for (uint32_t number = 0; number < 150; ++number)
    circles.push_back(
        {somewhere(50'000), 1.0 * (100 << random.Below(11)), number, !random.OneIn(3)});
  CircleCounter counter(circles);
  for (int i = 0; i < 6000; ++i) {
    const Position position = somewhere(i % 2 == 0 ? 50'000 : 2000);
    std::optional<uint32_t> first;
    for (CircleCounter::Circle& circle : circles) {
      if (MetresBetween(circle.centre, position) > circle.metres) continue;
      ++circle.count;
      if (!first && circle.in_force) first = circle.number;
    }
    ASSERT_EQ(counter.Add(position), first) << i;
  }
  for (const CircleCounter::Circle& circle : std::move(counter).Finish())
    EXPECT_EQ(circle.count, circles[circle.number].count) << circle.number;
}

}  // namespace
}  // namespace kiwicheck
