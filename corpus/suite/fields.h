// Every field that the writer writes. The limits, the sweep and the expected values all come from
// this list.

#ifndef KIWICHECK_CORPUS_SUITE_FIELDS_H_
#define KIWICHECK_CORPUS_SUITE_FIELDS_H_

#include <cstdint>
#include <span>
#include <string_view>

#include "corpus/writer/store.h"

namespace kiwicorpus {

// The parts of the specification by which a decoder is scored.
enum class Section : uint8_t {
  kManagement,
  kRoads,
  kFrame,
  kBasicData,
  kTowardNames,
  kPattern,
  kColors,
  kImages,
  kVectors,
  kRoutes
};
inline constexpr std::array<std::string_view, 10> kSectionNames = {"release file",
                                                                   "roads and exits",
                                                                   "8.1 route guidance frame",
                                                                   "8.4.1.1 basic data",
                                                                   "8.4.1.4 toward names",
                                                                   "8.7.1 pattern frame",
                                                                   "8.7.2-3 palettes and colors",
                                                                   "8.7.4 images",
                                                                   "8.7.4.2.2 vector patterns",
                                                                   "8.7.4.2.3 routes"};

enum class Role : uint8_t {
  kCount,
  kClaim,  // A count that leads outside its data if it is set to its maximum in a small frame.
  kWords,  // A size or an offset. All ones is null.
  kFree,   // Every value is legal.
  kOther
};

struct WriterField {
  uint64_t max() const { return (uint64_t{2} << (high - low)) - 1; }
  bool is_extent() const { return role <= Role::kWords; }
  uint64_t Get(const Store& store, const Mark& mark) const;
  void Set(Store& store, const Mark& mark, uint64_t value) const;

  Section section;
  std::string_view name;
  std::string_view word;  // The name of the marks that hold it.
  int high;
  int low;
  Role role;
};

std::span<const WriterField> WriterFields();
// Throws if there is none.
const WriterField& FieldNamed(std::string_view name);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_SUITE_FIELDS_H_
