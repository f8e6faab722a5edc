// A permuted triangular matrix as one list of entries a pivot: solving finishes a pivot's value and subtracts
// its multiple of the list. The same class holds L, U and their transposes.
#pragma once

#include <span>
#include <vector>

#include "lp/factor/sparse_vector.hpp"
#include "lp/sparse_matrix.hpp"
#include "lp/support/budget.hpp"

namespace freqpack::lp {

class Triangular {
 public:
  enum class Direction { forward, backward };

  void reset(int size);
  /// Becomes the transpose of `other`, with `spare` free slots in each list.
  void transpose(const Triangular& other, int spare);

  /// Empties the pivot's list, and makes it the one that push() extends.
  void open(int pivot) { lists_[pivot] = {size_of(index_), 0, 0}; }
  void push(int pivot, int index, double value) {
    index_.push_back(index);
    value_.push_back(value);
    lists_[pivot].room = ++lists_[pivot].length;
  }
  /// Extends any list, moving it if it is full.
  void insert(int pivot, int index, double value);
  void erase(int pivot, int index);
  void empty(int pivot) { lists_[pivot].length = 0; }

  std::span<const int> indices(int pivot) const {
    return {index_.data() + lists_[pivot].start, static_cast<std::size_t>(lists_[pivot].length)};
  }
  int stored() const { return size_of(index_); }

  /// Solves in place. `order` lists the pivots, and may hold -1 for gaps. No `diagonal` means ones.
  Ticks solve(SparseVector& x, std::span<const int> order, Direction direction, const double* diagonal);

 private:
  struct List {
    int start = 0;
    int length = 0;
    int room = 0;
  };

  Ticks sweep(SparseVector& x, std::span<const int> order, Direction direction, const double* diagonal) const;
  Ticks find_reach(const SparseVector& x);

  std::vector<List> lists_;
  std::vector<int> index_;
  std::vector<double> value_;

  struct Visit {
    int pivot = 0;
    int next = 0;
  };
  std::vector<Visit> stack_;
  std::vector<char> seen_;
  std::vector<int> reach_;
};

}  // namespace freqpack::lp
