#pragma once

#include <optional>

#include "fap/io/fields.hpp"

namespace freqpack::fap {

/// Reads a table's numbers with decimal points or commas. 1,234 and 1.234 may also be thousands: they count
/// as decimals, and settle() refuses the file if its other numbers, or its delimiter, leave a doubt.
class DecimalMarks {
 public:
  explicit DecimalMarks(char delimiter) : delimiter_(delimiter) {}

  /// The number with a point, and without thousands marks. It lasts until the next call.
  std::string_view plain(std::string_view text, const Source& source);
  /// After the last number.
  void settle() const;

 private:
  struct Mark {
    bool is_decimal = false;  ///< Some number allows no other reading.
    std::optional<std::pair<Source, std::string>> first_doubt;
  };

  char delimiter_;
  Mark point_;
  Mark comma_;
  std::string buffer_;
};

}  // namespace freqpack::fap
