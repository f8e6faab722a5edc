// A solution as text: a line "name value" for each column, and # for comments. Missing columns are zero.
#pragma once

#include <span>

#include "freqpack/lp/model.hpp"

namespace freqpack::lp {

void write_solution(const Model& model, std::span<const double> values, const std::string& path);
std::vector<double> read_solution(const Model& model, const std::string& path);

}  // namespace freqpack::lp
