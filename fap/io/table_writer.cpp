#include "fap/io/csv.hpp"
#include "fap/io/formats.hpp"
#include "lp/support/output_file.hpp"

namespace freqpack::fap {
namespace {

void add_row(std::string& text, std::initializer_list<std::string> fields) {
  for (const std::string& field : fields) (text += field) += ',';
  text.back() = '\n';
}

}  // namespace

void write_tables(const Network& network, const std::string& folder) {
  std::string cells = "cell,demand,site,load,x,y,allowed,forbidden,prescribed\n";
  for (const Cell& cell : network.cells) {
    add_row(cells, {csv_field(cell.name), std::to_string(cell.demand), csv_field(cell.site),
                    format_number(cell.load), cell.position ? format_number(cell.position->x) : "",
                    cell.position ? format_number(cell.position->y) : "",
                    format_channels(cell.allowed.empty() ? network.spectrum : cell.allowed),
                    format_channels(cell.forbidden), format_channels(cell.prescribed)});
  }
  std::string relations = "cell_a,cell_b,separation,co,adjacent\n";
  for (const Relation& relation : network.relations) {
    add_row(relations, {csv_field(network.cells[relation.from].name),
                        csv_field(network.cells[relation.to].name), std::to_string(relation.separation),
                        format_number(relation.co), format_number(relation.adjacent)});
  }
  make_folder(folder);
  require_writable(folder + "/relations.csv");
  write_file(folder + "/cells.csv", cells);
  write_file(folder + "/relations.csv", relations);
}

}  // namespace freqpack::fap
