#include "validator/input/archives/running_ahead.h"

#include <gtest/gtest.h>

#include <memory>
#include <utility>
#include <vector>

namespace kiwicheck {
namespace {

// Its nth piece is the byte n. After the last, it gives `end`.
class Counting : public Stream {
 public:
  Counting(uint8_t pieces, absl::Status end) : pieces_(pieces), end_(std::move(end)) {}

  absl::StatusOr<Bytes> Next() override {
    if (byte_ < pieces_) return Bytes(&++byte_, 1);
    return end_.ok() ? absl::StatusOr<Bytes>(Bytes()) : end_;
  }
  uint64_t position() const override { return byte_; }

 private:
  uint8_t pieces_;
  absl::Status end_;
  uint8_t byte_ = 0;
};

TEST(RunningAhead, GivesEachPieceWithItsPositionAndThenTheEnd) {
  for (const absl::Status& end : {absl::OkStatus(), Error("cut off")}) {
    for (const uint8_t pieces : std::vector<uint8_t>{0, 7, 8, 9, 200}) {
      const std::unique_ptr<Stream> stream = RunningAhead(std::make_unique<Counting>(pieces, end));
      for (uint32_t n = 1; n <= pieces; ++n) {
        ASSERT_EQ(stream->Next().value()[0], n);
        ASSERT_EQ(stream->position(), n);
      }
      for (int again = 0; again < 3; ++again) {
        const absl::StatusOr<Bytes> last = stream->Next();
        EXPECT_EQ(last.status(), end);
        EXPECT_TRUE(last.value_or(Bytes()).empty());
      }
    }
  }
}

TEST(RunningAhead, MayBeDroppedBeforeItsEnd) {
  const std::unique_ptr<Stream> stream =
      RunningAhead(std::make_unique<Counting>(200, absl::OkStatus()));
  for (uint32_t n = 1; n <= 20; ++n) ASSERT_EQ(stream->Next().value()[0], n);
}

}  // namespace
}  // namespace kiwicheck
