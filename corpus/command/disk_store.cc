#include "corpus/command/disk_store.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

namespace kiwicorpus {

DiskStore::DiskStore(std::filesystem::path main_file) : main_file_(std::move(main_file)) {
  if (main_file_.has_parent_path()) std::filesystem::create_directories(main_file_.parent_path());
}

DiskStore::~DiskStore() {
  for (uint32_t file = 0; file < descriptors_.size(); ++file) {
    if (descriptors_[file] < 0) continue;
    close(descriptors_[file]);
    unlink(PathOf(file, true).c_str());
  }
}

std::filesystem::path DiskStore::PathOf(uint32_t file, bool partial) const {
  return (file == 0 ? main_file_ : main_file_.parent_path() / kFileNames.at(file)).string() +
         (partial ? ".partial" : "");
}

void DiskStore::Require(bool done, uint32_t file) const {
  if (!done)
    throw std::system_error(errno, std::generic_category(),
                            "cannot write " + PathOf(file, false).string());
}

int DiskStore::Open(uint32_t file) {
  if (descriptors_.at(file) < 0)
    descriptors_[file] = open(PathOf(file, true).c_str(), O_RDWR | O_CREAT | O_TRUNC, 0666);
  Require(descriptors_[file] >= 0, file);
  return descriptors_[file];
}

void DiskStore::Resize(uint32_t file, uint64_t size) {
  Require(ftruncate(Open(file), static_cast<off_t>(size)) == 0, file);
  sizes_[file] = size;
}

void DiskStore::Write(uint32_t file, uint64_t at, std::span<const uint8_t> bytes) {
  Open(file);  // An empty file is a file too.
  while (!bytes.empty()) {
    const ssize_t count = pwrite(Open(file), bytes.data(), bytes.size(), static_cast<off_t>(at));
    Require(count > 0, file);
    at += static_cast<uint64_t>(count);
    bytes = bytes.subspan(static_cast<size_t>(count));
  }
  sizes_[file] = std::max(sizes_[file], at);
}

uint8_t DiskStore::Byte(uint32_t file, uint64_t at) const {
  uint8_t byte = 0;
  Require(pread(descriptors_.at(file), &byte, 1, static_cast<off_t>(at)) == 1, file);
  return byte;
}

void DiskStore::Commit() {
  for (uint32_t file = 0; file < descriptors_.size(); ++file) {
    if (descriptors_[file] >= 0) std::filesystem::rename(PathOf(file, true), PathOf(file, false));
  }
}

}  // namespace kiwicorpus
