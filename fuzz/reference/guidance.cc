#include "fuzz/reference/guidance.h"

#include <algorithm>
#include <array>
#include <bit>
#include <set>
#include <string>
#include <vector>

namespace reference {

namespace {

class Checker {
 public:
  Checker(Judge data, const GuidanceFrame& frame, Exits* exits)
      : data_(data), frame_(frame), exits_(exits) {}

  void Check() {
    const Number end = frame_.bytes[1];
    for (Number at = frame_.bytes[0]; at < end; at += data_.At(at, 2) * 2) {
      if (data_.IsZero(at, end)) {
        If(end - at > 3, end - at >= 32 ? "GUI016" : "GUI014", at);
        break;
      }
      const Number flags = data_.At(at + 2, 2);
      const Number header = data_.readings->fixed_header
                                ? 42
                                : 8 + 4 * std::popcount(static_cast<uint8_t>(Bits(flags, 11, 4))) +
                                      2 * Bits(flags, 13, 13);
      if (If(at + 8 > end || at + data_.At(at, 2) * 2 > end, "GUI001", at) ||
          If(data_.At(at, 2) * 2 < header, "GUI002", at))
        break;
      Record(at, at + header, at + data_.At(at, 2) * 2);
    }
    if (wiped_) return;
    for (const Number point : routes_)
      If(!HasRouteNumber(data_.At(point + 4, 2) * 2), "TWD015", point + 4);
  }

 private:
  struct Table {
    Number entry;
    Number start;
    int bit;
  };

  bool If(bool holds, const char* code, Number at) { return data_.If(holds, code, at); }

  void Record(Number at, Number body, Number end) {
    const Number flags = data_.At(at + 2, 2);
    const Number node = data_.At(at + 4, 4);
    data_.IfReserved(flags & 0x100F, "GUI003", at + 2);
    data_.IfReserved(node == 0xFFFFFFFF ? 0 : node & 0xFE000000, "GUI004", at + 4);
    if (If(flags >= 0x8000, "GUI013", at + 2)) return;
    if (!If(Bits(node, 20, 9) == 4095, "GUI012", at + 4))
      If(!nodes_.insert(Bits(node, 24, 0)).second, "GUI015", at + 4);
    if (exits_ != nullptr) exits_->Record(at);
    const Number extended = data_.At(body - 2, 2);
    If(Bits(flags, 13, 13) == 1 &&
           (extended == 0xFFFF || extended * 2 >= frame_.largest_extended.value_or(INT64_MAX)),
       "GUI011", body - 2);
    std::vector<Table> tables;
    std::vector<Table> uncounted;
    bool explained = false;  // A faulty entry accounts for stray bytes.
    Number entry = at + 4;
    for (int bit = 11; bit >= 4; --bit) {
      entry += Bits(flags, bit, bit) == 1 || data_.readings->fixed_header ? 4 : 0;
      if (Bits(flags, bit, bit) == 0) continue;
      const Number start =
          (data_.readings->tables_from_record ? at : frame_.bytes[0]) + data_.At(entry, 2) * 2;
      const Number count = data_.At(entry + 2, 2);
      if (count == 0) {
        uncounted.push_back({entry, data_.At(entry, 2) == 0xFFFF ? 0 : start, bit});
        continue;
      }
      If(false, "GUI005", entry + 2);
      if (If(data_.At(entry, 2) == 0xFFFF || start >= frame_.bytes[1], "GUI006", entry)) {
        explained = true;
      } else if (!If(held_.contains({start, count, bit}), "GUI018", entry)) {
        explained |= If(start < body || start >= end, "GUI007", entry);
        if (start >= body && start < end) tables.push_back({entry, start, bit});
      }
    }

    std::vector<Spot> gaps;
    decoded_ = {};
    if (IsInOrder(tables)) gaps = Tables(tables, body, end);
    std::erase_if(gaps, [&](Spot gap) { return explained || data_.IsPadding(gap); });
    auto hiding = std::ranges::find_if(uncounted, [&](const Table& table) {
      return LeadsToData(table.start, tables, {body, end});
    });
    if (hiding == uncounted.end() &&
        std::ranges::any_of(gaps, [this](Spot gap) { return !data_.IsZero(gap[0], gap[1]); }))
      hiding = uncounted.begin();
    for (auto table = uncounted.begin(); table != uncounted.end(); ++table) {
      If(table != hiding, "GUI005", table->entry + 2);
      If(table == hiding, "GUI017", table->entry + 2);
    }
    if (!gaps.empty()) If(hiding == uncounted.end(), "GUI014", gaps[0][0]);
  }

  bool LeadsToData(Number start, const std::vector<Table>& tables, Spot body) const {
    if (start < body[0] || start >= body[1] || (start >= decoded_[0] && start < decoded_[1]))
      return false;
    for (const Table& table : tables) {
      if (table.start >= start) body[1] = std::min(body[1], table.start);
    }
    return !data_.IsZero(start, body[1]);
  }

  // Sorts them. False if that cannot be done.
  bool IsInOrder(std::vector<Table>& tables) {
    std::set<Number> starts;
    for (const Table& table : tables) {
      if (If(!starts.insert(table.start).second, "GUI009", table.entry)) return false;
    }
    for (size_t i = 1; i < tables.size(); ++i) {
      if (If(tables[i].start < tables[i - 1].start, "GUI008", tables[i].entry)) break;
    }
    std::ranges::sort(tables, {}, &Table::start);
    return true;
  }

