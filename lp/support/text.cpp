#include "lp/support/text.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <cstring>
#include <memory>

#include "freqpack/error.hpp"

namespace freqpack {
namespace {

int line_at(const std::string& text, std::size_t offset) {
  return 1 + static_cast<int>(std::count(text.data(), text.data() + offset, '\n'));
}

std::string unpack(const std::string& path) {
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> file(gzopen(path.c_str(), "rb"), gzclose);
  if (!file) throw InputError(path, std::string("cannot open: ") + std::strerror(errno));
  std::string text;
  std::vector<char> chunk(std::size_t{1} << 16);
  int count = 0;
  while ((count = gzread(file.get(), chunk.data(), static_cast<unsigned>(chunk.size()))) > 0) {
    text.append(chunk.data(), count);
  }
  int error = Z_OK;
  gzerror(file.get(), &error);
  if (error == Z_ERRNO) throw InputError(path, std::string("cannot read: ") + std::strerror(errno));
  if (error != Z_OK)
    throw InputError(path, line_at(text, text.size()), "the gzip data is truncated or damaged");
  return text;
}

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t i = kept; i < text.size(); ++i) {
    const bool carriage_return = text[i] == '\r';
    if (!carriage_return || text[i + 1] != '\n') text[kept++] = carriage_return ? '\n' : text[i];
  }
  text.resize(kept);
}

template <class Number>
std::optional<Number> parse(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Number value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

}  // namespace

TextFile read_text_file(const std::string& path) {
  std::string text = unpack(path);
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  unify_line_ends(text);
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
    throw InputError(path, line_at(text, zero), "a zero byte: this is not ASCII or UTF-8 text");
  }
  return {path, std::move(text)};
}

bool LineReader::next() {
  if (rest_.empty()) return false;
  line_ = rest_.substr(0, rest_.find('\n'));
  rest_.remove_prefix(std::min(line_.size() + 1, rest_.size()));
  ++number_;
  return true;
}

void LineReader::fail(const std::string& cause) const {
  throw InputError(path_, std::max(number_, 1), cause);
}

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

void split_words(std::string_view text, std::vector<std::string_view>& words) {
  words.clear();
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::size_t start = i;
    while (i < text.size() && !is_space(text[i])) ++i;
    if (i > start) words.push_back(text.substr(start, i - start));
  }
}

std::optional<double> parse_number(std::string_view text) {
  const std::optional<double> value = parse<double>(text);
  return value && std::isnan(*value) ? std::nullopt : value;
}

std::optional<int> parse_integer(std::string_view text) { return parse<int>(text); }

std::string format_number(double value) {
  std::array<char, 32> digits{};
  const double without_negative_zero = value + 0.0;
  return {digits.data(),
          std::to_chars(digits.data(), digits.data() + digits.size(), without_negative_zero).ptr};
}

std::string counted(int count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string quote(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string shown(text.substr(0, longest));
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char c) { return c < ' ' || c == 0x7f; }, '?');
  return "'" + shown + (text.size() > longest ? "...'" : "'");
}

}  // namespace freqpack
