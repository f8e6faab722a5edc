// The reader and writer of each file format. docs/formats.md describes them.
#pragma once

#include "freqpack/fap/io.hpp"
#include "lp/support/text.hpp"

namespace freqpack::fap {

Network read_scenario(const TextFile& file);
Network read_dimacs(const TextFile& file, const ReadOptions& options);
Network read_matrix_text(const TextFile& file, const ReadOptions& options);
Network read_cell_table(const TextFile& file, const ReadOptions& options);

/// The file that read_network() takes a cell table's relations from.
std::string relations_path(const std::string& cell_table, const ReadOptions& options);

/// Adds a list of pairs, or a square matrix, to a network that has no relations yet.
void read_relation_table(const TextFile& file, const ReadOptions& options, Network& network);

/// Tells of the first pair whose two entries in a full matrix differ.
void note_asymmetry(const Network& network, const std::string& path, const ReadOptions& options);

Plan read_assignment(const Network& network, const TextFile& file);
std::string format_assignment(const Network& network, const Plan& plan);

/// Writes cells.csv and relations.csv, for a network without handovers.
void write_tables(const Network& network, const std::string& folder);

/// Throws InputError if the plan could not be written to this path, for the path's sake or the cell names'.
void require_writable_plan(const Network& network, const std::string& path);

/// Whether the text, after any comments, opens a COST 259 section.
bool looks_like_cost259(const TextFile& file);

}  // namespace freqpack::fap
