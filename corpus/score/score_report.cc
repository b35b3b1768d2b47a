#include "corpus/score/score_report.h"

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <pugixml.hpp>
#include <span>
#include <sstream>
#include <vector>

#include "rules/support/text.h"

namespace kiwicorpus {
namespace {

using kiwicheck::Append;
using kiwicheck::Cat;
using kiwicheck::Grouped;
using kiwicheck::Printable;

struct Tally {
  void Add(const ScoredCase& one) {
    ++cases;
    right += one.right() ? 1U : 0U;
  }

  size_t cases = 0;
  size_t right = 0;
};

Tally TotalOf(const Score& score) {
  Tally total;
  for (const ScoredCase& one : score.cases) total.Add(one);
  return total;
}

std::map<std::string, Tally> BySection(const Score& score) {
  std::map<std::string, Tally> sections;
  for (const ScoredCase& one : score.cases) sections[one.section].Add(one);
  return sections;
}

std::string Some(std::span<const std::string> names) {
  constexpr size_t kMost = 30;
  return kiwicheck::Joined(names.first(std::min(names.size(), kMost)), ", ") +
         (names.size() > kMost ? ", ..." : "");
}

// What a full score does not prove.
std::string Scope(const Score& score) {
  std::string text;
  if (score.left_out > 0)
    Append(text, "Not run: ", kiwicheck::Counted(score.left_out, "case"), " outside --only.\n");
  if (!score.values_compared) {
    text += "No value was compared, since the decoder printed none.\n";
  } else if (!score.not_compared.empty()) {
    Append(text, "Not compared, since the decoder never printed them: ",
           kiwicheck::Joined(score.not_compared, ", "), ".\n");
  }
  if (!score.unknown.empty())
    Append(text, "Printed, but in no values file: ", Some(score.unknown), ".\n");
  return text;
}

std::string TextOf(const pugi::xml_document& document) {
  std::ostringstream text;
  document.save(text, "  ");
  return text.str();
}

}  // namespace

std::string ScoreText(const Score& score) {
  std::string text;
  std::map<std::string, size_t> failures;
  for (const ScoredCase& one : score.cases) {
    if (one.right()) continue;
    ++failures[one.failure];
    Append(text, one.failure, ": ", Printable(one.file), "\n  ", one.message, "\n  ",
           Printable(one.about), "\n");
  }
  text += text.empty() ? "" : "\n";
  for (const auto& [section, tally] : BySection(score)) {
    const std::string share = Cat(Grouped(tally.right), " of ", Grouped(tally.cases));
    Append(text, std::string(16 - std::min<size_t>(share.size(), 16), ' '), share, "  ",
           Printable(section), "\n");
  }
  const Tally total = TotalOf(score);
  Append(text, "\n", Scope(score), "Score: ", Grouped(total.right), " of ", Grouped(total.cases),
         " cases are right");
  for (const auto& [failure, count] : failures) Append(text, "; ", failure, ": ", Grouped(count));
  return text + ".\n";
}

std::string ScoreJson(const Score& score) {
  using Json = nlohmann::ordered_json;
  const Tally total = TotalOf(score);
  Json report = {{"verdict", total.right == total.cases ? "pass" : "fail"},
                 {"cases", total.cases},
                 {"right", total.right},
                 {"left_out", score.left_out},
                 {"sections", Json::array()},
                 {"not_compared", score.not_compared},
                 {"unknown", score.unknown},
                 {"failures", Json::array()}};
  for (const auto& [section, tally] : BySection(score))
    report["sections"].push_back(
        {{"section", section}, {"cases", tally.cases}, {"right", tally.right}});
  for (const ScoredCase& one : score.cases) {
    if (one.right()) continue;
    report["failures"].push_back({{"file", one.file},
                                  {"section", one.section},
                                  {"must", one.must},
                                  {"failure", one.failure},
                                  {"message", one.message},
                                  {"about", one.about}});
  }
  return report.dump(2) + "\n";
}

std::string ScoreJunit(const Score& score) {
  pugi::xml_document document;
  pugi::xml_node root = document.append_child("testsuites");
  const auto count = [](pugi::xml_node node, const Tally& tally) {
    node.append_attribute("tests") = tally.cases;
    node.append_attribute("failures") = tally.cases - tally.right;
  };
  count(root, TotalOf(score));
  for (const auto& [section, tally] : BySection(score)) {
    pugi::xml_node suite = root.append_child("testsuite");
    suite.append_attribute("name") = Printable(section).c_str();
    count(suite, tally);
    for (const ScoredCase& one : score.cases) {
      if (one.section != section) continue;
      pugi::xml_node test = suite.append_child("testcase");
      test.append_attribute("classname") = Printable(section).c_str();
      test.append_attribute("name") = Printable(one.file).c_str();
      if (one.right()) continue;
      pugi::xml_node failure = test.append_child("failure");
      failure.append_attribute("type") = one.failure.c_str();
      failure.append_attribute("message") = one.message.c_str();
      failure.text() = Printable(one.about).c_str();
    }
    suite.append_child("system-out").text() = Scope(score).c_str();
  }
  return TextOf(document);
}

std::string FailureJson(const std::string& why) {
  return nlohmann::ordered_json({{"verdict", "not-run"}, {"error", Printable(why)}}).dump(2) + "\n";
}

std::string FailureJunit(const std::string& why) {
  pugi::xml_document document;
  pugi::xml_node suite = document.append_child("testsuites").append_child("testsuite");
  suite.append_attribute("name") = "kiwicorpus score";
  suite.append_attribute("tests") = 1;
  suite.append_attribute("errors") = 1;
  pugi::xml_node test = suite.append_child("testcase");
  test.append_attribute("name") = "not-run";
  test.append_child("error").append_attribute("message") = Printable(why).c_str();
  return TextOf(document);
}

}  // namespace kiwicorpus
