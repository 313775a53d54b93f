#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

namespace etagap {

/// The bytes of a file, or an InputError that names it if it is unreadable or too large.
std::string read_file(const std::filesystem::path& path, std::size_t most_bytes);

struct OutputFile {
  std::filesystem::path path;
  std::string content;
  bool makes_folders = false;  // else a missing folder is an error
};

/// "-", and any name that the system has for it: /dev/stdout, /dev/fd/1, or a link to one.
bool is_standard_output(const std::filesystem::path& path);

/// Writes every file beside its target and syncs it, then renames them into place in order.
/// So an error leaves the targets as they were, and Ctrl-C waits until all are whole.
/// `stale` files are removed just before the first rename. At most one may be standard output.
void write_files(const std::vector<OutputFile>& files,
                 const std::vector<std::filesystem::path>& stale = {});

}  // namespace etagap
