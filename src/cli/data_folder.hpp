#pragma once

#include <filesystem>

namespace cylperm::cli {

/// The reference data that came with this program, in a build tree or installed.
/// Throws InputError if it is in neither place.
std::filesystem::path data_folder();

}  // namespace cylperm::cli
