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
std::vector<Fault> ReferenceFaults();

inline constexpr Kind kGuidance = Kind::kGuidance;
inline constexpr Kind kPattern = Kind::kPattern;
inline constexpr Kind kParcel = Kind::kParcel;
inline constexpr Kind kRelease = Kind::kRelease;

using Edit = std::function<void(const Editor&)>;

// Bits `high` to `low` of the field get one value or the other.
inline Fault Bits(std::string_view code, Kind kind, Name field, int high, int low, uint64_t legal,
                  uint64_t faulty, Edit edit = nullptr) {
  return {code, kind, field,
          [=](const Poker& p) { p.SetBits(field, high, low, p.Pick(legal, faulty)); },
          std::move(edit)};
}

inline Fault Reserved(std::string_view code, Kind kind, Name field, int bit) {
  return Bits(code, kind, field, bit, bit, 0, 1);
}

// The field as written is the last legal value, and `step` further is the fault.
inline Fault Nudge(std::string_view code, Kind kind, Name field, int step, Name blamed,
                   Edit edit = nullptr) {
  return {
      code, kind, blamed,
      [=](const Poker& p) { p.Set(field, p.Get(field) + static_cast<uint64_t>(p.Pick(0, step))); },
      std::move(edit)};
}

inline Fault Nudge(std::string_view code, Kind kind, Name field, int step) {
  return Nudge(code, kind, field, step, field);
}

inline Fault Edited(std::string_view code, Kind kind, Name blamed, Edit edit) {
  return {code, kind, blamed, nullptr, std::move(edit)};
}

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_FAULTS_FAULT_TABLES_H_
