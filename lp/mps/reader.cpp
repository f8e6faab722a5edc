// MPS has two forms: free, split at blanks, and fixed, cut at columns so that names may hold blanks. A file
// does not say which it is. A name with a blank breaks the free reading, so that is tried first.
#include <array>
#include <cmath>
#include <optional>
#include <unordered_map>
#include <utility>

#include "freqpack/error.hpp"
#include "freqpack/lp/mps.hpp"
#include "lp/support/containers.hpp"
#include "lp/support/input_file.hpp"
#include "lp/support/name_index.hpp"

namespace freqpack::lp {
namespace {

/// A bound or right-hand side of this size stands for infinity.
constexpr double mps_infinity = 1e20;

class MpsParser {
 public:
  enum class Form { free, fixed };

  MpsParser(const TextFile& file, Form form) : lines_(file), form_(form) {}
  int line_reached() const { return lines_.number(); }

  Model parse() {
    while (lines_.next()) {
      const std::string_view line = lines_.line();
      if (line.starts_with('*') || trim(line).empty()) continue;
      if (is_space(line[0]) || !start_section(line)) read_entry(line);
      if (section_ == Section::end) return finish();
    }
    lines_.fail("the file ends before ENDATA");
  }

 private:
  enum class Section { none, sense, rows, columns, right_hand_sides, ranges, bounds, end };
  static constexpr int objective_row = -1;
  static constexpr int ignored_row = -2;

  struct RowData {
    char type = 'L';
    std::optional<double> right_hand_side;
    std::optional<double> range;
  };
  struct ColumnData {
    bool has_bound = false;
    bool has_lower = false;
    bool has_cost = false;
  };

  bool start_section(std::string_view line) {
    static const std::unordered_map<std::string_view, Section> sections = {{"NAME", Section::none},
                                                                           {"OBJSENSE", Section::sense},
                                                                           {"ROWS", Section::rows},
                                                                           {"COLUMNS", Section::columns},
                                                                           {"RHS", Section::right_hand_sides},
                                                                           {"RANGES", Section::ranges},
                                                                           {"BOUNDS", Section::bounds},
                                                                           {"ENDATA", Section::end}};
    split_words(line, words_);
    const auto found = sections.find(words_[0]);
    if (found == sections.end()) {
      if (section_ == Section::none || (words_.size() == 1 && section_ != Section::sense)) {
        lines_.fail(quote(words_[0]) + " is not an MPS section that freqpack reads");
      }
      return false;
    }
    // Free MPS need not indent its entries, and a set is often called RHS.
    if (found->second == section_ && section_ != Section::none && words_.size() > 2) return false;
    section_ = found->second;
    first_set_.reset();
    if (words_.size() > 1 && section_ == Section::none) model_.name = words_[1];
    if (words_.size() > 1 && section_ == Section::sense) read_sense(words_[1]);
    return true;
  }

  void split_fields(std::string_view line) {
    constexpr std::array<std::size_t, 7> starts = {1, 4, 14, 22, 39, 47, 61};
    words_.clear();
    for (std::size_t i = 0; i + 1 < starts.size() && starts[i] < line.size(); ++i) {
      const std::string_view field = trim(line.substr(starts[i], starts[i + 1] - starts[i]));
      if (!field.empty()) words_.push_back(field);
    }
    if (words_.empty()) lines_.fail("text outside the fields of fixed MPS");
  }

  void read_entry(std::string_view line) {
    if (form_ == Form::free) {
      split_words(line, words_);
    } else {
      split_fields(line);
    }
    switch (section_) {
      case Section::sense:
        return read_sense(words_[0]);
      case Section::rows:
        return read_row();
      case Section::columns:
        return read_column();
      case Section::right_hand_sides:
      case Section::ranges:
        return read_row_values();
      case Section::bounds:
        return read_bound();
      default:
        lines_.fail("an entry before the first section: this is not an MPS file");
    }
  }

