#include "etagap/verifier/engines/coq_process.hpp"

#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <map>
#include <system_error>

#include "etagap/base/child_process.hpp"
#include "etagap/base/input_error.hpp"
#include "etagap/base/text.hpp"
#include "etagap/certs/limits.hpp"

namespace etagap::verifier {
namespace {

using Clock = std::chrono::steady_clock;

/// One running engine. A socket, unlike a pipe, can be written to without risking SIGPIPE.
class CoqProcess {
 public:
  explicit CoqProcess(const std::string& program)
      : child_({program, "--serve"}, own_environment(), {socket_.theirs(), socket_.theirs(), -1}) {
    socket_.close_theirs();
  }

  std::string ask(std::string_view bytes, Clock::time_point deadline) const {
    const std::string request = std::to_string(bytes.size()) + '\n' + std::string(bytes);
    for (std::string_view rest = request; !rest.empty();) {
      wait_for(POLLOUT, deadline);
      rest.remove_prefix(
          moved(send(socket_.ours(), rest.data(), rest.size(), MSG_NOSIGNAL | MSG_DONTWAIT)));
    }
    std::string answer;
    std::array<char, 1 << 12> chunk{};
    while (!answer.ends_with('\n')) {
      wait_for(POLLIN, deadline);
      answer.append(chunk.data(),
                    moved(recv(socket_.ours(), chunk.data(), chunk.size(), MSG_DONTWAIT)));
      if (answer.size() > limits::bundle_file_bytes) {
        throw NoAnswer("gave an answer without an end");
      }
    }
    answer.pop_back();
    return answer;
  }

 private:
  void wait_for(short event, Clock::time_point deadline) const {
    pollfd stream{socket_.ours(), event, 0};
    for (int ready = 0; ready <= 0;) {
      const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
      if (left.count() <= 0) {
        throw NoAnswer("gave no answer in time");
      }
      ready = poll(&stream, 1, static_cast<int>(std::min<long>(left.count(), 60'000)));
    }
  }

  static std::size_t moved(ssize_t count) {
    if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR)) {
      throw NoAnswer("ended without an answer");
    }
    return static_cast<std::size_t>(std::max<ssize_t>(count, 0));
  }

  Channel socket_{Channel::Kind::socket};
  ChildProcess child_;
};

bool is_program(const std::filesystem::path& path) {
  std::error_code ignored;
  return path.is_absolute() && access(path.c_str(), X_OK) == 0 &&
         std::filesystem::is_regular_file(path, ignored);
}

}  // namespace

std::string find_coq_program(const std::string& wanted) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  std::vector<fs::path> places;
  if (wanted.empty()) {
    places.push_back(fs::read_symlink("/proc/self/exe", ignored).replace_filename("etagap-coq"));
    const char* folders = std::getenv("PATH");  // NOLINT(concurrency-mt-unsafe): nothing sets it
    for (const std::string_view folder : split(folders != nullptr ? folders : "", ':')) {
      places.push_back(fs::path(folder) / "etagap-coq");
    }
  } else {
    places.push_back(fs::absolute(wanted, ignored));
  }
  const auto found = std::ranges::find_if(places, is_program);
  if (found == places.end()) {
    throw InputError("the Coq engine is missing: there is no program " +
                     printable(places.front().string()) + "; scripts/prove builds it");
  }
  return found->string();
}

std::string ask_coq_program(const std::string& program, std::string_view bytes,
                            std::chrono::milliseconds timeout) {
  // Each thread has its own, since a child ends with the thread that started it.
  thread_local std::map<std::string, CoqProcess> engines;
  try {
    return engines.try_emplace(program, program).first->second.ask(bytes, Clock::now() + timeout);
  } catch (const std::system_error& error) {
    throw NoAnswer("could not start: " + error.code().message());
  } catch (...) {
    engines.erase(program);  // its late answer must not pass for that to the next certificate
    throw;
  }
}

}  // namespace etagap::verifier
