#pragma once

#include <vector>

namespace freqpack {

/// Items in doubly linked lists by a count, so that those with the fewest entries are found at once.
class CountBuckets {
 public:
  void reset(int items, int largest_count) {
    first_.assign(largest_count + 1, -1);
    links_.assign(items, {});
    size_ = 0;
  }
  int size() const { return size_; }
  int largest_count() const { return static_cast<int>(first_.size()) - 1; }
  bool contains(int item) const { return links_[item].count >= 0; }
  /// Both give -1 at the end of a list.
  int first(int count) const { return count <= largest_count() ? first_[count] : -1; }
  int next(int item) const { return links_[item].next; }

  void file(int item, int count) {
    if (links_[item].count == count) return;
    remove(item);
    links_[item] = {count, -1, first_[count]};
    if (first_[count] >= 0) links_[first_[count]].previous = item;
    first_[count] = item;
    ++size_;
  }

  void remove(int item) {
    if (!contains(item)) return;
    Link& link = links_[item];
    (link.previous >= 0 ? links_[link.previous].next : first_[link.count]) = link.next;
    if (link.next >= 0) links_[link.next].previous = link.previous;
    link.count = -1;
    --size_;
  }

 private:
  struct Link {
    int count = -1;
    int previous = -1;
    int next = -1;
  };
  std::vector<int> first_;
  std::vector<Link> links_;
  int size_ = 0;
};

}  // namespace freqpack