  void read_sense(std::string_view word) {
    const std::string sense = lower_case(word.substr(0, 3));
    if (sense != "min" && sense != "max") lines_.fail("OBJSENSE must be MIN or MAX, not " + quote(word));
    model_.maximise = sense == "max";
  }

  void read_row() {
    if (words_.size() != 2) lines_.fail("a row needs a type and a name");
    const char type = words_[0][0];
    if (words_[0].size() != 1 || std::string_view("NLGE").find(type) == std::string_view::npos) {
      lines_.fail("unknown row type " + quote(words_[0]));
    }
    int index = size_of(model_.rows);
    if (type == 'N') {
      index = has_objective_ ? ignored_row : objective_row;
      has_objective_ = true;
    } else {
      model_.rows.emplace_back().name = words_[1];
      row_data_.emplace_back().type = type;
    }
    if (!rows_.insert(words_[1], index)) lines_.fail("row " + quote(words_[1]) + " is declared twice");
  }

  void read_column() {
    if (words_.size() == 3 && words_[1] == "'MARKER'") {
      if (words_[2] != "'INTORG'" && words_[2] != "'INTEND'")
        lines_.fail("unknown marker " + quote(words_[2]));
      in_integers_ = words_[2] == "'INTORG'";
      return;
    }
    if (words_.size() != 3 && words_.size() != 5)
      lines_.fail("expected a column, then one or two rows with values");
    if (model_.columns.empty() || model_.columns.back().name != words_[0]) {
      if (!columns_.insert(words_[0], size_of(model_.columns))) {
        lines_.fail("the entries of column " + quote(words_[0]) + " do not stand together");
      }
      model_.columns.push_back({.integer = in_integers_, .name = std::string(words_[0])});
      column_data_.emplace_back();
    }
    for (std::size_t i = 1; i < words_.size(); i += 2)
      add_coefficient(words_[i], finite_number(words_[i + 1]));
  }

  void add_coefficient(std::string_view row_name, double value) {
    const int column = size_of(model_.columns) - 1;
    const int row = find(rows_, row_name, "row");
    bool repeated = false;
    if (row == objective_row) {
      repeated = std::exchange(column_data_[column].has_cost, true);
      model_.columns[column].cost = value;
    } else if (row != ignored_row && value != 0) {
      std::vector<Term>& terms = model_.rows[row].terms;
      repeated = !terms.empty() && terms.back().column == column;
      if (terms.empty()) terms.reserve(8);
      terms.push_back({column, value});
    }
    if (repeated) lines_.fail("column " + quote(words_[0]) + " has two entries in row " + quote(row_name));
  }

  /// A section may hold several named sets, of which the first counts.
  bool in_first_set(std::string_view name) {
    if (!first_set_) first_set_ = name;
    return name == *first_set_;
  }

  void read_row_values() {
    if (words_.size() < 2 || words_.size() > 5)
      lines_.fail("expected a set name, then one or two rows with values");
    const std::size_t first = words_.size() % 2;
    const bool counts = in_first_set(first == 1 ? words_[0] : "");
    for (std::size_t i = first; i < words_.size(); i += 2) {
      const int row = find(rows_, words_[i], "row");
      const double value = bound_number(words_[i + 1]);
      if (!counts) continue;
      if (row == objective_row && section_ != Section::ranges) model_.offset = -finite_number(words_[i + 1]);
      if (row < 0) continue;
      RowData& data = row_data_[row];
      std::optional<double>& slot = section_ == Section::ranges ? data.range : data.right_hand_side;
      if (slot) lines_.fail("row " + quote(words_[i]) + " is given two values");
      slot = value;
      const double side = data.right_hand_side.value_or(0);
      if (std::isinf(side) && (data.range || data.type != (side > 0 ? 'L' : 'G'))) {
        lines_.fail("row " + quote(words_[i]) + " cannot have an infinite right-hand side");
      }
    }
  }

