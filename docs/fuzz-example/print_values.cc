// The same decoder as a program for `kiwicorpus score`: print_values KIND FILE

#include <cstdio>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <stdexcept>
#include <string>

#include "release.h"

namespace {

example::Part Load(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  example::Part part = {{std::istreambuf_iterator<char>(file), {}}};
  part.bytes.shrink_to_fit();
  return part;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) {
    std::fputs("usage: print_values release|parcel|guidance|pattern FILE\n", stderr);
    return 2;
  }
  example::prints = true;
  try {
    const std::string kind = argv[1];
    const std::filesystem::path path = argv[2];
    if (kind == "guidance") {
      example::Guidance(Load(path), {});
    } else if (kind == "pattern") {
      example::Pattern(Load(path));
    } else if (kind == "parcel") {
      example::LoneRouteFrame(Load(path));
    } else {
      example::Release(Load(path), [&path](const std::string& name) {
        return Load(path.parent_path() / name);
      }).Decode();
    }
  } catch (const std::runtime_error& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
  return 0;
}
