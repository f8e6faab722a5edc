#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "lp/support/random.hpp"

namespace freqpack {

/// Numbers by name, for the look-up on every line of a large file. Open addressing makes that one cache miss,
/// and names of up to seven bytes are compared without a second. The names' text must outlive the index.
class NameIndex {
 public:
  /// False if the name is known.
  bool insert(std::string_view name, int number) {
    if (2 * (names_.size() + 1) > slots_.size()) grow();
    Slot& slot = slots_[place_of(name)];
    if (slot.name >= 0) return false;
    slot = {key_of(name), size_of(names_), number};
    names_.push_back(name);
    return true;
  }

  std::optional<int> find(std::string_view name) const {
    const Slot& slot = slots_[place_of(name)];
    return slot.name >= 0 ? std::optional(slot.number) : std::nullopt;
  }

 private:
  struct Slot {
    std::uint64_t key = 0;
    int name = -1;
    int number = 0;
  };
  static constexpr std::size_t short_name = 7;

  /// A short name itself with its length, or a hash with the top bit set.
  static std::uint64_t key_of(std::string_view name) {
    if (name.size() > short_name) return std::hash<std::string_view>()(name) | std::uint64_t{1} << 63;
    std::uint64_t key = name.size();
    for (const char c : name) key = key << 8 | static_cast<unsigned char>(c);
    return key << 8 * (short_name - name.size());
  }

  std::size_t place_of(std::string_view name) const {
    const std::uint64_t key = key_of(name);
    for (std::size_t place = Random::mix(key);; ++place) {
      place &= slots_.size() - 1;
      const Slot& slot = slots_[place];
      if (slot.name < 0 || (slot.key == key && (name.size() <= short_name || names_[slot.name] == name)))
        return place;
    }
  }

  void grow() {
    std::vector<Slot> old(4 * slots_.size());
    old.swap(slots_);
    for (const Slot& slot : old) {
      if (slot.name >= 0) slots_[place_of(names_[slot.name])] = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(64);
  std::vector<std::string_view> names_;
};

}  // namespace freqpack
