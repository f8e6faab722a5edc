#pragma once

#include <string>
#include <vector>

#include "freqpack/limits.hpp"

namespace freqpack::lp {

struct Term {
  int column = 0;
  double coefficient = 0;
};

/// lower <= sum of terms <= upper. A column appears at most once.
struct Row {
  double lower = -infinity;
  double upper = infinity;
  std::vector<Term> terms;
  std::string name;
};

struct Column {
  double cost = 0;
  double lower = 0;
  double upper = infinity;
  bool integer = false;  ///< Carried for files and for bnb; the LP solver ignores it.
  std::string name;
};

/// Minimise, or maximise, offset + sum of cost * value.
struct Model {
  std::string name;
  bool maximise = false;
  double offset = 0;
  std::vector<Column> columns;
  std::vector<Row> rows;
};

}  // namespace freqpack::lp
