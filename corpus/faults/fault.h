// A fault for each rule, and beside it the nearest value that is legal.

#ifndef KIWICHECK_CORPUS_FAULTS_FAULT_H_
#define KIWICHECK_CORPUS_FAULTS_FAULT_H_

#include <functional>
#include <string_view>
#include <vector>

#include "corpus/writer/recipe.h"
#include "corpus/writer/store.h"

namespace kiwicorpus {

// A field: the `index`th of its name. A negative index counts from the last.
struct Name {
  // NOLINTNEXTLINE(google-explicit-constructor)
  Name(const char* text, int index = 0) : text(text), index(index) {}
  std::string_view text;
  int index;
};

// Counted from 0.
inline Name Nth(int index, const char* text) { return {text, index}; }
inline Name Last(const char* text) { return {text, -1}; }

// Chooses between the fault and its legal neighbour.
struct Side {
  template <typename Value>
  Value Pick(const Value& legal, const Value& faulty) const {
    return bad ? faulty : legal;
  }
  bool bad = true;
};

// Before writing: changes the specimen parcel or the recipe.
struct Editor : Side {
  Image& junction() const { return parcel.pattern.images[0]; }
  Image& signpost() const { return parcel.pattern.images[1]; }
  // Whether the fault should be large enough to see in a picture.
  bool visible() const { return recipe.content != Content::kTiny; }

  Parcel& parcel;
  Recipe& recipe;
};

// After writing: changes bytes. Names that start "next." are those of the following parcel.
struct Poker : Side {
  Mark Find(Name name) const;
  uint64_t Get(Name name) const;
  void Set(Name name, uint64_t value) const;
  void SetBits(Name name, int high, int low, uint64_t value) const;
  void SetByte(Name name, uint64_t at, uint8_t value) const;

  Store& store;
  const Recipe& recipe;
  const Marks& release;
  const Marks& parcel;
  const Marks& next;
};

struct Fault {
  std::string_view code;
  Kind kind;    // The smallest input that shows it.
  Name blamed;  // The finding starts in this field.
  std::function<void(const Poker&)> poke = nullptr;
  std::function<void(const Editor&)> edit = nullptr;
  bool only_alone = false;  // No release can hold it.

  bool FitsIn(Kind input) const {
    return input == kind || (input > kind && input >= Kind::kParcel && !only_alone);
  }
};

// In the catalogue's order.
const std::vector<Fault>& AllFaults();
const Fault* FindFault(std::string_view code);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_FAULTS_FAULT_H_
