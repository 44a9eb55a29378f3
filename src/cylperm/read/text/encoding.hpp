#pragma once

#include <string>
#include <string_view>

namespace cylperm {

/// A file's bytes as UTF-8 with "\n" line ends. Reads UTF-8, UTF-16 and UTF-32, with or without a
/// byte-order mark, and takes anything else for Windows-1252. Throws InputError for binary files.
std::string decode_text(std::string_view bytes);

/// The text itself if it is UTF-8, and otherwise what it says in Windows-1252.
std::string as_valid_utf8(std::string_view bytes);

}  // namespace cylperm