  void read_bound() {
    const std::string_view type = words_[0];
    const bool needs_value = type != "FR" && type != "MI" && type != "PL" && type != "BV";
    if (words_.size() < (needs_value ? 3U : 2U) || words_.size() > 4) {
      lines_.fail("expected a bound type, a set name, a column and a value");
    }
    const bool has_set =
        words_.size() == 4 || (words_.size() == 3 && !needs_value && columns_.find(words_[2]));
    const int index = find(columns_, words_[has_set ? 2 : 1], "column");
    const double value = needs_value ? bound_number(words_.back()) : 0;
    if (in_first_set(has_set ? words_[1] : ""))
      set_bound(type, value, model_.columns[index], column_data_[index]);
  }

  void set_bound(std::string_view type, double value, Column& column, ColumnData& data) const {
    if (type == "UP" || type == "UI") {
      column.upper = value;
      if (value < 0 && !data.has_lower) column.lower = -infinity;
    } else if (type == "LO" || type == "LI") {
      column.lower = value;
    } else if (type == "FX") {
      column.lower = column.upper = value;
    } else if (type == "FR") {
      column.lower = -infinity;
      column.upper = infinity;
    } else if (type == "MI") {
      column.lower = -infinity;
    } else if (type == "PL") {
      column.upper = infinity;
    } else if (type == "BV") {
      column.lower = 0;
      column.upper = 1;
    } else {
      lines_.fail("bound type " + quote(type) + " is not supported");
    }
    if (column.lower == infinity || column.upper == -infinity) lines_.fail("no value lies within this bound");
    column.integer = column.integer || type == "BV" || type == "UI" || type == "LI";
    data.has_lower = data.has_lower || (type != "UP" && type != "UI" && type != "PL");
    data.has_bound = true;
  }

  Model finish() {
    for (int i = 0; i < size_of(model_.rows); ++i) {
      const RowData& data = row_data_[i];
      Row& row = model_.rows[i];
      const double side = data.right_hand_side.value_or(0);
      if (data.type != 'L') row.lower = side;
      if (data.type != 'G') row.upper = side;
      if (!data.range) continue;
      if (data.type == 'L' || (data.type == 'E' && *data.range < 0)) {
        row.lower = side - std::abs(*data.range);
      } else {
        row.upper = side + std::abs(*data.range);
      }
    }
    for (int j = 0; j < size_of(model_.columns); ++j) {
      if (model_.columns[j].integer && !column_data_[j].has_bound) model_.columns[j].upper = 1;
    }
    return std::move(model_);
  }

  int find(const NameIndex& names, std::string_view name, const char* kind) const {
    const std::optional<int> found = names.find(name);
    if (!found) lines_.fail(std::string("unknown ") + kind + " " + quote(name));
    return *found;
  }

  double bound_number(std::string_view word) const {
    const std::optional<double> value = parse_number(word);
    if (!value) lines_.fail(quote(word) + " is not a number");
    return std::abs(*value) >= mps_infinity ? std::copysign(infinity, *value) : *value;
  }

  double finite_number(std::string_view word) const {
    const double value = bound_number(word);
    if (std::isinf(value)) lines_.fail("the coefficient " + quote(word) + " is too large");
    return value;
  }

  LineReader lines_;
  Form form_;
  Section section_ = Section::none;
  std::vector<std::string_view> words_;
  std::optional<std::string_view> first_set_;
  bool has_objective_ = false;
  bool in_integers_ = false;
  NameIndex rows_;
  NameIndex columns_;
  std::vector<RowData> row_data_;
  std::vector<ColumnData> column_data_;
  Model model_;
};

}  // namespace

Model read_mps(const std::string& path) {
  const TextFile file = read_text_file(path);
  MpsParser as_free(file, MpsParser::Form::free);
  try {
    return as_free.parse();
  } catch (const InputError&) {
    MpsParser as_fixed(file, MpsParser::Form::fixed);
    try {
      return as_fixed.parse();
    } catch (const InputError&) {
      // The reading that came further knows the real fault.
      if (as_fixed.line_reached() > as_free.line_reached()) throw;
    }
    throw;
  }
}

}  // namespace freqpack::lp
