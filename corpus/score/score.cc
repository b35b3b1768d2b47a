#include "corpus/score/score.h"

#include <algorithm>
#include <atomic>
#include <cstring>
#include <fstream>
#include <future>
#include <nlohmann/json.hpp>
#include <sstream>
#include <stdexcept>
#include <string_view>
#include <thread>

#include "corpus/score/comparison.h"
#include "corpus/score/process.h"
#include "corpus/suite/values.h"
#include "rules/support/text.h"

namespace kiwicorpus {
namespace {

using kiwicheck::Cat;
using kiwicheck::Printable;

[[noreturn]] void RefuseSuite(const std::filesystem::path& path, std::string_view problem) {
  throw std::runtime_error(Cat(Printable(path.string()), " ", problem,
                               "; write the suite with `kiwicorpus suite FOLDER`"));
}

std::string ReadText(const std::filesystem::path& path) {
  if (!std::filesystem::is_regular_file(path)) RefuseSuite(path, "is missing");
  const std::ifstream file(path, std::ios::binary);
  if (!file) RefuseSuite(path, "cannot be read");
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

std::vector<ScoredCase> ReadManifest(const std::filesystem::path& suite) {
  const std::filesystem::path path = suite / "manifest.json";
  std::vector<ScoredCase> cases;
  try {
    const nlohmann::json manifest = nlohmann::json::parse(ReadText(path));
    for (const char* list : {"cases", "more_cases"}) {
      for (const nlohmann::json& one : manifest.at(list)) {
        const auto text = [&one](const char* key) { return one.at(key).get<std::string>(); };
        if (text("must") != "decode" && text("must") != "reject" && text("must") != "survive")
          RefuseSuite(path, "has an unknown value of \"must\"");
        cases.push_back({text("file"), text("kind"), text("must"), text("section"), text("about"),
                         text("must") == "decode" ? text("values") : ""});
      }
    }
  } catch (const nlohmann::json::exception&) {
    RefuseSuite(path, "is not the manifest of a suite of version 0.4 or later");
  }
  if (cases.empty()) RefuseSuite(path, "lists no case");
  return cases;
}

void KeepOnly(const std::vector<std::string>& folders, std::vector<ScoredCase>& cases) {
  const auto holds = [](const std::string& folder, const ScoredCase& one) {
    return (one.file + "/")
        .starts_with((std::filesystem::path(folder) / "").lexically_normal().string());
  };
  for (const std::string& folder : folders) {
    if (std::ranges::none_of(cases, [&](const ScoredCase& one) { return holds(folder, one); }))
      throw std::invalid_argument(
          Cat("no case lies in \"", Printable(folder),
              "\"; --only takes a folder of the suite, such as sound or limits/borders"));
  }
  std::erase_if(cases, [&](const ScoredCase& one) {
    return !folders.empty() && std::ranges::none_of(folders, [&](const std::string& folder) {
      return holds(folder, one);
    });
  });
}

std::string Filled(std::string_view word, const std::string& file, const std::string& kind) {
  std::string filled;
  while (!word.empty()) {
    const std::string_view taken = word.starts_with("{}")       ? "{}"
                                   : word.starts_with("{kind}") ? "{kind}"
                                                                : word.substr(0, 1);
    filled += taken == "{}" ? file : taken == "{kind}" ? kind : taken;
    word.remove_prefix(taken.size());
  }
  return filled;
}

// The first line that says something: a sanitizer starts with a rule of equal signs.
std::string Complaint(const Ending& ending) {
  for (const std::string_view line : kiwicheck::Split(ending.errors, '\n')) {
    if (line.find_first_not_of("= \r") != std::string_view::npos)
      return Cat(": ", kiwicheck::FirstCharacters(Printable(line), 160));
  }
  return "";
}

void Judge(const Ending& ending, ScoredCase& one) {
  const auto fail = [&](const char* failure, const std::string& message) {
    one.failure = failure;
    one.message = message + Complaint(ending);
  };
  if (ending.how == Ending::How::kTimeout) {
    fail("hang", "the decoder did not end within the time limit");
  } else if (ending.how == Ending::How::kSignal) {
    fail("crash", Cat("the decoder was ended by signal ", ending.number));
  } else if (ending.number > 1) {
    fail("crash", Cat("the decoder ended with status ", ending.number));
  } else if (one.must == "decode" && ending.number == 1) {
    fail("rejected", "the decoder rejected a legal file");
  } else if (one.must == "reject" && ending.number == 0) {
    fail("accepted", "the decoder accepted a file that cannot be used");
  }
}

struct Output {
  std::string expected;
  std::string printed;
  Vocabulary words;  // Of all that was printed.
};

Output RunCase(const ScoreRequest& request, const Vocabulary& known, ScoredCase& one) {
  const std::filesystem::path file = request.suite / one.file;
  // A decoder would reject a missing file, and might be right by chance.
  if (!std::filesystem::is_regular_file(file)) RefuseSuite(file, "is missing");
  Output output;
  if (one.must == "decode") output.expected = ReadText(request.suite / one.values);
  // One line more than expected shows that there are too many.
  auto room = std::ranges::count(output.expected, '\n') + 1;
  std::vector<std::string> command = request.command;
  for (std::string& word : command) word = Filled(word, file.string(), one.kind);
  const Ending ending = RunProcess(command, request.timeout, [&](std::string_view line) {
    if (one.must != "decode") return;
    const bool counts = known.contains(KindOfLine(line));
    // Other lines are named, in case they are misspelt, but must not fill the memory.
    if (counts || output.words.size() < 2 * known.size()) Learn(output.words, line);
    if (counts && room-- > 0) output.printed.append(line).append("\n");
  });
  Judge(ending, one);
  return output;
}

}  // namespace

Score RunSuite(const ScoreRequest& request) {
  Score score;
  score.cases = ReadManifest(request.suite);
  score.left_out = score.cases.size();
  KeepOnly(request.only, score.cases);
  score.left_out -= score.cases.size();
  Vocabulary known;
  for (const std::string_view line : kValueLines) Learn(known, line);

  PrepareProcesses();
  std::vector<Output> outputs(score.cases.size());
  std::atomic<size_t> next = 0;
  std::vector<std::future<void>> workers(
      std::clamp<size_t>(std::thread::hardware_concurrency(), 1, kMostProcesses));
  for (std::future<void>& worker : workers) {
    worker = std::async(std::launch::async, [&] {
      try {
        for (size_t i = next++; i < outputs.size(); i = next++)
          outputs[i] = RunCase(request, known, score.cases[i]);
      } catch (...) {
        next = outputs.size();
        throw;
      }
    });
  }
  for (std::future<void>& worker : workers) worker.get();

  // A kind of line that the decoder prints for any case is expected of it in every case.
  Vocabulary printed;
  for (Output& output : outputs) {
    for (auto& [kind, keys] : output.words) printed[kind].merge(keys);
  }
  for (size_t i = 0; i < outputs.size(); ++i) {
    ScoredCase& one = score.cases[i];
    if (!one.right()) continue;
    one.message = FirstDifference(outputs[i].expected, outputs[i].printed, printed);
    if (!one.message.empty()) one.failure = "wrong-value";
  }
  score.values_compared = std::ranges::any_of(
      known, [&printed](const auto& kind) { return printed.contains(kind.first); });
  score.not_compared = Lacking(known, printed);
  score.unknown = Lacking(printed, known);
  return score;
}

}  // namespace kiwicorpus
