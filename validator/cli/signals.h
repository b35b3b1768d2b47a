// Makes the signals that end the process wait, so that no part of an output is left behind.
#ifndef KIWICHECK_VALIDATOR_CLI_SIGNALS_H_
#define KIWICHECK_VALIDATOR_CLI_SIGNALS_H_

#include <csignal>

namespace kiwicheck {

class HeldSignals {
 public:
  HeldSignals();
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals();

 private:
  sigset_t previous_{};
};

// Whether such a signal is waiting. The work should then stop, and remove what it has written.
bool IsAskedToEnd();

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_CLI_SIGNALS_H_
