// The tables of faults, and the common forms of a row.

#ifndef KIWICHECK_CORPUS_FAULTS_FAULT_TABLES_H_
#define KIWICHECK_CORPUS_FAULTS_FAULT_TABLES_H_

#include <utility>
#include <vector>

#include "corpus/faults/fault.h"

namespace kiwicorpus {

std::vector<Fault> ReleaseFaults();
std::vector<Fault> GuidanceFaults();
std::vector<Fault> PatternFaults();
std::vector<Fault> RoadFaults();

inline constexpr Kind kGuidance = Kind::kGuidance;
inline constexpr Kind kPattern = Kind::kPattern;
inline constexpr Kind kParcel = Kind::kParcel;
inline constexpr Kind kRelease = Kind::kRelease;

using Edit = std::function<void(const Editor&)>;

// NOLINTBEGIN(google-explicit-constructor): each form is a row of a table of faults.

// Some bits of the field get one value or the other.
struct Bits {
  operator Fault() const {
    return {code, kind, field,
            [field = field, bits = bits, legal = legal, faulty = faulty](const Poker& p) {
              p.SetBits(field, bits.high, bits.low, p.Pick(legal, faulty));
            },
            edit};
  }

  std::string_view code;
  Kind kind;
  Name field;
  struct {
    int high;
    int low;
  } bits;
  uint64_t legal;
  uint64_t faulty;
  Edit edit = nullptr;
};

// One bit of the field is clear or set.
struct Reserved {
  operator Fault() const { return Bits{code, kind, field, {bit, bit}, 0, 1}; }

  std::string_view code;
  Kind kind;
  Name field;
  int bit;
};

// The field as written is the last legal value, and `step` further is the fault.
struct Nudge {
  operator Fault() const {
    return {code, kind, blamed,
            [field = field, step = step](const Poker& p) {
              p.Set(field, p.Get(field) + static_cast<uint64_t>(p.Pick(0, step)));
            },
            edit};
  }

  std::string_view code;
  Kind kind;
  Name field;
  int step;
  Name blamed = field;
  Edit edit = nullptr;
};

// NOLINTEND(google-explicit-constructor)

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_FAULTS_FAULT_TABLES_H_
