#pragma once

#include "fap/io/fields.hpp"
#include "lp/support/text.hpp"

namespace freqpack::fap {

/// Reads records with quoted fields. The first line decides between commas, semicolons and tabs. Fields are
/// trimmed, and records without any content are skipped.
class CsvReader {
 public:
  explicit CsvReader(const TextFile& file);

  bool next();
  const std::vector<std::string>& fields() const { return fields_; }
  Source source() const { return {path_, line_}; }

  /// Makes the current record the header. Later records must not have fewer fields, or more with content.
  void use_as_header();
  /// The place of a column in the header, whatever its case, or -1.
  int column(std::string_view name) const;
  int required_column(std::string_view name) const;
  /// Empty for column -1.
  std::string_view field(int column) const { return column < 0 ? std::string_view() : fields_[column]; }

 private:
  void read_record();
  void read_quoted(std::string& field);

  std::string_view path_;
  std::string_view rest_;
  char delimiter_ = ',';
  int line_ = 1;
  int next_line_ = 1;
  std::vector<std::string> fields_;
  std::vector<std::string> header_;
};

/// In quotes, if it needs them.
std::string csv_field(std::string_view text);

}  // namespace freqpack::fap
