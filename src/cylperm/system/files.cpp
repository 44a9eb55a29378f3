#include "cylperm/system/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <list>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/system/descriptor.hpp"
#include "cylperm/system/interruption.hpp"

namespace cylperm {
namespace {

namespace fs = std::filesystem;

std::string last_error() { return std::generic_category().message(errno); }

[[noreturn]] void throw_unwritable(const std::string& destination) {
  throw OutputError(fmt::format("cannot write {}: {}", destination, last_error()));
}

void write_to(const std::string& path, int flags, const FileContent& content) {
  Descriptor file(open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, 0666));
  if (file.get() < 0) throw_unwritable(content.path);
  write_all(file.get(), content.text, content.path);
  const bool synchronised =
      fsync(file.get()) == 0 || errno == EINVAL;  // Pipes have nothing to flush.
  if (!synchronised || !file.close()) throw_unwritable(content.path);
}

/// A file written beside its place.
struct StagedFile {
  fs::path target;
  UnfinishedFile temporary;

  explicit StagedFile(fs::path place)
      : target(std::move(place)), temporary(temporary_name(target)) {}

  static std::string temporary_name(const fs::path& target) {
    static std::atomic<long> count = 0;
    return target.parent_path() / fmt::format(".cylperm-{}-{}.tmp", getpid(), ++count);
  }
};

}  // namespace

std::string read_file(const fs::path& path) {
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  while (std::ssize(bytes) <= limits::file_bytes) {
    const ssize_t count = file.get() < 0 ? -1 : read(file.get(), buffer.data(), buffer.size());
    if (count == 0) return bytes;
    if (count > 0) {
      bytes.append(buffer.data(), count);
    } else if (errno != EINTR) {
      throw InputError(fmt::format("cannot read {}: {}", path.string(), last_error()));
    }
  }
  throw Unreachable(fmt::format("{} is larger than the limit of {} MiB", path.string(),
                                limits::file_bytes >> 20));
}

void write_all(int descriptor, std::string_view text, const std::string& destination) {
  while (!text.empty()) {
    const ssize_t count = write(descriptor, text.data(), text.size());
    if (count < 0 && errno != EINTR) throw_unwritable(destination);
    if (count > 0) text.remove_prefix(count);
  }
}

void require_different_files(const fs::path& input, const fs::path& output) {
  if (std::error_code ignored; fs::equivalent(input, output, ignored)) {
    throw InputError(fmt::format("writing {} would replace the input", output.string()));
  }
}

void write_files(const std::vector<FileContent>& files) {
  std::list<StagedFile> staged;
  for (const FileContent& file : files) {
    std::error_code ignored;
    const fs::file_status status = fs::status(file.path, ignored);
    if (fs::exists(status) && !fs::is_regular_file(status)) {
      write_to(file.path, 0, file);  // A device or a pipe must not be replaced.
      continue;
    }
    const fs::path resolved = fs::canonical(file.path, ignored);
    const std::string& temporary =
        staged.emplace_back(resolved.empty() ? file.path : resolved).temporary.path();
    write_to(temporary, O_CREAT | O_EXCL, file);
    if (fs::exists(status)) fs::permissions(temporary, status.permissions(), ignored);
  }
  for (const StagedFile& file : staged) {
    if (rename(file.temporary.path().c_str(), file.target.c_str()) != 0) {
      throw_unwritable(file.target);
    }
  }
}

}  // namespace cylperm
