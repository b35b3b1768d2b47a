#include "validator/input/archives/deflate64.h"

#include <algorithm>
#include <array>
#include <vector>

#include "validator/input/archives/entries.h"

namespace kiwicheck {

namespace {

// Lowest bit first. Past the file's end it gives zeros, and status() fails.
class Bits {
 public:
  explicit Bits(FilePtr file) : file_(std::move(file)) {}

  uint32_t Peek(uint32_t count) {
    for (; held_ < count; held_ += 8) word_ |= uint64_t{NextByte()} << held_;
    return static_cast<uint32_t>(word_) & ((1U << count) - 1);
  }
  uint32_t Take(uint32_t count) {
    const uint32_t value = Peek(count);
    word_ >>= count;
    held_ -= count;
    return value;
  }
  void AlignToByte() { Take(held_ % 8); }
  uint64_t position() const { return position_; }
  absl::Status status() const {
    return status_.ok() && invented_ * 8 > held_ ? DamagedArchive("its data ends early") : status_;
  }

 private:
  uint8_t NextByte() {
    if (at_ == input_.size() && invented_ == 0) {
      absl::StatusOr<std::vector<uint8_t>> read = file_->ReadUpTo(position_, kPieceBytes);
      status_.Update(read.status());
      input_ = std::move(read).value_or(std::vector<uint8_t>());
      position_ += input_.size();
      at_ = 0;
    }
    if (at_ < input_.size()) return input_[at_++];
    ++invented_;
    return 0;
  }

  FilePtr file_;
  std::vector<uint8_t> input_;
  size_t at_ = 0;
  uint64_t position_ = 0;
  uint64_t word_ = 0;
  uint32_t held_ = 0;
  uint64_t invented_ = 0;
  absl::Status status_;
};

// RFC 1951 3.2.2
class HuffmanCode {
 public:
  static constexpr uint32_t kNoSymbol = 0xFFFF;

  // False if the lengths ask for more codes than there are.
  bool Build(Bytes lengths) {
    counts_ = {};
    short_ = {};
    symbols_.clear();
    uint32_t code = 0;
    for (uint32_t length = 1; length < counts_.size(); ++length, code <<= 1) {
      for (uint32_t symbol = 0; symbol < lengths.size(); ++symbol) {
        if (lengths[symbol] != length) continue;
        if (code >> length != 0) return false;
        ++counts_[length];
        symbols_.push_back(symbol);
        uint32_t reversed = 0;
        for (uint32_t bit = 0; bit < length; ++bit) reversed = reversed << 1 | (code >> bit & 1);
        for (; length <= kShort && reversed < short_.size(); reversed += 1U << length)
          short_[reversed] = static_cast<uint16_t>(symbol << 4 | length);
        ++code;
      }
    }
    return true;
  }

  uint32_t Read(Bits& bits) const {
    if (const uint32_t entry = short_[bits.Peek(kShort)]; entry != 0) {
      bits.Take(entry & 15);
      return entry >> 4;
    }
    uint32_t rank = 0;  // Among the codes of this length.
    uint32_t shorter = 0;
    for (uint32_t length = 1; length < counts_.size(); ++length) {
      rank = rank << 1 | bits.Take(1);
      if (rank < counts_[length]) return symbols_[shorter + rank];
      rank -= counts_[length];
      shorter += counts_[length];
    }
    return kNoSymbol;
  }

 private:
  static constexpr uint32_t kShort = 10;

  std::array<uint32_t, 16> counts_{};
  std::array<uint16_t, 1U << kShort> short_{};
  std::vector<uint32_t> symbols_;
};

class Inflater : public Stream {
 public:
  explicit Inflater(FilePtr file) : bits_(std::move(file)) {}

  absl::StatusOr<Bytes> Next() override {
    output_.erase(output_.begin(),
                  output_.end() - static_cast<std::ptrdiff_t>(std::min(output_.size(), kWindow)));
    const size_t start = output_.size();
    while (output_.size() - start < kPieceBytes && (in_block_ || !last_)) {
      const bool valid = in_block_ ? ReadSymbols(start + kPieceBytes) : StartBlock();
      KIWI_RETURN_IF_ERROR(bits_.status());
      if (!valid) return DamagedArchive("its compressed data is not valid");
    }
    return Bytes(output_).subspan(start);
  }
  uint64_t position() const override { return bits_.position(); }

