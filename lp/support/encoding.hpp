// From the bytes of a file to UTF-8 text.
#pragma once

#include "lp/support/text.hpp"

namespace freqpack {

/// Without a byte-order mark, and with every line end turned into \n. UTF-16 is recognised with or without a
/// mark. Throws InputError for a workbook, or other data that is not text.
TextFile decode_text(std::string path, std::string bytes);

/// Takes each byte that is not UTF-8 as Windows-1252. Returns the first line with one, or 0.
int mend_as_windows_1252(std::string& text);

/// With each Latin letter and its combining accent as one character, which macOS and others spell as two.
std::string with_composed_accents(std::string_view text);

}  // namespace freqpack
