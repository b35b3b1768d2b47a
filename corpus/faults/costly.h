// Parcels that are small, and would be expensive to check, draw or compare without a limit.
#ifndef KIWICHECK_CORPUS_FAULTS_COSTLY_H_
#define KIWICHECK_CORPUS_FAULTS_COSTLY_H_

#include "corpus/faults/fault.h"

namespace kiwicorpus {

void ClaimHugeJpegs(const Editor& e);
void NameMissingTables(const Editor& e);
void GoToAndFro(const Editor& e);
void ShareLargePalette(const Editor& e);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_FAULTS_COSTLY_H_
