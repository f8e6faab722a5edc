// A plan with all that its file says beyond the carriers.
#pragma once

#include "fap/io/fields.hpp"
#include "freqpack/fap/io.hpp"
#include "lp/support/text.hpp"

namespace freqpack::fap {

struct PlanFile {
  Plan plan;
  std::vector<std::vector<int>> fixed;  ///< By cell: the channels that are flagged. May be empty as a whole.
  /// The carriers of cells that the network lacks, if those were tolerated.
  std::vector<std::pair<std::string, Carrier>> orphans;
};

enum class UnknownCells { refuse, tolerate };

/// Gathers the carriers of a file as it is read.
class PlanBuilder {
 public:
  PlanBuilder(const Network& network, UnknownCells unknown_cells);

  /// The cell that the next carriers belong to: its place, or -1 for an unknown one.
  int open_cell(std::string_view name, const Source& source);
  bool cell_is_empty() const { return cell_ < 0 || file_.plan[cell_].empty(); }
  void add(Carrier carrier, bool fixed, const Source& source);
  PlanFile finish() { return std::move(file_); }

 private:
  bool has_roles_;
  UnknownCells unknown_cells_;
  CellIndex index_;
  PlanFile file_;
  int cell_ = -1;
  std::string name_;
};

/// Either format.
PlanFile parse_plan(const Network& network, const TextFile& file, UnknownCells unknown_cells);
PlanFile read_plan_file(const Network& network, const std::string& path, UnknownCells unknown_cells);
void write_plan_file(const Network& network, const PlanFile& file, const std::string& path);

/// Throws InputError if a plan could not be written to this path, for the path's sake or the cell names'.
void require_writable_plan(const Network& network, const std::string& path);

void read_assignment(const TextFile& file, PlanBuilder& builder);
std::string format_assignment(const Network& network, const PlanFile& file);

inline bool is_flagged(const PlanFile& file, int cell, int channel) {
  return !file.fixed.empty() && std::count(file.fixed[cell].begin(), file.fixed[cell].end(), channel) > 0;
}

}  // namespace freqpack::fap
