// Values as they appear in input files, each with a message for when it is wrong.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "freqpack/fap/network.hpp"
#include "lp/support/name_index.hpp"

namespace freqpack::fap {

/// Where a value stands. Line 0 means that `file` alone says it, as for an option.
struct Source {
  std::string_view file;
  int line = 0;

  [[noreturn]] void fail(const std::string& cause) const;

  [[noreturn]] void refuse_count(const std::string& what, std::int64_t most) const;

  /// From 0 to `most`; 3.0 counts as 3. `what` names the value in messages.
  int whole(std::string_view text, std::string_view what, int most) const;
  /// Finite.
  double number(std::string_view text, std::string_view what) const;
  /// Finite and not negative.
  double amount(std::string_view text, std::string_view what) const;
  /// Channels and ranges such as 1-24, in their order, between blanks, commas, semicolons or bars.
  std::vector<int> channel_list(std::string_view text) const;
  /// Four numbers, as in Network::handover_separation.
  std::array<int, 4> handover_separation(std::string_view text) const;
};

/// The inverse of Source::channel_list().
std::string format_channels(const std::vector<int>& channels);

/// Finds cells by name. The cells must stay as they are.
class CellIndex {
 public:
  /// Throws InputError at the second of two cells with one name.
  explicit CellIndex(const Network& network);

  /// Accents may be spelled either way.
  std::optional<int> place_of(std::string_view name) const;
  bool has(std::string_view name) const { return place_of(name).has_value(); }
  int find(std::string_view name, const Source& source) const;
  /// A cell whose name differs only in case, or in the spelling of a number.
  std::optional<int> lookalike(std::string_view name) const;

 private:
  const Network& network_;
  std::unordered_map<std::string, int> by_composed_;          ///< The cells whose names are not ASCII.
  mutable std::unordered_map<std::string, int> by_likeness_;  ///< Filled when first needed.
  NameIndex places_;
};

/// Throws InputError at the second of two relations that rate the same directed pair, which would count
/// twice. `lines` has the line of each relation.
void refuse_repeated_ratings(const Network& network, std::string_view file, const std::vector<int>& lines);

}  // namespace freqpack::fap
