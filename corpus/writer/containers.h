// The least that makes a disc image or an archive, as seeds for fuzzing. Each holds MAP/ALLDATA.KWI
// and MAP/PARCEL.KWI.

#ifndef KIWICHECK_CORPUS_WRITER_CONTAINERS_H_
#define KIWICHECK_CORPUS_WRITER_CONTAINERS_H_

#include "corpus/writer/bytes.h"

namespace kiwicorpus {

// An ISO 9660 volume from its first descriptor on, without the 32 KiB that come before it.
Bytes IsoVolume(const Bytes& content, bool joliet);

// A master boot record whose one partition, of type 0x96, starts right after it.
Bytes MasterBootRecord();

Bytes TarArchive(const Bytes& content);
Bytes ZipArchive(const Bytes& content);

// A gzip member of stored blocks.
Bytes Gzipped(const Bytes& bytes);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_CONTAINERS_H_
