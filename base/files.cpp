#include "etagap/base/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <memory>
#include <optional>
#include <set>
#include <system_error>
#include <utility>

#include "etagap/base/deferred_signals.hpp"
#include "etagap/base/input_error.hpp"
#include "etagap/base/out_of_memory.hpp"

namespace etagap {
namespace {

namespace fs = std::filesystem;

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

[[noreturn]] void refuse(const fs::path& path, std::string_view action, int error = errno) {
  throw InputError(fmt::format("{}: cannot {}: {}", printable(path.string()), action,
                               std::generic_category().message(error)));
}

/// Paths that are removed, last first, unless the work is done.
class Scaffolding {
 public:
  Scaffolding() = default;
  Scaffolding(const Scaffolding&) = delete;
  Scaffolding& operator=(const Scaffolding&) = delete;
  ~Scaffolding() {
    for (; !paths_.empty(); paths_.pop_back()) {
      std::error_code ignored;
      fs::remove(paths_.back(), ignored);
    }
  }
  /// Call this before making the path, since memory may run out in between.
  void add(const fs::path& path) { paths_.push_back(path); }
  void drop_last() { paths_.pop_back(); }
  void keep() { paths_.clear(); }

 private:
  std::vector<fs::path> paths_;
};

void make_folder(const fs::path& folder, Scaffolding& scaffolding) {
  std::error_code error;
  if (folder.empty() || fs::exists(folder, error)) {
    return;
  }
  make_folder(folder.parent_path(), scaffolding);
  scaffolding.add(folder);
  if (!fs::create_directory(folder, error)) {
    scaffolding.drop_last();
  }
  if (error) {
    refuse(folder, "make the folder", error.value());
  }
}

void fill(const File& file, const OutputFile& output) {
  const std::string& content = output.content;
  if (!file || std::fwrite(content.data(), 1, content.size(), file.get()) != content.size() ||
      std::fflush(file.get()) != 0) {
    refuse(output.path, "write");
  }
}

/// The number of the open file that a path such as /dev/stdout stands for, through any links.
std::optional<std::string> descriptor_named(fs::path path) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int links = 0; links < most_links && fs::is_symlink(path, error); ++links) {
    const fs::path folder = fs::absolute(path, error).parent_path();
    if (fs::equivalent(folder, "/proc/self/fd", error) ||
        fs::equivalent(folder, "/proc/thread-self/fd", error)) {
      return path.filename().string();
    }
    path = folder / fs::read_symlink(path, error);
  }
  return std::nullopt;
}

/// A pipe, a device or an open file, which must be written to and never replaced.
bool is_stream(const fs::path& path) {
  std::error_code ignored;
  return is_standard_output(path) || path == "/dev/stderr" || descriptor_named(path) ||
         fs::is_other(path, ignored);
}

/// Standard output takes one file, since nothing could tell two apart.
void refuse_crowded_output(const std::vector<OutputFile>& files) {
  bool is_taken = false;
  fs::path checked_folder;
  for (const OutputFile& output : files) {
    const fs::path parent = output.path.parent_path();
    const bool is_new = output.makes_folders && std::exchange(checked_folder, parent) != parent;
    for (fs::path folder = parent; is_new && folder.has_relative_path();
         folder = folder.parent_path()) {
      if (is_standard_output(folder)) {
        throw InputError(printable(folder.string()) + ": a folder cannot go to standard output");
      }
    }
    if (is_standard_output(output.path) && std::exchange(is_taken, true)) {
      throw InputError("only one output can go to standard output");
    }
  }
}

fs::path real_target(const fs::path& path) {
  std::error_code error;
  fs::path target = fs::weakly_canonical(fs::absolute(path, error), error);
  if (error) {
    refuse(path, "write", error.value());
  }
  if (fs::is_directory(target, error) || !target.has_filename()) {
    refuse(path, "write", EISDIR);
  }
  return target;
}

void stage(const OutputFile& output, const fs::path& draft, const fs::path& target, bool sync,
           Scaffolding& scaffolding) {
  scaffolding.add(draft);
  const File file(std::fopen(draft.c_str(), "wbx"), std::fclose);
  if (!file) {
    const int error = errno;
    scaffolding.drop_last();
    refuse(output.path, "write", error);
  }
  fill(file, output);
  if (sync && fsync(fileno(file.get())) != 0) {
    refuse(output.path, "write");
  }
  std::error_code ignored;
  if (const fs::file_status old = fs::status(target, ignored); fs::exists(old)) {
    fs::permissions(draft, old.permissions(), ignored);
  }
}

}  // namespace

std::string read_file(const fs::path& path, std::size_t most_bytes) {
  const File file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) {
    refuse(path, "read");
  }
  std::error_code no_size;
  const std::uintmax_t size = fs::file_size(path, no_size);
  std::string bytes;
  bool fits = no_size || size <= most_bytes;
  bytes.reserve(fits && !no_size ? size : 0);
  std::array<char, 1 << 14> chunk{};
  while (fits && std::feof(file.get()) == 0) {
    bytes.append(chunk.data(), std::fread(chunk.data(), 1, chunk.size(), file.get()));
    if (std::ferror(file.get()) != 0) {
      refuse(path, "read");
    }
    fits = bytes.size() <= most_bytes;
  }
  if (!fits) {
    throw InputError(fmt::format("{}: the file is past the limit of {} MiB",
                                 printable(path.string()), most_bytes >> 20));
  }
  return bytes;
}

bool is_standard_output(const fs::path& path) {
  return path == "-" || path == "/dev/stdout" || descriptor_named(path) == "1";
}

void write_files(const std::vector<OutputFile>& files, const std::vector<fs::path>& stale) {
  // Thousands of syncs would take longer than the proofs. A bundle's hashes guard the rest.
  constexpr std::size_t most_synced = 8;
  refuse_crowded_output(files);
  {
    const DeferredExit deferred_exit;
    const DeferredSignals deferred;
    Scaffolding scaffolding;
    std::vector<std::pair<fs::path, fs::path>> renames;
    std::set<fs::path> targets;
    for (std::size_t index = 0; index < files.size(); ++index) {
      const OutputFile& output = files[index];
      if (is_stream(output.path)) {
        continue;
      }
      const fs::path target = real_target(output.path);
      if (!targets.insert(target).second) {
        throw InputError(printable(output.path.string()) + ": two outputs name this one file");
      }
      if (output.makes_folders) {
        make_folder(target.parent_path(), scaffolding);
      }
      const fs::path draft =
          target.parent_path() / fmt::format(".etagap-{}-{}.tmp", getpid(), index);
      stage(output, draft, target, index + most_synced >= files.size(), scaffolding);
      renames.emplace_back(draft, target);
    }
    for (const fs::path& path : stale) {
      if (unlink(path.c_str()) != 0 && errno != ENOENT) {
        refuse(path, "remove");
      }
    }
    for (const auto& [draft, target] : renames) {
      if (std::rename(draft.c_str(), target.c_str()) != 0) {
        refuse(target, "write");
      }
    }
    scaffolding.keep();
  }
  for (const OutputFile& output : files) {
    if (is_standard_output(output.path)) {
      fill(File(stdout, std::fflush), output);
    } else if (output.path == "/dev/stderr" || descriptor_named(output.path) == "2") {
      fill(File(stderr, std::fflush), output);
    } else if (is_stream(output.path)) {
      fill(File(std::fopen(output.path.c_str(), "ab"), std::fclose), output);
    }
  }
}

}  // namespace etagap
