// Where a long text goes, piece by piece, so that it is never held whole.

#ifndef KIWICHECK_RULES_SUPPORT_TEXT_SINK_H_
#define KIWICHECK_RULES_SUPPORT_TEXT_SINK_H_

#include <functional>
#include <string>
#include <string_view>
#include <utility>

#include "rules/support/text.h"

namespace kiwicheck {

class TextSink {
 public:
  // `write` returns false if it fails, and is then not called again.
  explicit TextSink(std::function<bool(std::string_view)> write) : write_(std::move(write)) {}

  template <typename... Parts>
  void Add(const Parts&... parts) {
    Append(buffer_, parts...);
    if (buffer_.size() >= kPiece) Flush();
  }

  // False if any write has failed.
  bool Flush() {
    ok_ = ok_ && (buffer_.empty() || write_(buffer_));
    buffer_.clear();
    return ok_;
  }
  // A long loop can stop early when this is false.
  bool ok() const { return ok_; }

 private:
  static constexpr size_t kPiece = size_t{1} << 16;

  std::function<bool(std::string_view)> write_;
  std::string buffer_;
  bool ok_ = true;
};

// All that `write` puts into a sink.
template <typename Write>
std::string Collected(const Write& write) {
  std::string text;
  TextSink sink([&text](std::string_view piece) {
    text += piece;
    return true;
  });
  write(sink);
  sink.Flush();
  return text;
}

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_SUPPORT_TEXT_SINK_H_
