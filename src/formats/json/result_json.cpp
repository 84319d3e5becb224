#include "formats/json/result_json.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "base/keys.hpp"
#include "formats/text/bytes.hpp"
#include "formats/text/encoding.hpp"

namespace iruka::internal {
namespace {

using Json = nlohmann::ordered_json;

// Each struct's fields are listed once, for a Writer or a Reader to visit.
void fields(auto& visit, Warning& v) { visit("code", v.code)("message", v.message); }
void fields(auto& visit, InputRecord& v) {
  visit("path", v.path)("sha256", v.sha256)("encoding", v.encoding);
}
void fields(auto& visit, ColumnRole& v) { visit("name", v.name)("role", v.role); }
void fields(auto& visit, DroppedRows& v) { visit("reason", v.reason)("rows", v.rows); }
void fields(auto& visit, Reading& v) {
  visit("table", v.table)("first_row", v.first_row)("rows", v.rows)("kept", v.kept);
  visit.always("columns", v.columns).always("dropped", v.dropped);
}
void fields(auto& visit, Key& v) { visit("quantity", v.quantity)("labels", v.labels); }
void fields(auto& visit, Draws& v) {
  visit("quantity", v.quantity)("labels", v.labels)("chains", v.chains)("values", v.values);
}
void fields(auto& visit, Covariance& v) { visit("name", v.name)("rows", v.rows)("values", v.values); }
void fields(auto& visit, SharedError& v) {
  visit("source", v.source)("rows", v.rows)("loadings", v.loadings);
}
void fields(auto& visit, Fact& v) { visit("name", v.quantity)("labels", v.labels)("value", v.value); }
void fields(auto& visit, Highlight& v) {
  visit("title", v.title)("quantity", v.quantity)("labels", v.labels).when_true("in_headline", v.in_headline);
}
void fields(auto& visit, Axis& v) {
  visit("title", v.title)("from", v.from)("to", v.to)("categories", v.categories)("plain", v.plain);
}
void fields(auto& visit, Panel& v) {
  visit("title", v.title)("x", v.x)("y", v.y)("layers", v.layers).when_true("map", v.map);
}
void fields(auto& visit, Figure& v) {
  visit("name", v.name)("title", v.title)("caption", v.caption)("panels", v.panels);
  visit.when_true("diagnostic", v.diagnostic);
}

void fields(auto& visit, Layer& v) {
  visit("kind", v.kind)("label", v.label)("colour", v.colour)("stroke", v.stroke)("x", v.x)("y", v.y);
  visit("lower", v.lower)("upper", v.upper)("value", v.value)("levels", v.levels)("text", v.text);
}

void fields(auto& visit, Listing& v) {
  visit("title", v.title)("header", v.header)("rows", v.rows)("text_columns", v.text_columns);
  visit("in_summary", v.in_summary).when_true("diagnostic", v.diagnostic);
}

void fields(auto& visit, Page& v) {
  visit("title", v.title)("headline", v.headline)("notes", v.notes)("methods", v.methods);
  visit("subject", v.subject)("selections", v.selections)("period", v.period)("untested", v.untested);
  visit("baseline", v.baseline)("main_figure", v.main_figure)("listings", v.listings)("figures", v.figures);
}

void fields(auto& visit, Result& v) {
  visit("version", v.version)("stage", v.stage)("name", v.name).always("settings", v.settings);
  visit.always("inputs", v.inputs)("reading", v.reading);
  visit.always("warnings", v.warnings).always("estimates", v.estimates);
  visit("grouped_by", v.grouped_by)("alternatives", v.alternatives)("highlights", v.highlights)("facts",
                                                                                                v.facts);
  visit("covariances", v.covariances)("shared_errors", v.shared_errors)("page", v.page);
  visit("group_pages", v.group_pages)("draws", v.draws)("steps", v.steps);
}

Names names_of(Layer::Kind) {
  return {"line", "band", "bars", "points", "vertical", "horizontal", "grid", "area", "text"};
}
Names names_of(Layer::Stroke) { return {"solid", "dashed", "faint"}; }

template <class T>
concept List = requires(T list) { list.emplace_back(); };

// An ordered object copies all that it holds each time it grows.
Json object_for(std::size_t entries) {
  Json json = Json::object();
  json.get_ref<Json::object_t&>().reserve(entries);
  return json;
}

class Writer {
 public:
  template <class T>
  static Json write(const T& value) {
    if constexpr (std::is_enum_v<T>) {
      return names_of(value)[static_cast<int>(value)];
    } else if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, std::string> ||
                         std::is_same_v<T, std::vector<double>>) {
      return value;
    } else if constexpr (List<T>) {
      Json list = Json::array();
      for (const auto& item : value) list.push_back(write(item));
      return list;
    } else {
      Writer writer(std::is_same_v<T, Result> ? 24 : std::is_same_v<T, Layer> ? 10 : 6);
      if constexpr (std::is_same_v<T, Result>) writer.json_["format"] = result_format;
      fields(writer, const_cast<T&>(value));  // only the Reader changes what it visits
      return std::move(writer.json_);
    }
  }