 private:
  static constexpr size_t kWindow = 1 << 16;

  // RFC 1951 3.2.3
  bool StartBlock() {
    last_ = bits_.Take(1) != 0;
    const uint32_t type = bits_.Take(2);
    in_block_ = type != 0;
    if (type == 0) return CopyStored();
    if (type != 1) return type == 2 && ReadCodes();
    std::vector<uint8_t> lengths(288, 8);
    std::fill(lengths.begin() + 144, lengths.begin() + 256, 9);
    std::fill(lengths.begin() + 256, lengths.begin() + 280, 7);
    return literals_.Build(lengths) && distances_.Build(std::vector<uint8_t>(32, 5));
  }

  bool CopyStored() {
    bits_.AlignToByte();
    const uint32_t size = bits_.Take(16);
    if ((size ^ bits_.Take(16)) != 0xFFFF) return false;
    for (uint32_t i = 0; i < size; ++i) output_.push_back(static_cast<uint8_t>(bits_.Take(8)));
    return true;
  }

  // RFC 1951 3.2.7
  bool ReadCodes() {
    constexpr std::array<uint8_t, 19> kOrder = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                11, 4,  12, 3, 13, 2, 14, 1, 15};
    const size_t literals = bits_.Take(5) + 257;
    const size_t all = literals + bits_.Take(5) + 1;
    std::array<uint8_t, kOrder.size()> sizes{};
    for (const uint8_t symbol : std::span(kOrder).first(bits_.Take(4) + 4))
      sizes[symbol] = static_cast<uint8_t>(bits_.Take(3));
    if (!literals_.Build(sizes)) return false;
    std::vector<uint8_t> lengths;
    while (lengths.size() < all) {
      const uint32_t symbol = literals_.Read(bits_);
      if (symbol < 16) {
        lengths.push_back(static_cast<uint8_t>(symbol));
      } else if (symbol == 16 && !lengths.empty()) {
        lengths.resize(lengths.size() + 3 + bits_.Take(2), uint8_t{lengths.back()});
      } else if (symbol == 17 || symbol == 18) {
        lengths.resize(lengths.size() + (symbol == 17 ? 3 + bits_.Take(3) : 11 + bits_.Take(7)));
      } else {
        return false;
      }
    }
    return lengths.size() == all && literals_.Build(Bytes(lengths).first(literals)) &&
           distances_.Build(Bytes(lengths).subspan(literals));
  }

  // The tables of RFC 1951 3.2.5: each `1 << step` codes have one more extra bit.
  uint32_t WithExtraBits(uint32_t code, uint32_t step) {
    if (code < 2U << step) return code;
    const uint32_t extra = (code >> step) - 1;
    return ((code & ((1U << step) - 1)) + (1U << step)) << extra | bits_.Take(extra);
  }

  bool ReadSymbols(size_t until) {
    while (output_.size() < until && in_block_) {
      const uint32_t symbol = literals_.Read(bits_);
      if (symbol < 256) output_.push_back(static_cast<uint8_t>(symbol));
      in_block_ = symbol != 256;
      if (symbol > 256 && !CopyMatch(symbol - 257)) return false;
    }
    return true;
  }

  bool CopyMatch(uint32_t code) {
    if (code > 28) return false;
    const size_t length = 3 + (code < 28 ? WithExtraBits(code, 2) : bits_.Take(16));
    const uint32_t distance_code = distances_.Read(bits_);
    if (distance_code >= 32) return false;
    const size_t distance = 1 + WithExtraBits(distance_code, 1);
    if (distance > output_.size()) return false;
    const size_t from = output_.size() - distance;
    output_.resize(output_.size() + length);
    // What has been copied can be copied again, so the pieces double.
    const std::span match = std::span(output_).subspan(from);
    for (size_t done = distance; done < match.size(); done *= 2)
      std::ranges::copy(match.first(std::min(done, match.size() - done)),
                        match.subspan(done).begin());
    return true;
  }

  Bits bits_;

  bool in_block_ = false;
  bool last_ = false;
  HuffmanCode literals_;
  HuffmanCode distances_;
  std::vector<uint8_t> output_;  // After the window of earlier bytes.
};

}  // namespace

std::unique_ptr<Stream> Inflate64(FilePtr file) {
  return std::make_unique<Inflater>(std::move(file));
}

}  // namespace kiwicheck
