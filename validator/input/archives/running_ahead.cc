#include "validator/input/archives/running_ahead.h"

#include <array>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <stop_token>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

namespace kiwicheck {
namespace {

class AheadStream : public Stream {
 public:
  explicit AheadStream(std::unique_ptr<Stream> stream) : stream_(std::move(stream)) {}

  absl::StatusOr<Bytes> Next() override {
    if (calls_++ == kPiecesAlone) StartThread();
    if (!thread_.joinable()) {
      absl::StatusOr<Bytes> piece = stream_->Next();
      position_ = stream_->position();
      return piece;
    }
    std::unique_lock lock(mutex_);
    // The last piece is given again and again.
    if (current_ == nullptr || !current_->IsLast()) {
      if (current_ != nullptr) ++taken_;
      changed_.notify_all();
      changed_.wait(lock, [this] { return made_ > taken_; });
      current_ = &pieces_[taken_ % pieces_.size()];
    }
    if (current_->thrown) std::rethrow_exception(current_->thrown);
    KIWI_RETURN_IF_ERROR(current_->status);
    position_ = current_->position;
    return Bytes(current_->bytes);
  }
  uint64_t position() const override { return position_; }

 private:
  static constexpr uint64_t kPiecesAlone = 8;

  struct Piece {
    bool IsLast() const { return bytes.empty(); }

    std::vector<uint8_t> bytes;
    uint64_t position = 0;
    absl::Status status;
    std::exception_ptr thrown;
  };

  void StartThread() {
    try {
      thread_ = std::jthread([this](const std::stop_token& stop) { Run(stop); });
    } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch)
      // The system allows no more threads. One gives the same result.
    }
  }

  void Fill(Piece& piece) {
    piece.bytes.clear();
    try {
      const absl::StatusOr<Bytes> next = stream_->Next();
      piece.status = next.status();
      piece.position = stream_->position();
      if (next.ok()) piece.bytes.assign(next->begin(), next->end());
    } catch (...) {
      piece.thrown = std::current_exception();
    }
  }

  void Run(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    for (bool last = false; !last; ++made_, changed_.notify_all()) {
      changed_.wait(lock, stop, [this] { return made_ < taken_ + pieces_.size(); });
      if (stop.stop_requested()) return;
      Piece& piece = pieces_[made_ % pieces_.size()];
      lock.unlock();
      Fill(piece);
      last = piece.IsLast();
      lock.lock();
    }
  }

  std::unique_ptr<Stream> stream_;
  uint64_t calls_ = 0;
  uint64_t position_ = 0;
  const Piece* current_ = nullptr;
  std::array<Piece, 16> pieces_;
  std::mutex mutex_;
  std::condition_variable_any changed_;
  uint64_t made_ = 0;
  uint64_t taken_ = 0;   // The pieces before this one may be filled again.
  std::jthread thread_;  // Last, so that it ends first.
};

}  // namespace

std::unique_ptr<Stream> RunningAhead(std::unique_ptr<Stream> stream) {
  return std::make_unique<AheadStream>(std::move(stream));
}

}  // namespace kiwicheck
