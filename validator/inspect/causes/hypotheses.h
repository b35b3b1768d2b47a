// The mistakes that a map compiler is known to make everywhere, each with the change that undoes
// it.
#ifndef KIWICHECK_VALIDATOR_INSPECT_CAUSES_HYPOTHESES_H_
#define KIWICHECK_VALIDATOR_INSPECT_CAUSES_HYPOTHESES_H_

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "validator/engine/trial.h"

namespace kiwicheck {

struct Hypothesis {
  std::string_view kind;
  std::string claim;  // "Forward and backward seem to be swapped"
  std::string trial;  // "with the directions exchanged"
  // Changes the frame's bytes, or the readings. `Guidance` is the frame's, as it is stored.
  std::function<void(Trial&, const Guidance&, FormatOptions&)> undo;
  std::vector<const Hypothesis*> parts = {};  // If it stands for two.
};

// Hypotheses that explain the same findings, so that one frame gets one of them at most.
struct Suspicion {
  std::vector<RuleId> rules;  // A hypothesis must clear the findings of these.
  Subject subject;            // What the mistake is made on.
  std::vector<Hypothesis> hypotheses;
  bool garbles = false;  // The mistake makes other bytes be read as guidance records.
};

// About exits and nodes: first by their errors, and then by the warnings of exits that can be
// followed.
const Suspicion& BrokenExits();
const Suspicion& WrongCourses();

// Two hypotheses of BrokenExits(), of different kinds, one after the other.
const Suspicion& TwiceBrokenExits();
// About offsets, sizes and the readings that locate data.
const std::vector<Suspicion>& WrongLayouts();

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_CAUSES_HYPOTHESES_H_