  // Returns the bytes that no table uses.
  std::vector<Spot> Tables(const std::vector<Table>& tables, Number body, Number end) {
    std::vector<Spot> gaps = {{body, tables.empty() ? end : tables[0].start}};
    for (size_t i = 0; i < tables.size(); ++i) {
      const Number limit = i + 1 < tables.size() ? tables[i + 1].start : end;
      const Number count = data_.At(tables[i].entry + 2, 2);
      held_.insert({tables[i].start, count, tables[i].bit});
      if (tables[i].bit != 9) {
        If(limit - tables[i].start < 2 * count, "GUI010", tables[i].entry + 2);
      } else if (!If(Names(tables[i].start, count, limit, false) > limit, "TWD001",
                     tables[i].start)) {
        decoded_ = {tables[i].start, Names(tables[i].start, count, limit, true)};
        gaps.push_back({decoded_[1], limit});
      }
    }
    return gaps;
  }

  // Returns the list's end, or something past the limit.
  Number Names(Number at, Number count, Number limit, bool judge) {
    for (Number name = 0; name < count && at <= limit; ++name) {
      const Number points = Bits(data_.At(at, 2), 13, 11);
      if (judge) Name(at);
      at += 4;
      for (Number point = 0; point < points; ++point) {
        if (judge) Point(at);
        at += 6 + 6 * data_.At(at + 2, 1);
      }
    }
    return at;
  }

  void Name(Number at) {
    data_.IfReserved(data_.At(at, 2) & 0x7FF, "TWD002", at);
    If(Bits(data_.At(at, 2), 13, 11) == 0, "TWD003", at);
    data_.IfReserved(data_.At(at + 2, 2) & 0x7F, "TWD004", at + 2);
    If(Bits(data_.At(at + 2, 2), 13, 7) == 0x7F, "TWD005", at + 2);
    if (exits_ != nullptr) exits_->Approach(at);
  }

  void Point(Number at) {
    const Number string = data_.At(at + 4, 2);
    data_.IfReserved(data_.At(at, 2) & 6, "TWD006", at);
    If(Bits(data_.At(at, 2), 11, 8) == 15, "TWD007", at);
    data_.IfReserved(data_.At(at + 3, 1), "TWD008", at + 2);
    const Spot strings = frame_.strings.value_or(Spot{0, INT32_MAX});
    if (!If(string == 0xFFFF || strings[0] + string * 2 >= strings[1], "TWD009", at + 4) &&
        frame_.strings) {
      strings_.insert(string * 2);
      const Spot text = {strings[0] + string * 2, strings[0] + string * 2 + 32};
      wiped_ |= If(!wiped_ && (IsBlank(strings) || (text[1] <= strings[1] && IsBlank(text))),
                   "TWD016", at + 4);
      if (Bits(data_.At(at, 2), 15, 14) == 3) routes_.push_back(at);
    }
    for (Number node = at + 6; node < at + 6 + 6 * data_.At(at + 2, 1); node += 6) {
      const Number word = data_.At(node, 4);
      data_.IfReserved(word == 0xFFFFFFFF ? 0 : word & 0xE0000000, "TWD010", node);
      If(Bits(word, 28, 28) == 0 && Bits(word, 27, 25) != 0, "TWD011", node);
      If(Bits(word, 20, 9) == 4095, "TWD012", node);
      If(Bits(data_.At(node + 4, 2), 15, 14) == 3, "TWD013", node + 4);
      data_.IfReserved(data_.At(node + 4, 2) & 0x3FFF, "TWD014", node + 4);
    }
    if (exits_ != nullptr) exits_->Point(at);
  }

  bool IsBlank(Spot bytes) const {
    const Number first = data_.At(bytes[0], 1);
    while (bytes[0] < bytes[1] && data_.At(bytes[0], 1) == first) ++bytes[0];
    return bytes[0] == bytes[1] && first % 255 == 0;
  }

  bool HasRouteNumber(Number offset) const {
    const Spot strings = frame_.strings.value_or(Spot{});
    const auto next = strings_.upper_bound(offset);
    std::string text;
    for (Number at = strings[0] + offset;
         at < (next == strings_.end() ? strings[1] : strings[0] + *next); ++at) {
      if (data_.At(at, 1) != 0) text += static_cast<char>(data_.At(at, 1));
    }
    for (size_t i = 0; i + 3 < text.size(); ++i) {
      if (text[i] >= '0' && text[i] <= '9' && text[i + 1] == '\t' && text[i + 2] != '\t' &&
          text.find('\t', i + 2) != std::string::npos)
        return true;
    }
    return false;
  }

  Judge data_;
  const GuidanceFrame& frame_;
  Exits* exits_;
  std::set<Number> nodes_;
  std::set<Number> strings_;
  std::vector<Number> routes_;
  std::set<std::array<Number, 3>> held_;  // The start, count and flag of each sound table so far.
  Spot decoded_ = {};                     // The toward names of the present record.
  bool wiped_ = false;
};

}  // namespace

void CheckGuidance(Judge judge, const GuidanceFrame& frame, Exits* exits) {
  Checker(judge, frame, exits).Check();
}

}  // namespace reference
