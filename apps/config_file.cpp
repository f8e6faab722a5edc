#include "apps/config_file.hpp"

#include <algorithm>
#include <set>

#include "fap/io/formats.hpp"

namespace freqpack::app {
namespace {

std::string read_value(std::string_view text, const LineReader& lines) {
  if (!text.starts_with('"') && !text.starts_with('\''))
    return std::string(trim(text.substr(0, text.find(" #"))));
  const std::size_t end = text.find(text[0], 1);
  if (end == std::string_view::npos) lines.fail("a quote is never closed");
  const std::string_view rest = trim(text.substr(end + 1));
  if (!rest.empty() && rest[0] != '#') lines.fail("text follows a closing quote");
  return std::string(text.substr(1, end - 1));
}

}  // namespace

std::vector<Setting> read_config(const std::string& path) {
  const TextFile file = fap::read_document(path, {});
  std::vector<Setting> settings;
  std::set<std::pair<std::string, std::string>> seen;
  std::string section;
  for (LineReader lines(file); lines.next();) {
    const std::string_view line = trim(lines.line());
    if (line.empty() || line[0] == '#' || line[0] == ';') continue;
    if (line.starts_with('[') && line.ends_with(']')) {
      section = trim(line.substr(1, line.size() - 2));
      continue;
    }
    const std::size_t equals = line.find('=');
    std::string key = lower_case(trim(line.substr(0, equals)));
    std::replace(key.begin(), key.end(), '_', '-');
    key.erase(0, key.find_first_not_of('-'));
    if (key.empty() || key.find_first_of(" \t") != std::string::npos)
      lines.fail("expected 'option = value', but found " + quote(line));
    if (!seen.emplace(section, key).second) lines.fail(quote(key) + " is set twice");
    settings.push_back(
        {section, key,
         equals == std::string_view::npos ? "true" : read_value(trim(line.substr(equals + 1)), lines),
         lines.number()});
  }
  std::stable_partition(settings.begin(), settings.end(),
                        [](const Setting& setting) { return !setting.section.empty(); });
  return settings;
}

}  // namespace freqpack::app
