#include "etagap/cli/system/revision.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "etagap/base/input_error.hpp"

namespace etagap::cli {
namespace {

namespace fs = std::filesystem;

/// Follows `path` from the root as the kernel does, and returns where it ends. `link_at` is told
/// of each place on the way, and gives the target if that place is a link.
template <class LinkAt>
fs::path follow(const fs::path& path, const LinkAt& link_at) {
  constexpr int most_links = 40;
  const fs::path whole = fs::absolute(path);
  std::deque<fs::path> steps(whole.begin(), whole.end());
  fs::path here;
  for (int links = 0; !steps.empty();) {
    const fs::path step = std::move(steps.front());
    steps.pop_front();
    if (step.empty() || step == ".") {
      continue;
    }
    here = step == ".." ? here.parent_path() : here / step;
    if (const std::optional<fs::path> target = link_at(here)) {
      if (++links > most_links) {
        throw InputError(printable(path.string()) + " leads into a loop of links");
      }
      steps.insert(steps.begin(), target->begin(), target->end());
      here = here.parent_path();
    }
  }
  return here;
}

std::optional<fs::path> link_today(const fs::path& place) {
  std::error_code not_a_link;
  fs::path target = fs::read_symlink(place, not_a_link);
  return not_a_link ? std::nullopt : std::optional(std::move(target));
}

bool is_within(const fs::path& part, const fs::path& whole) {
  return std::mismatch(whole.begin(), whole.end(), part.begin(), part.end()).first == whole.end();
}

bool is_top(const fs::path& folder) {
  std::error_code ignored;
  return fs::is_regular_file(folder / ".git", ignored) || fs::exists(folder / ".git/HEAD", ignored);
}

/// Whether a listing has anything at `name`, below it, or in place of a folder above it.
bool tracks(const GitListing& listing, const fs::path& name) {
  return std::ranges::any_of(listing, [&](const auto& entry) {
    const fs::path held = entry.first;
    return is_within(held, name) || is_within(name, held);
  });
}

/// Whether `outer` has a say in what is at `place`, at `revision` or now.
bool governs(const Repository& outer, const std::string& revision, const fs::path& place) {
  return std::ranges::any_of(std::array<std::string, 2>{revision, "HEAD"}, [&](const auto& name) {
    const std::optional<std::string> object = outer.find(name);
    return object && tracks(outer.list_tree(*object), place.lexically_relative(outer.top()));
  });
}

/// The folder from which a path goes down: the working one, less a folder for each leading "..".
fs::path starting_folder(const fs::path& path) {
  fs::path folder = fs::current_path();
  for (auto step = path.begin(); step != path.end() && (*step == ".." || *step == "."); ++step) {
    folder = *step == ".." ? folder.parent_path() : folder;
  }
  return folder;
}

std::optional<Repository> discover(const fs::path& path, const std::string& revision) {
  std::vector<fs::path> tops;
  std::vector<fs::path> links;
  const fs::path start = starting_folder(path);
  follow(path, [&](const fs::path& place) {
    std::optional<fs::path> target = link_today(place);
    // On the way to a leading "..", the path has not really entered the working folder's own.
    const bool left_behind =
        path.is_relative() && !is_within(start, place) && is_within(fs::current_path(), place);
    if (target) {
      links.push_back(place);
    } else if (is_top(place) && !left_behind && std::ranges::find(tops, place) == tops.end()) {
      tops.push_back(place);
    }
    return target;
  });
  if (tops.empty()) {
    return std::nullopt;
  }
  const auto own = std::find_if(tops.rbegin(), tops.rend(),
                                [&](const fs::path& top) { return is_within(start, top); });
  Repository chosen(own == tops.rend() ? tops.front() : *own);
  const auto is_governed = [&](const fs::path& place) {
    return is_within(place, chosen.top()) && governs(chosen, revision, place);
  };
  for (auto inner = std::ranges::find(tops, chosen.top()) + 1; inner != tops.end(); ++inner) {
    if (is_governed(*inner) || std::ranges::any_of(links, is_governed)) {
      break;
    }
    chosen = Repository(*inner);
  }
  return chosen;
}

/// A repository as of one revision, and each of its submodules that a path has entered.
class Snapshot {
 public:
  Snapshot(const Repository& repository, GitListing listing) {
    parts_.push_back({repository, std::move(listing)});
  }

  std::optional<fs::path> link_at(const fs::path& place) {
    const Part* part = part_with(place);
    if (part == nullptr) {
      return link_today(place);
    }
    const GitEntry* entry = part->entry_at(place);
    if (entry != nullptr && entry->kind == GitEntry::Kind::link) {
      constexpr std::size_t most_bytes = 1 << 20;
      return part->repository.read(*entry, most_bytes);
    }
    if (entry != nullptr && entry->kind == GitEntry::Kind::submodule) {
      const Repository submodule(place);
      parts_.push_back({submodule, with_place("the submodule " + printable(place.string()) +
                                                  " must be checked out, with its old commit",
                                              [&] { return submodule.list_tree(entry->object); })});
    }
    return std::nullopt;
  }

  [[nodiscard]] std::string read(const fs::path& place, std::size_t most_bytes) const {
    const Part* part = part_with(place);
    if (part == nullptr) {
      throw InputError(
          fmt::format("the path leads out of the repository, to {}, whose past is unknown",
                      printable(place.string())));
    }
    const GitEntry* entry = part->entry_at(place);
    if (entry == nullptr) {
      throw InputError(fmt::format(
          "that revision has no file {}",
          printable(place.lexically_relative(parts_.front().repository.top()).string())));
    }
    return part->repository.read(*entry, most_bytes);
  }

 private:
  struct Part {
    Repository repository;
    GitListing listing;

    [[nodiscard]] const GitEntry* entry_at(const fs::path& place) const {
      const auto found = listing.find(place.lexically_relative(repository.top()).string());
      return found == listing.end() ? nullptr : &found->second;
    }
  };

  /// A submodule is entered after the repository that holds it, so the last match is the innermost.
  [[nodiscard]] const Part* part_with(const fs::path& place) const {
    const auto found = std::find_if(parts_.rbegin(), parts_.rend(), [&](const Part& part) {
      return is_within(place, part.repository.top());
    });
    return found == parts_.rend() ? nullptr : &*found;
  }

  std::deque<Part> parts_;
};

}  // namespace

std::optional<Repository> repository_for(const fs::path& path, const std::string& revision) {
  std::optional<Repository> found = discover(path, revision);
  std::optional<Repository> named = Repository::from_environment();
  bool is_on_path = false;
  follow(path, [&](const fs::path& place) {
    is_on_path = is_on_path || (named && place == named->top());
    return link_today(place);
  });
  if (!is_on_path) {
    return found;
  }
  // git exports these to hooks, with a work tree that is right only from the hook's first folder.
  const bool is_meant = !found || (is_in_environment("GIT_WORK_TREE") && !is_top(named->top()) &&
                                   named->git_folder() != found->git_folder());
  return is_meant ? named : found;
}

OldFile read_at_revision(const Repository& repository, const std::string& revision,
                         const fs::path& path, std::size_t most_bytes) {
  const std::optional<std::string> object = repository.find(revision);
  if (!object && !revision.empty()) {
    throw InputError(fmt::format("the repository in {} has no such revision",
                                 printable(repository.top().string())));
  }
  Snapshot snapshot(repository, object ? repository.list_tree(*object) : repository.list_index());
  const fs::path end = follow(path, [&](const fs::path& place) { return snapshot.link_at(place); });
  return {end, snapshot.read(end, most_bytes)};
}

}  // namespace etagap::cli
