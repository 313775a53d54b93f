#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <initializer_list>

namespace etagap {

/// Undoes what a program may inherit and cannot work with. A library leaves that to its caller.
inline void mend_inheritance() {
  // While it is ignored, the exit codes of children are thrown away.
  static_cast<void>(std::signal(SIGCHLD, SIG_DFL));
  // The next file to be opened would become a closed stream. This one fails as a closed one does.
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) {
      open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    }
  }
}

}  // namespace etagap
