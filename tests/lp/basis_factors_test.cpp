#include "lp/factor/basis_factors.hpp"

#include <gtest/gtest.h>

#include <Eigen/LU>

#include "lp/support/random.hpp"

namespace freqpack::lp {
namespace {

/// A random matrix with its logicals, and Eigen as the oracle for its bases.
class Case {
 public:
  Case(Random& random, int rows, int columns, double density)
      : dense_(Eigen::MatrixXd::Zero(rows, columns + rows)) {
    for (int j = 0; j < columns; ++j) {
      for (int i = 0; i < rows; ++i) {
        if (i != j % rows && !random.chance(density)) continue;
        dense_(i, j) = random.between(1, 4) * (random.chance(0.5) ? 1 : -1);
        by_column_.push({i, dense_(i, j)});
      }
      by_column_.close();
    }
    for (int i = 0; i < rows; ++i) dense_(i, columns + i) = 1;
    vector_.resize(rows);
  }

  int rows() const { return vector_.size(); }
  void factorise(const std::vector<int>& candidates) {
    Budget budget;
    factors_.factorise(by_column_, rows(), candidates, budget);
  }
  int rank_of(const std::vector<int>& variables) const {
    return static_cast<int>(columns_of(variables).fullPivLu().rank());
  }
  const std::vector<int>& basic() const { return factors_.basic(); }

  void expect_solves_agree(Random& random) {
    for (const bool transposed : {false, true}) {
      vector_.clear();
      vector_.usual_density = random.chance(0.5) ? 0 : 1;
      for (int k = random.chance(0.5) ? 1 : rows(); k > 0; --k)
        vector_.add(random.below(rows()), random.uniform(1, 2));
      const Eigen::MatrixXd basis = transposed ? columns_of(basic()).transpose() : columns_of(basic());
      const Eigen::VectorXd expected =
          basis.partialPivLu().solve(Eigen::VectorXd::Map(vector_.values.data(), rows()));
      transposed ? factors_.solve_transposed(vector_) : factors_.solve(vector_);
      Eigen::VectorXd listed = Eigen::VectorXd::Zero(rows());
      for (const int i : vector_.nonzeros()) listed[i] += vector_.values[i];
      EXPECT_LT((listed - expected).norm(), 1e-7 * expected.norm());
    }
  }

  /// Returns whether the variable could enter.
  bool exchange(int variable) {
    SparseVector column;
    column.resize(rows());
    for (int i = 0; i < rows(); ++i) {
      if (dense_(i, variable) != 0) column.add(i, dense_(i, variable));
    }
    factors_.solve_entering_column(column);
    int row = 0;
    Eigen::VectorXd::Map(column.values.data(), rows()).cwiseAbs().maxCoeff(&row);
    if (std::abs(column.values[row]) < 0.1 || basic()[row] == variable) return false;
    factors_.solve_leaving_row(row, vector_);
    factors_.update(row, variable, column.values[row]);
    return true;
  }

 private:
  Eigen::MatrixXd columns_of(const std::vector<int>& variables) const {
    return dense_(Eigen::all, variables);
  }

  Eigen::MatrixXd dense_;
  SparseMatrix by_column_;
  BasisFactors factors_;
  SparseVector vector_;
};

TEST(BasisFactors, SolvesAgreeWithEigenThroughUpdates) {
  int exchanges = 0;
  for (int seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int rows = random.between(1, 70);
    Case matrix(random, rows, 2 * rows, seed % 4 == 0 ? 0.5 : 2.0 / rows);
    matrix.factorise(sequence(rows));
    for (int step = 0; step < 25; ++step) {
      matrix.expect_solves_agree(random);
      exchanges += matrix.exchange(random.below(3 * rows)) ? 1 : 0;
    }
  }
  EXPECT_GT(exchanges, 400);
}

TEST(BasisFactors, RepairsAnyCandidatesIntoABasisOfFullRank) {
  for (int seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int rows = random.between(2, 25);
    Case matrix(random, rows, 2 * rows, 1.0 / rows);
    std::vector<int> candidates = sequence(3 * rows);
    random.shuffle(candidates);
    candidates.resize(random.between(1, 2 * rows));
    matrix.factorise(candidates);
    ASSERT_EQ(matrix.rank_of(matrix.basic()), rows);
    const auto was_candidate = [&](int j) { return std::count(candidates.begin(), candidates.end(), j) > 0; };
    EXPECT_EQ(std::count_if(matrix.basic().begin(), matrix.basic().end(), was_candidate),
              matrix.rank_of(candidates));
    matrix.expect_solves_agree(random);
  }
}

}  // namespace
}  // namespace freqpack::lp
