#include "fap/io/table.hpp"

#include "freqpack/error.hpp"
#include "lp/support/containers.hpp"

namespace freqpack::fap {
namespace {

constexpr int title_lines = 100;  ///< With content, among which the header is sought.
constexpr std::size_t longest_header = std::size_t{1} << 16;

std::string key_of(std::string_view name) {
  std::string key = lower_case(name.substr(0, name.find_first_of("([")));
  std::erase_if(key, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); });
  return key;
}

bool is_one_of(std::string_view word, std::string_view list) {
  std::vector<std::string_view> words;
  split_words(list, words);
  return std::find(words.begin(), words.end(), word) != words.end();
}

/// A title need not be well-formed CSV.
bool reads(CsvReader& records) {
  try {
    return records.next();
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

Table::Table(const CsvReader& at_header)
    : records_(at_header), marks_(at_header.delimiter()), header_(at_header.fields()) {
  std::transform(header_.begin(), header_.end(), std::back_inserter(keys_), key_of);
}

std::optional<Table> Table::find(const TextFile& file, const IsHeader& is_header) {
  LineReader lines(file);
  for (int tried = 0; tried < title_lines && lines.next();) {
    if (lines.line().find_first_not_of(" \t,;") == std::string_view::npos) continue;
    ++tried;
    const Source start{file.path, lines.number()};
    const std::string_view rest = std::string_view(file.text).substr(lines.line().data() - file.text.data());
    std::optional<Table> widest;
    for (const char delimiter : {',', ';', '\t', '|'}) {
      CsvReader trial(start, rest.substr(0, longest_header), delimiter);
      if (!reads(trial) || (widest && trial.fields().size() <= widest->header_.size()) ||
          !is_header(Table(trial)))
        continue;
      CsvReader records(start, rest, delimiter);
      records.next();
      widest = Table(records);
    }
    if (widest) return widest;
  }
  return std::nullopt;
}

std::vector<int> Table::matches(const ColumnName& name) const {
  const std::string own_key = key_of(name.own);
  const std::array<std::function<bool(int)>, 4> tests = {
      [&](int k) { return keys_[k] == own_key && lower_case(trim(header_[k])) == name.own; },
      [&](int k) { return keys_[k] == own_key; }, [&](int k) { return is_one_of(keys_[k], name.synonyms); },
      [&](int k) { return is_one_of(keys_[k], name.vague); }};
  std::vector<int> found;
  for (const auto& test : tests) {
    for (int k = 0; k < size_of(keys_); ++k) {
      if (test(k)) found.push_back(k);
    }
    if (!found.empty()) break;
  }
  return found;
}

bool Table::has_verbatim(const ColumnName& name) const {
  return std::any_of(header_.begin(), header_.end(),
                     [&](const std::string& own) { return lower_case(trim(own)) == name.own; });
}

int Table::column(const ColumnName& name) const {
  const std::vector<int> found = matches(name);
  if (found.size() > 1) {
    source().fail("the header has two columns for " + quote(name.own) + ", " + quote(header_[found[0]]) +
                  " and " + quote(header_[found[1]]) + ": give that name to just one");
  }
  return found.empty() ? -1 : found[0];
}

int Table::required_column(const ColumnName& name) const {
  if (!has(name)) source().fail("the header has no column " + quote(name.own));
  return column(name);
}

void Table::limit_rows(int most, const std::string& what) const {
  if (records_.lines_left() <= most) return;
  CsvReader ahead = records_;
  for (int rows = 0; ahead.next();) {
    if (ahead.filled_width() > 0 && ++rows > most) ahead.source().refuse_count(what, most);
  }
}

// Spreadsheets may leave out a row's last empty fields. A file that was cut off looks the same in its last
// row.
bool Table::next() {
  while (records_.next()) {
    const int filled = records_.filled_width();
    if (filled == 0 || records_.fields() == header_) continue;
    const bool is_short = records_.fields().size() < header_.size();
    if (filled > size_of(header_) || (is_short && records_.is_cut_off() && !had_short_row_)) {
      source().fail("the header has " + std::to_string(header_.size()) + " fields, but this row has " +
                    std::to_string(records_.fields().size()));
    }
    had_short_row_ = had_short_row_ || is_short;
    return true;
  }
  marks_.settle();
  return false;
}

std::string_view Table::text(int column) const {
  return column < 0 || column >= size_of(records_.fields()) ? std::string_view() : records_.fields()[column];
}

int Table::whole(int column, std::string_view what, int most) {
  return source().whole(marks_.plain(text(column), source()), what, most);
}

double Table::number(int column, std::string_view what) {
  return source().number(marks_.plain(text(column), source()), what);
}

double Table::amount(int column, std::string_view what) {
  return source().amount(marks_.plain(text(column), source()), what);
}

bool Table::flag(int column, std::string_view what) {
  if (is_empty(column)) return false;
  const std::string word = lower_case(trim(text(column)));
  if (word == "1" || is_one_of(word, "true yes y x wahr ja vrai oui")) return true;
  if (word == "0" || is_one_of(word, "false no n falsch nein faux non")) return false;
  const double value = parse_number(marks_.plain(word, source())).value_or(-1);
  if (value != 0 && value != 1)
    source().fail(std::string(what) + " must be 1, 0, yes or no, not " + quote(word));
  return value == 1;
}

// 3,0 is one channel with a decimal comma, not a list that ends in channel 0.
std::vector<int> Table::channels(int column) const {
  std::string_view list = name(column);
  const std::size_t comma = list.find(',');
  if (comma != std::string_view::npos && parse_integer(list.substr(0, comma)) &&
      parse_integer(list.substr(comma + 1)) == 0)
    list = list.substr(0, comma);
  return source().channel_list(list);
}

}  // namespace freqpack::fap
