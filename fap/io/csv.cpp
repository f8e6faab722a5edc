#include "fap/io/csv.hpp"

#include "lp/support/containers.hpp"

namespace freqpack::fap {

CsvReader::CsvReader(const TextFile& file) : path_(file.path), rest_(file.text) {
  const std::string_view content = trim(rest_);
  const std::string_view first = content.substr(0, content.find('\n'));
  const auto count = [&](char c) { return std::count(first.begin(), first.end(), c); };
  for (const char other : {';', '\t'}) {
    if (count(other) > count(delimiter_)) delimiter_ = other;
  }
}

bool CsvReader::next() {
  const auto has_content = [](const std::string& field) { return !field.empty(); };
  while (!rest_.empty()) {
    read_record();
    if (std::none_of(fields_.begin(), fields_.end(), has_content)) continue;
    if (!header_.empty() && (fields_.size() < header_.size() ||
                             std::any_of(fields_.begin() + size_of(header_), fields_.end(), has_content))) {
      source().fail("the header has " + std::to_string(header_.size()) + " fields, but this row has " +
                    std::to_string(fields_.size()));
    }
    return true;
  }
  return false;
}

void CsvReader::read_record() {
  line_ = next_line_;
  std::size_t count = 0;
  for (bool more = true; more;) {
    if (count == fields_.size()) fields_.emplace_back();
    std::string& field = fields_[count++];
    while (rest_.starts_with(' ')) rest_.remove_prefix(1);
    const bool quoted = rest_.starts_with('"');
    if (quoted) read_quoted(field);
    std::size_t end = 0;
    while (end < rest_.size() && rest_[end] != delimiter_ && rest_[end] != '\n') ++end;
    const std::string_view text = trim(rest_.substr(0, end));
    if (quoted && !text.empty()) source().fail("text follows a closing quote");
    if (!quoted) field = text;
    more = end < rest_.size() && rest_[end] == delimiter_;
    rest_.remove_prefix(std::min(end + 1, rest_.size()));
  }
  fields_.resize(count);
  ++next_line_;
}

void CsvReader::read_quoted(std::string& field) {
  field.clear();
  while (true) {
    const std::size_t close = rest_.find('"', 1);
    if (close == std::string_view::npos) source().fail("a quote is never closed");
    field += rest_.substr(1, close - 1);
    rest_.remove_prefix(close + 1);
    if (!rest_.starts_with('"')) break;
    field += '"';
  }
  next_line_ += static_cast<int>(std::count(field.begin(), field.end(), '\n'));
}

void CsvReader::use_as_header() {
  header_.clear();
  for (const std::string& name : fields_) header_.push_back(lower_case(trim(name)));
}

int CsvReader::column(std::string_view name) const {
  const auto found = std::find(header_.begin(), header_.end(), name);
  if (found == header_.end()) return -1;
  if (std::find(found + 1, header_.end(), name) != header_.end())
    source().fail("the header has two columns " + quote(name));
  return static_cast<int>(found - header_.begin());
}

int CsvReader::required_column(std::string_view name) const {
  if (column(name) < 0) source().fail("the header has no column " + quote(name));
  return column(name);
}

std::string csv_field(std::string_view text) {
  if (text.find_first_of(",;\"\n\t") == std::string_view::npos && trim(text) == text)
    return std::string(text);
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

}  // namespace freqpack::fap
