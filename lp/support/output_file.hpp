#pragma once

#include <string>
#include <string_view>

namespace freqpack {

/// A device, a pipe, or the file behind a descriptor such as /dev/stdout: none can be replaced by renaming.
bool is_stream(const std::string& path);

/// Throws InputError unless write_file() can be expected to succeed. Leaves the path as it is.
void require_writable(const std::string& path);

/// Replaces the file in one step, so that it is whole, old or new, whatever happens. A name ending in .gz is
/// gzipped. Links are followed; devices and pipes are written in place. Throws InputError.
void write_file(const std::string& path, std::string_view content);

/// Creates the folder and its parents. Throws InputError.
void make_folder(const std::string& path);

}  // namespace freqpack
