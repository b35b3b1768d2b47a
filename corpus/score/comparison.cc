#include "corpus/score/comparison.h"

#include <algorithm>
#include <utility>

#include "rules/support/text.h"

namespace kiwicorpus {
namespace {

using kiwicheck::Cat;
using kiwicheck::Printable;
using Pair = std::pair<std::string_view, std::string_view>;

constexpr std::string_view kBlanks = " \t\r";

// Takes the first word from the text.
std::string_view NextWord(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  const std::string_view word = text.substr(0, text.find_first_of(kBlanks));
  text.remove_prefix(word.size());
  return word;
}

std::vector<Pair> PairsOf(std::string_view line) {
  std::vector<Pair> pairs;
  NextWord(line);
  for (std::string_view word = NextWord(line); !word.empty(); word = NextWord(line)) {
    const size_t sign = word.find('=');
    pairs.emplace_back(word.substr(0, sign),
                       sign == std::string_view::npos ? "" : word.substr(sign + 1));
  }
  return pairs;
}

std::string Difference(std::string_view expected, std::string_view printed) {
  if (KindOfLine(expected) != KindOfLine(printed))
    return Cat("the decoder printed \"", Printable(printed), "\"");
  const std::vector<Pair> right = PairsOf(expected);
  for (const Pair& pair : PairsOf(printed)) {
    const auto found = std::ranges::find(right, pair.first, &Pair::first);
    if (found != right.end() && found->second != pair.second)
      return Cat("the decoder printed ", Printable(pair.first), "=", Printable(pair.second));
  }
  return "";
}

}  // namespace

std::string_view KindOfLine(std::string_view line) { return NextWord(line); }

void Learn(Vocabulary& vocabulary, std::string_view line) {
  constexpr size_t kMostKeys = 64;
  if (KindOfLine(line).empty()) return;
  auto& keys = vocabulary[std::string(KindOfLine(line))];
  for (const Pair& pair : PairsOf(line)) {
    if (keys.size() < kMostKeys && !keys.contains(pair.first)) keys.emplace(pair.first);
  }
}

std::vector<std::string> Lacking(const Vocabulary& all, const Vocabulary& some) {
  std::vector<std::string> names;
  for (const auto& [kind, keys] : all) {
    const auto found = some.find(kind);
    if (found == some.end()) {
      names.push_back(Printable(kind));
      continue;
    }
    for (const std::string& key : keys) {
      if (!found->second.contains(key)) names.push_back(Printable(Cat(kind, ".", key)));
    }
  }
  return names;
}

std::string FirstDifference(std::string_view expected, std::string_view printed,
                            const Vocabulary& compared) {
  const std::vector<std::string_view> lines = kiwicheck::Split(printed, '\n');
  auto next = lines.begin();
  size_t number = 0;
  for (const std::string_view line : kiwicheck::Split(expected, '\n')) {
    ++number;
    if (!compared.contains(KindOfLine(line))) continue;
    const std::string difference = next == lines.end() || next->empty()
                                       ? "the decoder's output has ended"
                                   : *next == line ? ""
                                                   : Difference(line, *next);
    if (!difference.empty())
      return Cat("line ", number, " of the values is \"", Printable(line), "\", but ", difference);
    ++next;
  }
  return next == lines.end() || next->empty()
             ? ""
             : Cat("after the last value, the decoder printed \"", Printable(*next), "\"");
}

}  // namespace kiwicorpus
