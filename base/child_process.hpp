#pragma once

#include <sys/types.h>

#include <array>
#include <cstdint>
#include <string>
#include <vector>

// Other programs, and the lines to them. What cannot be made is a std::system_error.
namespace etagap {

/// Two joined descriptors; of a pipe, ours reads. Neither takes the place of a standard stream that
/// is closed.
class Channel {
 public:
  enum class Kind : std::uint8_t { pipe, socket };

  explicit Channel(Kind kind);
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  ~Channel();

  [[nodiscard]] int ours() const { return ends_[0]; }
  [[nodiscard]] int theirs() const { return ends_[1]; }
  /// Once the child has it, so that we see when the child ends.
  void close_theirs();

 private:
  std::array<int, 2> ends_{-1, -1};
};

/// This program's variables, each as NAME=VALUE.
std::vector<std::string> own_environment();

/// A program that outlives neither this object nor the thread that made it, even if this program
/// is killed. It inherits no held signal.
class ChildProcess {
 public:
  /// `streams` become its input, output and errors; -1 leaves it ours. There is no shell.
  ChildProcess(std::vector<std::string> arguments, std::vector<std::string> variables,
               const std::array<int, 3>& streams);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  /// Its exit code, or -1 if a signal ended it.
  int wait();

 private:
  pid_t id_ = -1;
};

}  // namespace etagap
