#include "etagap/cli/system/process.hpp"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <system_error>

#include "etagap/base/child_process.hpp"
#include "etagap/base/deferred_signals.hpp"
#include "etagap/base/input_error.hpp"

namespace etagap::cli {
namespace {

std::vector<std::string> environment_with(const Environment& changes) {
  std::vector<std::string> variables = own_environment();
  std::erase_if(variables, [&](std::string_view variable) {
    return changes.contains(variable.substr(0, variable.find('=')));
  });
  for (const auto& [name, value] : changes) {
    if (value) {
      variables.push_back(name + '=' + *value);
    }
  }
  return variables;
}

ChildProcess spawn(const std::vector<std::string>& arguments, const Environment& changes,
                   const std::array<int, 3>& streams) {
  try {
    return {arguments, environment_with(changes), streams};
  } catch (const std::system_error& failure) {
    const std::error_code error = failure.code();
    const std::string message = "cannot run " + printable(arguments[0]) + ": " + error.message();
    if (error.value() == ENOMEM || error.value() == EAGAIN || error.value() == EMFILE) {
      throw std::runtime_error(message);
    }
    throw InputError(message);
  }
}

}  // namespace

bool is_in_environment(std::string_view name) {
  return std::ranges::any_of(own_environment(), [&](std::string_view variable) {
    return variable.substr(0, variable.find('=')) == name;
  });
}

ProcessResult run_process(const std::vector<std::string>& arguments, const Environment& changes) {
  constexpr int patience_ms = 50;
  Channel nothing(Channel::Kind::pipe);
  nothing.close_theirs();  // so that its reading end is an empty input
  Channel output(Channel::Kind::pipe);
  Channel errors(Channel::Kind::pipe);
  ChildProcess child =
      spawn(arguments, changes, {nothing.ours(), output.theirs(), errors.theirs()});
  output.close_theirs();
  errors.close_theirs();
  ProcessResult result;
  std::array<pollfd, 2> streams{{{output.ours(), POLLIN, 0}, {errors.ours(), POLLIN, 0}}};
  std::array<char, 1 << 14> chunk{};
  while (streams[0].fd >= 0 || streams[1].fd >= 0) {
    if (DeferredSignals::any_waiting()) {
      return result;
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
  result.exit_code = child.wait();
  return result;
}

}  // namespace etagap::cli
