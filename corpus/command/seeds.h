// The fuzz targets' seeds. Every KIWI seed conforms.

#ifndef KIWICHECK_CORPUS_COMMAND_SEEDS_H_
#define KIWICHECK_CORPUS_COMMAND_SEEDS_H_

#include <string>
#include <vector>

#include "corpus/writer/bytes.h"

namespace kiwicorpus {

struct Seed {
  std::string path;  // "target/name"
  Bytes bytes;
};

std::vector<Seed> Seeds();

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_COMMAND_SEEDS_H_
