// A small decoder of a route guidance frame, as a fuzz target. It stands for your own.
//
// It is sound as it is. BUG=N in the environment takes its Nth bounds check away, and BUG=-N lets
// that check accept one word too many.

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <vector>

namespace {

// Each part is copied to a buffer of its own size, so that ASan sees a read past its end.
struct Part {
  size_t size() const { return bytes.size(); }
  size_t At(size_t at, size_t width) const {
    const volatile uint8_t* const data = bytes.data();
    size_t value = 0;
    for (size_t i = 0; i < width; ++i) value = value << 8 | data[at + i];
    return value;
  }
  size_t Words(size_t at, size_t width) const { return 2 * At(at, width); }
  Part Copy(size_t at, size_t count) const {
    Part part;
    part.bytes.resize(count);
    for (size_t i = 0; i < count; ++i) part.bytes[i] = static_cast<uint8_t>(At(at + i, 1));
    return part;
  }

  std::vector<uint8_t> bytes;
};

// Whether `part` has `end` bytes. Inlined, so that the fuzzer sees each check as a branch of its
// own.
[[gnu::always_inline]] inline bool Has(long check, const Part& part, size_t end) {
  static const char* const kText = std::getenv("BUG");
  static const long kBug = kText == nullptr ? 0 : std::strtol(kText, nullptr, 10);
  return check == kBug || end <= part.size() + (check == -kBug ? 2 : 0);
}

void TowardNames(const Part& record, size_t at, size_t count) {
  for (; count > 0; --count) {
    if (!Has(1, record, at + 4)) return;
    size_t points = record.At(at, 4) >> 27 & 7;
    for (at += 4; points > 0; --points) {
      if (!Has(2, record, at + 6)) return;
      const size_t nodes = record.At(at, 6) >> 24 & 0xFF;
      if (!Has(3, record, at + 6 + 6 * nodes)) return;
      at += 6 + record.Copy(at + 6, 6 * nodes).size();
    }
  }
}

void Guidance(const Part& frame) {
  for (size_t at = 0; at < frame.size();) {
    const size_t size = frame.Words(at, 2);
    if (size == 0 || !Has(4, frame, at + size)) return;
    const Part record = frame.Copy(at, size);
    if (!Has(5, record, 8)) return;
    const size_t flags = record.At(0, 8) >> 32;
    const size_t entry = 8 + 4 * ((flags >> 11 & 1) + (flags >> 10 & 1));
    if ((flags & 0x200) != 0 && Has(6, record, entry + 4) && record.Words(entry, 2) >= at)
      TowardNames(record, record.Words(entry, 2) - at, record.At(entry + 2, 2));
    at += size;
  }
}

void Shapes(const Part& record) {
  if (!Has(7, record, 14)) return;
  size_t at = 14;
  for (size_t count = record.Copy(0, 14).At(6, 2); count > 0; --count) {
    if (!Has(8, record, at + 6)) return;
    const size_t head = record.At(at, 6);
    const size_t size = 6 + 2 * (head >> 32 & 0x7FF) + 2 * (head >> 13 & 1);
    if (!Has(9, record, at + size)) return;
    at += record.Copy(at, size).size();
  }
}

void Image(const Part& image) {
  if (!Has(10, image, 14)) return;
  const size_t type = image.Copy(0, 14).At(0, 2);
  size_t at = 14;
  size_t end = image.size();
  if ((type & 1) != 0) {
    if (!Has(11, image, 18)) return;
    at = 18;
    end = image.Words(14, 4);
    if (!Has(12, image, end + 6)) return;
    const size_t steps = image.At(end, 6) >> 32 & 0x7F;
    if (Has(13, image, end + 6 + 2 * steps)) image.Copy(end + 6, 2 * steps);
  }
  while ((type >> 4 & 15) == 1 && at < end && Has(14, image, at + 4)) {
    const size_t size = image.Words(at, 4);
    if (size == 0 || size > 0x20000 || !Has(15, image, at + size)) return;
    Shapes(image.Copy(at, size));
    at += size;
  }
}

void ColorTable(const Part& table) {
  if (Has(16, table, 6) && Has(17, table, 6 + 4 * table.At(4, 2)))
    table.Copy(6, 4 * table.At(4, 2));
}

// The part that an offset of `width` bytes and a size of two lead to. It is empty if there is none.
[[gnu::always_inline]] inline Part Listed(long check, const Part& whole, size_t entry,
                                          size_t width) {
  const size_t at = whole.Words(entry, width);
  const size_t size = whole.Words(entry + width, 2);
  return size > 0 && Has(check, whole, at + size) ? whole.Copy(at, size) : Part();
}

void Pattern(const Part& frame) {
  if (frame.size() == 0 || !Has(18, frame, 28)) return;
  const Part tables = Listed(19, frame, 16, 4);
  for (size_t i = 0; tables.size() > 0 && i < tables.At(0, 2) && Has(20, tables, 6 + 4 * i); ++i) {
    if (const Part table = Listed(21, tables, 2 + 4 * i, 2); table.size() > 0) ColorTable(table);
  }
  const Part images = Listed(22, frame, 22, 4);
  for (size_t i = 0; images.size() > 0 && i < images.At(0, 2) && Has(23, images, 8 + 6 * i); ++i) {
    if (const Part image = Listed(24, images, 2 + 6 * i, 4); image.size() > 0) Image(image);
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const Part frame = {{data, data + size}};
  if (!Has(25, frame, 44)) return 0;
  Guidance(Listed(26, frame, 20, 4));
  Pattern(Listed(27, frame, 38, 4));
  return 0;
}
