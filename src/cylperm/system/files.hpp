#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>
#include <vector>

namespace cylperm {

/// A result could not be written: a full disk, a closed pipe, a folder that is not there.
class OutputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The whole file; "-" is standard input. Throws InputError, or Unreachable past the limit on size.
std::string read_file(const std::filesystem::path& path);

struct FileContent {
  std::filesystem::path path;
  std::string text;
};

/// Writes every file beside its place, and only then moves them in, so that no failure or
/// interruption leaves part of a file where a whole one was. Throws OutputError.
void write_files(const std::vector<FileContent>& files);

/// Throws InputError if writing `output` would replace `input`.
void require_different_files(const std::filesystem::path& input,
                             const std::filesystem::path& output);

/// Writes all of `text` to an open descriptor, or throws OutputError naming `destination`.
void write_all(int descriptor, std::string_view text, const std::string& destination);

}  // namespace cylperm
