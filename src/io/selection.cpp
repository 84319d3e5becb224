#include "io/selection.hpp"

namespace iruka {

void check_renames(const std::vector<const Frame*>& frames, const TableOptions& options) {
  for (const auto& rename : parse_pairs(options.column)) {
    if (std::none_of(frames.begin(), frames.end(),
                     [&](const Frame* frame) { return frame->find(rename.first).has_value(); })) {
      refuse("{} has no column {}, which --column names. {}", frames[0]->name(), in_quotes(rename.second),
             suggest(rename.second, frames[0]->table().columns()));
    }
  }
}

Result analyse_selection(const Frame& frame, const TableOptions& options, Result common,
                         const std::function<void(const Frame&, const std::string&, Result&)>& analyse) {
  check_renames({&frame}, options);
  warn_unused_format(common, options, {&frame});
  const Labels selection = parse_pairs(options.where);
  check_selection(frame, selection);
  const Frame selected = frame.where(selection);
  if (selected.rows().empty()) refuse("{}: no row has {}. Check --where.", frame.name(), describe(selection));
  if (options.by.empty()) {
    analyse(selected, selection.size() == 1 ? selection[0].second : "", common);
    return common;
  }
  const Column by = frame.column(options.by);
  for (const Index row : selected.rows()) static_cast<void>(by.label(row));
  return for_each_group(std::move(common), label_name(options.by), selected.values(options.by),
                        [&](const std::string& value) {
                          Result result;
                          analyse(selected.where({{options.by, value}}), value, result);
                          return result;
                        });
}

}  // namespace iruka
