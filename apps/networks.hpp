// What the commands on networks share.
#pragma once

#include "apps/arguments.hpp"
#include "apps/output.hpp"

namespace freqpack::app {

/// The instance's files, which no output may replace.
std::vector<std::string> instance_files(const Arguments& arguments, std::vector<std::string> others = {});
fap::Network read_instance(const Arguments& arguments);

Json describe(const fap::Network& network, const fap::Measures& measures);
/// In the manner of the paper's Table 1.
void print_table(const fap::Network& network,
                 const std::vector<std::pair<std::string, const fap::Measures*>>& rows);

Json describe_bottlenecks(const fap::Network& network, const std::vector<fap::Bottleneck>& bottlenecks);
void print_bottlenecks(const fap::Network& network, const std::vector<fap::Bottleneck>& bottlenecks);

}  // namespace freqpack::app
