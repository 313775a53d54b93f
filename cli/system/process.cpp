#include "etagap/cli/system/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <system_error>
#include <utility>

#include "etagap/base/deferred_signals.hpp"
#include "etagap/base/input_error.hpp"

namespace etagap::cli {
namespace {

class Pipe {
 public:
  Pipe() {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0) {
      throw std::system_error(errno, std::generic_category(), "pipe");
    }
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() {
    close(ends_[0]);
    close_writer();
  }

  [[nodiscard]] int reader() const { return ends_[0]; }
  [[nodiscard]] int writer() const { return ends_[1]; }
  void close_writer() {
    if (ends_[1] >= 0) {
      close(std::exchange(ends_[1], -1));
    }
  }

 private:
  std::array<int, 2> ends_{-1, -1};
};

std::vector<std::string> environment_with(const Environment& changes) {
  std::vector<std::string> variables;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    const std::string_view text = *variable;
    if (!changes.contains(text.substr(0, text.find('=')))) {
      variables.emplace_back(text);
    }
  }
  for (const auto& [name, value] : changes) {
    if (value) {
      variables.push_back(name + '=' + *value);
    }
  }
  return variables;
}

std::vector<char*> null_ended(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) {
    pointers.push_back(word.data());
  }
  pointers.push_back(nullptr);
  return pointers;
}

pid_t spawn(std::vector<std::string> arguments, std::vector<std::string> variables,
            const Pipe& output, const Pipe& errors) {
  const std::vector<char*> argv = null_ended(arguments);
  const std::vector<char*> envp = null_ended(variables);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, output.writer(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, errors.writer(), STDERR_FILENO);
  // The signals that this program holds back must still reach the other.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t none;
  sigemptyset(&none);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
  pid_t child = 0;
  const int error = posix_spawnp(&child, argv[0], &actions, &attributes, argv.data(), envp.data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error == 0) {
    return child;
  }
  const std::string message =
      "cannot run " + printable(arguments[0]) + ": " + std::generic_category().message(error);
  if (error == ENOMEM || error == EAGAIN) {
    throw std::runtime_error(message);
  }
  throw InputError(message);
}

}  // namespace

bool is_in_environment(std::string_view name) {
  return std::ranges::any_of(environment_with({}), [&](std::string_view variable) {
    return variable.substr(0, variable.find('=')) == name;
  });
}

ProcessResult run_process(std::vector<std::string> arguments, const Environment& changes) {
  constexpr int patience_ms = 50;
  Pipe output;
  Pipe errors;
  const pid_t child = spawn(std::move(arguments), environment_with(changes), output, errors);
  output.close_writer();
  errors.close_writer();
  ProcessResult result;
  std::array<pollfd, 2> streams{{{output.reader(), POLLIN, 0}, {errors.reader(), POLLIN, 0}}};
  std::array<char, 1 << 14> chunk{};
  while (streams[0].fd >= 0 || streams[1].fd >= 0) {
    if (DeferredSignals::any_waiting()) {
      kill(child, SIGKILL);
      break;
    }
    if (poll(streams.data(), streams.size(), patience_ms) <= 0) {
      continue;
    }
    for (pollfd& stream : streams) {
      const ssize_t size = stream.revents == 0 ? -1 : read(stream.fd, chunk.data(), chunk.size());
      if (size > 0) {
        (&stream == streams.data() ? result.output : result.errors)
            .append(chunk.data(), static_cast<std::size_t>(size));
      } else if (stream.revents != 0) {
        stream.fd = -1;
      }
    }
  }
  int status = 0;
  if (waitpid(child, &status, 0) == child && WIFEXITED(status)) {
    result.exit_code = WEXITSTATUS(status);
  }
  return result;
}

}  // namespace etagap::cli