  static Json write(const std::optional<double>& value) { return value ? Json(*value) : Json(); }

  static Json write(const Labels& labels) {
    Json json = object_for(labels.size());
    add_labels(labels, json);
    return json;
  }

  // Years and ages are numbers; a stratum called 1 is still a name.
  static void add_labels(const Labels& labels, Json& json) {
    for (const auto& [name, text] : labels) {
      const double number = parse_number(text).value_or(NAN);
      if (name == "stratum" || name == "platform" || !(std::abs(number) < 1e15) || exact(number) != text) {
        json[name] = text;
      } else {
        json[name] = number == std::floor(number) ? Json(static_cast<std::int64_t>(number)) : Json(number);
      }
    }
  }

  static Json write(const Estimate& row) {
    Json json = object_for(row.labels.size() + (row.se ? 8 : 3));
    json["quantity"] = row.quantity;
    add_labels(row.labels, json);
    if (!row.unit.empty()) json["unit"] = row.unit;
    for (const auto& [name, member] : figure_fields) {
      if (row.*member) json[std::string(name)] = write(row.*member);
    }
    return json;
  }

  static Json write(const std::vector<Setting>& settings) {
    Json json = Json::object();
    for (const Setting& setting : settings)
      json[setting.name] = std::visit([](const auto& value) { return Json(value); }, setting.value);
    return json;
  }

  // Leaves out what is empty.
  template <class T>
  Writer& operator()(const char* name, const T& value) {
    Json json = write(value);
    if (!json.empty() && !(json.is_string() && json.get_ref<const std::string&>().empty()))
      json_[name] = std::move(json);
    return *this;
  }

  template <class T>
  Writer& always(const char* name, const T& value) {
    json_[name] = write(value);
    return *this;
  }

  void when_true(const char* name, bool flag) {
    if (flag) json_[name] = true;
  }

 private:
  explicit Writer(std::size_t entries) : json_(object_for(entries)) {}

  Json json_;
};

// Writes a result with one top-level entry and one row to a line: easy to read, and small with thousands of
// draws. Only one row at a time is held as JSON.
class Printer {
 public:
  std::string text = fmt::format("{{\n \"format\": {}", result_format);

  template <class T>
  Printer& operator()(const char* name, const T& value) {
    if constexpr (requires { value.empty(); }) {
      return value.empty() ? *this : always(name, value);
    } else {
      return Writer::write(value).empty() ? *this : always(name, value);
    }
  }

  template <class T>
  Printer& always(const char* name, const T& value) {
    text += fmt::format(",\n \"{}\": ", name);
    if constexpr (List<T> && !std::is_same_v<T, std::vector<Setting>>) {
      for (const auto& row : value) add(&row == value.data() ? "[\n  " : ",\n  ", Writer::write(row));
      text += value.empty() ? "[]" : "]";
    } else {
      add("", Writer::write(value));
    }
    return *this;
  }

 private:
  void add(const char* before, const Json& json) {
    text.append(before).append(json.dump(-1, ' ', false, Json::error_handler_t::replace));
  }
};

class Reader {
 public:
  explicit Reader(const Json& json) : json_(json) {}

  template <class T>
  static void read(const Json& json, T& value) {
    if constexpr (std::is_enum_v<T>) {
      value = static_cast<T>(std::max<Index>(0, index_of(names_of(value), json.get<std::string>())));
    } else if constexpr (std::is_same_v<T, double>) {
      value = json.is_null() ? NAN : json.get<double>();
    } else if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, std::string>) {
      value = json.get<T>();
    } else if constexpr (List<T>) {
      for (const Json& item : json.get_ref<const Json::array_t&>()) read(item, value.emplace_back());
    } else {
      Reader reader(json);
      fields(reader, value);
    }
  }

