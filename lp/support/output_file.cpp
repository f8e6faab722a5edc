#include "lp/support/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

#include <atomic>
#include <cerrno>
#include <cstring>
#include <filesystem>

#include "freqpack/error.hpp"

namespace freqpack {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const std::string& path, int error = errno) {
  throw InputError(path, std::string("cannot write: ") + std::strerror(error));
}

/// Where the content goes until it is complete. Removed again unless committed.
class Draft {
 public:
  explicit Draft(const std::string& path) : path_(path) {
    if (is_stream(path)) {
      descriptor_ = open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    } else {
      open_beside_target();
    }
    if (descriptor_ < 0) fail(path);
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    close(descriptor_);
    if (!temporary_.empty()) unlink(temporary_.c_str());
  }

  void commit(std::string_view content) {
    while (!content.empty()) {
      const ssize_t written = write(descriptor_, content.data(), content.size());
      if (written < 0 && errno != EINTR) fail(path_);
      if (written > 0) content.remove_prefix(written);
    }
    if (temporary_.empty()) return;
    if (fsync(descriptor_) != 0 || rename(temporary_.c_str(), target_.c_str()) != 0) fail(path_);
    temporary_.clear();
  }

 private:
  void open_beside_target() {
    if (path_.empty()) fail(path_, ENOENT);
    std::error_code error;
    target_ = fs::weakly_canonical(path_, error);
    if (error) fail(path_, error.value());
    struct stat old {};
    const bool exists = stat(target_.c_str(), &old) == 0;
    if (!target_.has_filename() || (exists && S_ISDIR(old.st_mode))) fail(path_, EISDIR);
    if (exists && access(target_.c_str(), W_OK) != 0) fail(path_);
    static std::atomic<int> serial = 0;
    do {
      temporary_ = target_.parent_path() /
                   (".freqpack-" + std::to_string(getpid()) + "-" + std::to_string(serial++) + ".tmp");
      descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (descriptor_ < 0 && errno == EEXIST);
    if (descriptor_ >= 0 && exists) fchmod(descriptor_, old.st_mode);
  }

  std::string path_;
  fs::path target_;
  fs::path temporary_;
  int descriptor_ = -1;
};

std::string gzip(const std::string& path, std::string_view content) {
  constexpr int window_with_gzip_header = 15 + 16;
  constexpr std::size_t largest = std::size_t{1} << 31;
  if (content.size() > largest) fail(path, EFBIG);
  z_stream stream{};
  if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, window_with_gzip_header, 8,
                   Z_DEFAULT_STRATEGY) != Z_OK) {
    fail(path, ENOMEM);
  }
  std::string packed(deflateBound(&stream, content.size()), '\0');
  stream.next_in = reinterpret_cast<const Bytef*>(content.data());
  stream.avail_in = static_cast<uInt>(content.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  const int status = deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  if (status != Z_STREAM_END) fail(path, EIO);
  return packed;
}

}  // namespace

bool is_stream(const std::string& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored) || path == "/dev/stdout" || path == "/dev/stderr" ||
         path.starts_with("/dev/fd/");
}

void require_writable(const std::string& path) {
  if (!is_stream(path)) {
    const Draft trial(path);
  } else if (access(path.c_str(), W_OK) != 0) {
    fail(path);
  }
}

void write_file(const std::string& path, std::string_view content) {
  if (path.ends_with(".gz")) {
    Draft(path).commit(gzip(path, content));
  } else {
    Draft(path).commit(content);
  }
}

void make_folder(const std::string& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) throw InputError(path, "cannot create the folder: " + error.message());
}

}  // namespace freqpack
