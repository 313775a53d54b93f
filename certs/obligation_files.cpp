#include "etagap/certs/obligation_files.hpp"

#include <fmt/format.h>

#include <filesystem>

namespace etagap::bundle {

std::size_t obligation_count(const Certificate& certificate) {
  std::size_t count = certificate.witness ? 1 : 0;
  for (const Separator& separator : certificate.separators) {
    for (const Piece& piece : separator.pieces) {
      count += piece.front.size() + piece.rear.size();
    }
  }
  return count;
}

std::string obligation_name(std::string_view certificate_path, std::string_view query_file) {
  return fmt::format("{}.{}", std::filesystem::path(certificate_path).stem().string(), query_file);
}

}  // namespace etagap::bundle
