// Settles the interference of a very small network by trying all plans, in exact ratings.
#pragma once

#include "fap/interference/ratings.hpp"

namespace freqpack::fap {

/// Replaces `best` by any plan with a lower Shortfall::cost(), or the same and less interference. Returns
/// whether all were tried before the budget ran out.
bool enumerate_plans(const Ratings& ratings, int penalty, Assignment& best, Budget& budget);

}  // namespace freqpack::fap
