#include "lp/support/input_file.hpp"

#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <memory>

#include "freqpack/error.hpp"
#include "lp/support/encoding.hpp"

namespace freqpack {
namespace {

constexpr std::size_t sample_size = std::size_t{1} << 25;  ///< From which a gzipped file's size is foreseen.

[[noreturn]] void refuse_size(const std::string& path) {
  throw InputError(path,
                   "the file passes the limit of " + std::to_string(largest_file >> 30) + " GiB, unpacked");
}

std::string unpack(const std::string& path) {
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> file(gzopen(path.c_str(), "rb"), gzclose);
  if (!file) throw InputError(path, std::string("cannot open: ") + std::strerror(errno));
  std::error_code unknown;
  const std::uintmax_t stated_size = std::filesystem::file_size(path, unknown);
  const double size = unknown ? 0 : static_cast<double>(stated_size);
  if (size > largest_file) refuse_size(path);
  std::string text;
  if (gzdirect(file.get()) == 1) text.reserve(static_cast<std::size_t>(size));
  std::vector<char> chunk(std::size_t{1} << 16);
  int count = 0;
  while ((count = gzread(file.get(), chunk.data(), static_cast<unsigned>(chunk.size()))) > 0) {
    if (text.size() + count > largest_file) refuse_size(path);
    text.append(chunk.data(), count);
    // The size in a gzip trailer wraps around, and covers only the last member.
    if (text.size() >= sample_size && size > 0 &&
        static_cast<double>(text.size()) * size >
            1.05 * largest_file * static_cast<double>(gzoffset(file.get()))) {
      refuse_size(path);
    }
  }
  int error = Z_OK;
  gzerror(file.get(), &error);
  if (error == Z_ERRNO) throw InputError(path, std::string("cannot read: ") + std::strerror(errno));
  if (error != Z_OK) {
    throw InputError(path, 1 + static_cast<int>(std::count(text.begin(), text.end(), '\n')),
                     "the gzip data is truncated or damaged");
  }
  return text;
}

}  // namespace

TextFile read_text_file(const std::string& path) { return decode_text(path, unpack(path)); }

}  // namespace freqpack
