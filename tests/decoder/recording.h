// A file of tests/data/recorded, which a test compares with or, under KIWICHECK_RECORD, writes.

#ifndef KIWICHECK_TESTS_DECODER_RECORDING_H_
#define KIWICHECK_TESTS_DECODER_RECORDING_H_

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <string>
#include <string_view>

#include "rules/support/text.h"
#include "tests/support.h"

namespace kiwicheck {

// Stops at the first line that differs.
class Recording {
 public:
  explicit Recording(const std::string& name)
      : path_(SourceDir() / "tests/data/recorded" / (name + ".txt")), recorded_(ReadFile(path_)) {}
  Recording(const Recording&) = delete;
  Recording& operator=(const Recording&) = delete;
  ~Recording() {
    if (rewriting_) std::ofstream(path_) << text_;
    if (!rewriting_ && same_) {
      EXPECT_EQ(text_.size(), recorded_.size()) << path_;
    }
  }

  void Add(const std::string& line) {
    const std::string_view rest =
        std::string_view(recorded_).substr(std::min(text_.size(), recorded_.size()));
    Append(text_, line, "\n");
    if (rewriting_ || !same_) return;
    EXPECT_EQ(line, rest.substr(0, rest.find('\n')))
        << "if the change is meant, run ./dev generate and review " << path_;
    same_ = line == rest.substr(0, rest.find('\n'));
  }

 private:
  const bool rewriting_ = std::getenv("KIWICHECK_RECORD") != nullptr;
  std::filesystem::path path_;
  std::string recorded_;
  std::string text_;
  bool same_ = true;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_TESTS_DECODER_RECORDING_H_
