#include "validator/cli/output.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <list>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "validator/cli/destinations.h"
#include "validator/cli/signals.h"
#include "validator/cli/staged_file.h"
#include "validator/input/descriptor.h"

namespace kiwicheck {

namespace {

namespace fs = std::filesystem;

std::string_view Variable(const char* name) {
  const char* const value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe)
  return value == nullptr ? "" : value;
}

absl::Status WriteTo(int descriptor, const Output& output) {
  int error = 0;
  TextSink sink([&](std::string_view piece) {
    if (!WriteAll(descriptor, std::as_bytes(std::span(piece)))) error = errno;
    if (IsAskedToEnd()) error = EINTR;
    return error == 0;
  });
  KIWI_RETURN_IF_ERROR(output.write(sink));
  if (sink.Flush() || (error == EPIPE && descriptor == STDOUT_FILENO)) return absl::OkStatus();
  errno = error;
  return CannotWrite(output.path);
}

absl::Status WriteStream(const Output& output) {
  const int inherited = InheritedDescriptor(output.path);
  const Descriptor opened(inherited >= 0 ? -1 : open(output.path.c_str(), O_WRONLY | O_CLOEXEC));
  if (inherited < 0 && !opened.valid()) return CannotWrite(output.path);
  return WriteTo(inherited >= 0 ? inherited : opened.get(), output);
}

}  // namespace

absl::Status WriteOutputs(const std::vector<Output>& outputs) {
  std::optional<HeldSignals> held(std::in_place);
  std::list<StagedFile> files;
  for (const Output& output : outputs) {
    if (!IsStream(output.path))
      KIWI_RETURN_IF_ERROR(
          files.emplace_back(output.path, output.last).Write([&output](int descriptor) {
            return WriteTo(descriptor, output);
          }));
  }
  for (StagedFile& file : files) {
    if (!file.last()) KIWI_RETURN_IF_ERROR(file.Commit());
  }
  files.remove_if([](const StagedFile& file) { return !file.last(); });
  if (files.empty()) held.reset();  // Signals need not wait for a slow reader.
  for (const bool standard_output : {false, true}) {
    for (const Output& output : outputs) {
      if (IsStream(output.path) &&
          (InheritedDescriptor(output.path) == STDOUT_FILENO) == standard_output)
        KIWI_RETURN_IF_ERROR(WriteStream(output));
    }
  }
  for (StagedFile& file : files) KIWI_RETURN_IF_ERROR(file.Commit());
  return absl::OkStatus();
}

bool IsSmartTerminal(int descriptor) {
  return isatty(descriptor) != 0 && Variable("TERM") != "dumb";
}

bool WantsColor() { return IsSmartTerminal(STDOUT_FILENO) && Variable("NO_COLOR").empty(); }

}  // namespace kiwicheck
