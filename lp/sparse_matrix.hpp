#pragma once

#include "freqpack/lp/model.hpp"
#include "lp/support/containers.hpp"

namespace freqpack::lp {

struct Entry {
  int index = 0;
  double value = 0;
};

/// By row or by column, as the variable's name says.
using SparseMatrix = Lists<Entry>;

inline SparseMatrix rows_of(const Model& model) {
  SparseMatrix matrix;
  for (const Row& row : model.rows) {
    for (const auto& [column, coefficient] : row.terms) {
      if (coefficient != 0) matrix.push({column, coefficient});
    }
    matrix.close();
  }
  return matrix;
}

inline SparseMatrix transpose(const SparseMatrix& matrix, int width) {
  SparseMatrix result;
  result.gather(width, [&](const auto& emit) {
    for (int i = 0; i < matrix.size(); ++i) {
      for (const auto& [j, value] : matrix[i]) emit(j, Entry{i, value});
    }
  });
  return result;
}

inline double dot(std::span<const Entry> entries, const std::vector<double>& dense) {
  double sum = 0;
  for (const auto& [index, value] : entries) sum += value * dense[index];
  return sum;
}

}  // namespace freqpack::lp
