#include "etagap/base/child_process.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <system_error>
#include <utility>

namespace etagap {
namespace {

std::vector<char*> null_ended(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) {
    pointers.push_back(word.data());
  }
  pointers.push_back(nullptr);
  return pointers;
}

/// Runs between fork and exec, where nothing may allocate. Returns only if it fails.
/// posix_spawn would do, but for the signal at the parent's death.
void become(char* const* arguments, char* const* variables, const std::array<int, 3>& streams,
            pid_t parent) {
  if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent) {
    return;
  }
  int standard = STDIN_FILENO;
  for (const int stream : streams) {
    if (stream >= 0 && dup2(stream, standard) < 0) {
      return;
    }
    ++standard;
  }
  sigset_t none;
  sigemptyset(&none);
  pthread_sigmask(SIG_SETMASK, &none, nullptr);
  execvpe(arguments[0], arguments, variables);
}

}  // namespace

Channel::Channel(Kind kind) {
  if ((kind == Kind::socket ? socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends_.data())
                            : pipe2(ends_.data(), O_CLOEXEC)) != 0) {
    throw std::system_error(errno, std::generic_category());
  }
  for (int& end : ends_) {
    if (end <= STDERR_FILENO) {
      close(std::exchange(end, fcntl(end, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)));
    }
  }
  if (ours() < 0 || theirs() < 0) {
    close(std::max(ours(), theirs()));
    throw std::system_error(EMFILE, std::generic_category());
  }
}

Channel::~Channel() {
  close(ours());
  close_theirs();
}

void Channel::close_theirs() {
  if (theirs() >= 0) {
    close(std::exchange(ends_[1], -1));
  }
}

std::vector<std::string> own_environment() {
  std::vector<std::string> variables;
  for (char** variable = environ; variable != nullptr && *variable != nullptr; ++variable) {
    variables.emplace_back(*variable);
  }
  return variables;
}

ChildProcess::ChildProcess(std::vector<std::string> arguments, std::vector<std::string> variables,
                           const std::array<int, 3>& streams) {
  const std::vector<char*> argv = null_ended(arguments);
  const std::vector<char*> envp = null_ended(variables);
  Channel failure(Channel::Kind::pipe);
  const pid_t parent = getpid();
  id_ = fork();
  if (id_ == 0) {
    become(argv.data(), envp.data(), streams, parent);
    const int error = errno;
    _exit(write(failure.theirs(), &error, sizeof error) < 0 ? 126 : 127);
  }
  int error = id_ < 0 ? errno : 0;
  failure.close_theirs();
  while (read(failure.ours(), &error, sizeof error) < 0 && errno == EINTR) {
  }
  if (error != 0) {
    wait();
    throw std::system_error(error, std::generic_category());
  }
}

ChildProcess::~ChildProcess() {
  // Where SIGCHLD is ignored, the number of a child that has ended may be another's by now.
  if (id_ > 0 && waitpid(id_, nullptr, WNOHANG) == 0) {
    kill(id_, SIGKILL);
    wait();
  }
}

int ChildProcess::wait() {
  int status = 0;
  pid_t ended = -1;
  while (id_ > 0 && (ended = waitpid(id_, &status, 0)) < 0 && errno == EINTR) {
  }
  id_ = -1;
  return ended > 0 && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

}  // namespace etagap
