#include "cylperm/read/text/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <optional>

#include "cylperm/numeric/errors.hpp"

namespace cylperm {
namespace {

using namespace std::string_view_literals;

enum class OnInvalid { give_up, replace };

std::optional<std::string> convert(std::string_view bytes, const char* from, const char* to,
                                   OnInvalid policy) {
  iconv_t handle = iconv_open(to, from);
  if (reinterpret_cast<std::intptr_t>(handle) == -1) {
    throw InputError(std::string("this system cannot convert text from ") + from);
  }
  const std::unique_ptr<void, int (*)(iconv_t)> closer(handle, iconv_close);

  std::string source(bytes);
  std::string result(3 * bytes.size() + 4, '\0');
  char* input = source.data();
  char* output = result.data();
  std::size_t input_left = source.size();
  std::size_t output_left = result.size();
  while (iconv(handle, &input, &input_left, &output, &output_left) ==
         static_cast<std::size_t>(-1)) {
    if (policy == OnInvalid::give_up || errno != EILSEQ) return std::nullopt;
    *input = '?';
  }
  result.resize(result.size() - output_left);
  return result;
}

/// Null for an encoding with one byte to a Latin letter. Without a mark, zero bytes tell.
const char* wide_encoding_of(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  const std::string_view start = bytes.substr(0, 256);
  if (4 * std::ranges::count(start, '\0') <= std::ssize(start)) return nullptr;
  // The highest byte of a character of UTF-32 is always 0, and the next is at most 0x10.
  const auto is_utf32 = [&](std::size_t highest, std::size_t next) {
    for (std::size_t at = 0; at + 4 <= start.size(); at += 4) {
      if (start[at + highest] != 0 || static_cast<unsigned char>(start[at + next]) > 0x10) {
        return false;
      }
    }
    return bytes.size() % 4 == 0;
  };
  if (is_utf32(3, 2)) return "UTF-32LE";
  if (is_utf32(0, 1)) return "UTF-32BE";
  return start.find('\0') % 2 == 0 ? "UTF-16BE" : "UTF-16LE";
}

std::string with_unix_line_ends(std::string_view text) {
  std::string unix_text;
  unix_text.reserve(text.size());
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\r') {
      unix_text += text[at];
    } else if (!text.substr(at + 1).starts_with('\n') && !text.substr(at + 1).starts_with("\r\n")) {
      unix_text += '\n';
    }
  }
  return unix_text;
}

}  // namespace

std::string as_valid_utf8(std::string_view bytes) {
  const bool ascii = std::ranges::all_of(bytes, [](char c) { return (c & 0x80) == 0; });
  // Converting to UTF-16 also rejects surrogates and numbers beyond Unicode.
  if (ascii || convert(bytes, "UTF-8", "UTF-16LE", OnInvalid::give_up)) return std::string(bytes);
  return convert(bytes, "WINDOWS-1252", "UTF-8", OnInvalid::replace).value_or("?");
}

std::string decode_text(std::string_view bytes) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError("this is a workbook or an archive, not text; save the table as CSV");
  }
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  const char* wide = wide_encoding_of(bytes);
  if (bytes.starts_with(mark)) bytes.remove_prefix(mark.size());
  const std::optional<std::string> text =
      wide != nullptr ? convert(bytes, wide, "UTF-8", OnInvalid::give_up) : as_valid_utf8(bytes);
  if (!text || text->find('\0') != std::string::npos) {
    throw InputError(
        "this is not text in UTF-8, UTF-16, UTF-32 or Windows-1252; save the table as CSV");
  }
  // Files that were joined keep their marks.
  std::string unmarked;
  std::string_view content = *text;
  for (auto at = content.find(mark); at != std::string_view::npos; at = content.find(mark)) {
    unmarked += content.substr(0, at);
    content.remove_prefix(at + mark.size());
  }
  content = unmarked += content;
  if (content.ends_with('\x1A')) content.remove_suffix(1);  // DOS's end-of-file mark.
  return with_unix_line_ends(content);
}

}  // namespace cylperm
