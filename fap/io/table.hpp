// A table with named columns, as people save it: under a title, with any delimiter, with empty rows, and with
// the columns in any order and spelling.
#pragma once

#include <functional>
#include <span>

#include "fap/io/csv.hpp"
#include "fap/io/decimal_marks.hpp"

namespace freqpack::fap {

/// A column's own name, and others between blanks. Case, spaces, punctuation and anything in brackets do not
/// count. Synonyms count only if the own name is missing, and vague ones only if those are missing too.
struct ColumnName {
  std::string_view own;
  std::string_view synonyms;
  std::string_view vague;
};

class Table {
 public:
  using IsHeader = std::function<bool(const Table&)>;

  /// The table under the first header that some delimiter gives, among the first lines.
  static std::optional<Table> find(const TextFile& file, const IsHeader& is_header);

  bool has(const ColumnName& name) const { return !matches(name).empty(); }
  bool has_verbatim(const ColumnName& name) const;
  /// The place in the header, or -1. Throws InputError if two columns could be meant.
  int column(const ColumnName& name) const;
  int required_column(const ColumnName& name) const;
  /// Throws InputError if the table has more rows, before any is stored.
  void limit_rows(int most, const std::string& what) const;

  /// Moves to the next row with content.
  bool next();
  Source source() const { return records_.source(); }

  /// These read the current row, in which column -1 is empty. `what` names the value in messages.
  bool is_empty(int column) const { return text(column).empty(); }
  std::string_view text(int column) const;
  std::string_view name(int column) const { return name_in(text(column)); }
  int whole(int column, std::string_view what, int most);
  double number(int column, std::string_view what);
  double amount(int column, std::string_view what);
  bool flag(int column, std::string_view what);
  std::vector<int> channels(int column) const;

 private:
  explicit Table(const CsvReader& at_header);
  std::vector<int> matches(const ColumnName& name) const;

  CsvReader records_;
  DecimalMarks marks_;
  std::vector<std::string> header_;
  std::vector<std::string> keys_;  ///< The header, reduced to what counts.
  bool had_short_row_ = false;
};

}  // namespace freqpack::fap
