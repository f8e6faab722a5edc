#include "apps/replanning.hpp"

#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>

#include "fap/io/change_table.hpp"
#include "fap/io/formats.hpp"
#include "fap/replan/pinning.hpp"
#include "freqpack/error.hpp"
#include "lp/support/output_file.hpp"

namespace freqpack::app {

std::string changes_path(const Arguments& arguments) {
  if (arguments.plan.empty() &&
      (arguments.min_changes || !arguments.changes.empty() || !arguments.lock_list.empty()))
    throw InputError("--min-changes, --changes and --lock need the live plan: give it with --start");
  if (arguments.min_changes && arguments.objective != fap::Objective::demand)
    throw InputError("--min-changes goes with --objective demand only");
  if (!arguments.changes.empty() || !arguments.min_changes || arguments.output.empty() ||
      is_stream(arguments.output))
    return arguments.changes;
  return std::filesystem::path(arguments.output).replace_extension(".changes.csv");
}

Replanning::Replanning(const Arguments& arguments, const fap::Network& network)
    : arguments_(arguments), network_(network) {
  if (arguments.plan.empty()) {
    if (fap::has_locks(network) && !arguments.quiet)
      note("locked cells are planned like all others, since there is no --start");
    return;
  }
  live_ = fap::read_plan_file(network, arguments.plan, fap::UnknownCells::tolerate);
  const auto is_empty = [](const auto& list) { return list.empty(); };
  if (!live_->orphans.empty() && std::all_of(live_->plan.begin(), live_->plan.end(), is_empty))
    throw InputError(arguments.plan,
                     "the network has none of this plan's cells, such as " + quote(live_->orphans[0].first));
  if (fap::has_locks(network) || !arguments.lock_list.empty() ||
      !std::all_of(live_->fixed.begin(), live_->fixed.end(), is_empty)) {
    fap::Network& pinned = pinned_.emplace(network);
    if (!arguments.lock_list.empty()) {
      for (const int c : fap::read_cell_list(network, fap::read_document(arguments.lock_list, {})))
        pinned.cells[c].locked = true;
    }
    fap::pin(pinned, live_->plan, live_->fixed);
  }
  salvage_ = fap::salvage(this->network(), live_->plan);
  if (!arguments.quiet) tell_of_drops(*live_);
}

void Replanning::tell_of_drops(const fap::PlanFile& live) const {
  constexpr int most_told = 20;
  int count = 0;
  const auto tell = [&](const std::string& cell, int channel, const std::string& reason) {
    if (++count <= most_told)
      note(fmt::format("{}: cell {} drops channel {}: {}", arguments_.plan, quote(cell), channel, reason));
  };
  for (const auto& [cell, channel, reason] : salvage_.dropped)
    tell(network_.cells[cell].name, channel, reason);
  for (const auto& [cell, carrier] : live.orphans)
    tell(cell, carrier.channel, "the network has no such cell");
  if (count > most_told) note(fmt::format("and {} more, which the summary lists", count - most_told));
}

// For the fewest changes, the search may bring a dropped carrier back at the expense of another.
std::optional<fap::Plan> Replanning::start() const {
  if (!live_) return std::nullopt;
  return arguments_.min_changes ? live_->plan : salvage_.plan;
}

void Replanning::write_plan(const fap::Plan& plan, const std::string& path) const {
  fap::write_plan_file(network_, {plan, live_ ? live_->fixed : std::vector<std::vector<int>>()}, path);
}

std::string Replanning::account_for(const fap::Plan& plan, Json& summary) const {
  if (!live_) return {};
  const std::string path = changes_path(arguments_);
  if (!path.empty()) write_file(path, fap::format_changes(network_, *live_, plan));

  Json& dropped = summary["dropped"] = Json::array();
  for (const auto& [cell, channel, reason] : salvage_.dropped)
    dropped.push_back({{"cell", network_.cells[cell].name}, {"channel", channel}, {"reason", reason}});
  for (const auto& [cell, carrier] : live_->orphans)
    dropped.push_back(
        {{"cell", cell}, {"channel", carrier.channel}, {"reason", "the network has no such cell"}});
  std::map<std::string, int> counts = {
      {"retuned", 0}, {"added", 0}, {"removed", size_of(live_->orphans)}, {"role", 0}};
  for (const fap::Change& change : fap::changes_between(live_->plan, plan)) ++counts[change.kind()];
  summary["changes"] = counts;
  int live_carriers = size_of(live_->orphans);
  for (const std::vector<fap::Carrier>& carriers : live_->plan) live_carriers += size_of(carriers);
  return fmt::format(
      "of {} live carriers, {} had to be dropped at the start; in the end {} are retuned, {} removed and {} "
      "added{}\n",
      live_carriers, salvage_.dropped.size() + live_->orphans.size(), counts["retuned"], counts["removed"],
      counts["added"], path.empty() ? "" : ", as listed in " + path);
}

}  // namespace freqpack::app