  static void read(const Json& json, std::optional<double>& value) { value = json.get<double>(); }

  static std::string label(const Json& json) {
    return json.is_number() ? exact(json.get<double>()) : json.get<std::string>();
  }

  static void read(const Json& json, Labels& labels) {
    for (const auto& item : json.items()) labels.emplace_back(item.key(), label(item.value()));
  }

  static void read(const Json& json, Estimate& row) {
    Reader reader(json);
    reader.always("quantity", row.quantity)("unit", row.unit);
    for (const auto& item : json.items()) {
      const auto field = std::find_if(figure_fields.begin(), figure_fields.end(),
                                      [&](const auto& known) { return known.first == item.key(); });
      if (field != figure_fields.end()) {
        read(item.value(), row.*field->second);
      } else if (item.key() != "quantity" && item.key() != "unit") {
        row.labels.emplace_back(item.key(), label(item.value()));
      }
    }
  }

  static decltype(Setting::value) setting_value(const Json& json) {
    if (json.is_boolean()) return json.get<bool>();
    if (json.is_number_integer()) return json.get<std::int64_t>();
    if (json.is_number()) return json.get<double>();
    if (json.is_string()) return json.get<std::string>();
    if (!json.empty() && json.front().is_number()) return json.get<std::vector<double>>();
    return json.get<Names>();
  }

  static void read(const Json& json, std::vector<Setting>& settings) {
    for (const auto& item : json.items()) settings.push_back({item.key(), setting_value(item.value())});
  }

  template <class T>
  Reader& operator()(const char* name, T& value) {
    return json_.contains(name) ? always(name, value) : *this;
  }

  template <class T>
  Reader& always(const char* name, T& value) {
    read(json_.at(name), value);
    return *this;
  }

  void when_true(const char* name, bool& flag) { (*this)(name, flag); }

 private:
  const Json& json_;
};

bool all_finite(const std::vector<double>& values) {
  return std::all_of(values.begin(), values.end(), [](double value) { return std::isfinite(value); });
}

// Later stages index these lists by each other's lengths.
bool is_consistent(const Result& result) {
  const auto all = [](const auto& list, auto holds) { return std::all_of(list.begin(), list.end(), holds); };
  return all(result.covariances,
             [](const Covariance& v) {
               return v.values.size() == v.rows.size() * v.rows.size() && all_finite(v.values);
             }) &&
         all(result.shared_errors,
             [](const SharedError& v) {
               return v.loadings.size() == v.rows.size() && all_finite(v.loadings);
             }) &&
         all(result.draws,
             [](const Draws& v) { return v.chains > 0 && !v.values.empty() && all_finite(v.values); }) &&
         all(result.steps, is_consistent);
}

}  // namespace

Result parse_result(std::string_view json, const std::string& name) {
  Result result;
  try {
    const Json parsed = Json::parse(json, [&](int depth, Json::parse_event_t, const Json&) {
      if (depth > max_nesting)
        refuse("{} is nested more than {} deep. Give a result.json that iruka wrote.", name, max_nesting);
      return true;
    });
    const int format = parsed.at("format").get<int>();
    if (format > result_format)
      refuse("{} has format {}, from a later iruka than this one ({}). Upgrade iruka.", name, format,
             version());
    Reader::read(parsed, result);
  } catch (const Json::exception& error) {
    const std::string_view detail = error.what();
    refuse("{} is not a whole iruka result: {}. Give a result.json that iruka wrote.", name,
           trim(detail.substr(detail.find(']') + 1, 200)));
  }
  if (!is_consistent(result))
    refuse("{} has draws or covariances that are incomplete. Run its stage again.", name);
  return result;
}

}  // namespace iruka::internal

namespace iruka {

std::string to_json(const Result& result) {
  using namespace internal;
  Printer printer;
  fields(printer, const_cast<Result&>(result));  // only the Reader changes what it visits
  return std::move(printer.text) + "\n}\n";
}

Result read_result(const std::string& path) {
  using namespace internal;
  return parse_result(decode(read_bytes(path), path).text, path);
}

}  // namespace iruka
