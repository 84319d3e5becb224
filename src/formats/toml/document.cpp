#include "formats/toml/document.hpp"

#include "iruka/stages.hpp"

#define TOML_ENABLE_FORMATTERS 0
#include <toml++/toml.h>

namespace iruka::internal {
namespace {

constexpr const char* path_advice = "Write a Windows path with forward slashes, or in single quotes.";

// Dotted keys nest without bound in the parser, so they are counted first. Lone CRs become line ends.
std::string prepare(std::string_view toml, const std::string& name) {
  std::string text(toml);
  Index dots = 0;
  Index line = 1;
  char quote = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    char& c = text[i];
    if (c == '\r' && !toml.substr(i).starts_with("\r\n")) c = '\n';
    if (c == '\n') {
      ++line;
      dots = 0;
      quote = 0;
    } else if (quote != 0) {
      quote = c == quote && c != '#' ? '\0' : quote;
    } else if (c == '"' || c == '\'' || c == '#') {
      quote = c;
    } else if (c == ',' || c == '=') {
      dots = 0;
    } else if (c == '.' && ++dots > max_nesting) {
      refuse("{}, line {} is nested more than {} deep. Simplify it.", name, line, max_nesting);
    }
  }
  return text;
}

std::string_view line_of(std::string_view text, Index number) {
  for (; number > 1 && contains(text, '\n'); --number) text.remove_prefix(text.find('\n') + 1);
  return trim(text.substr(0, text.find('\n')));
}

// `line` is the one at fault. A path that ends in a backslash escapes its closing quote.
std::string syntax_advice(std::string_view description, std::string_view line) {
  if (description.find("escape") != std::string_view::npos ||
      description.find("hex digit") != std::string_view::npos || line.ends_with("\\\"")) {
    return path_advice;
  }
  return "Text needs straight quotes, and numbers a decimal point.";
}

}  // namespace

struct NodeBuilder {
  static Node build(const toml::node& source, const std::string& file, const std::string& key, int depth) {
    Node node;
    node.file_ = file;
    node.key_ = key;
    node.line_ = source.source().begin.line;
    if (depth > max_nesting) node.reject("this is nested more than {} deep. Simplify it.", max_nesting);
    if (const toml::table* table = source.as_table()) {
      for (const auto& [name, value] : *table)
        node.children_.push_back(build(value, file, std::string(name.str()), depth + 1));
      std::stable_sort(node.children_.begin(), node.children_.end(),
                       [](const Node& a, const Node& b) { return a.line_ < b.line_; });
    } else if (const toml::array* list = source.as_array()) {
      node.type_ = Node::Type::list;
      for (const toml::node& value : *list) node.children_.push_back(build(value, file, key, depth + 1));
    } else if (source.is_number()) {
      node.type_ = Node::Type::number;
      node.number_ =
          source.is_integer() ? static_cast<double>(source.value_or(std::int64_t{0})) : source.value_or(0.0);
      node.text_ = exact(node.number_);
    } else if (source.is_boolean()) {
      node.type_ = Node::Type::boolean;
      node.text_ = source.value_or(false) ? "true" : "false";
    } else if (source.is_string()) {
      node.type_ = Node::Type::text;
      node.text_ = source.value_or(std::string());
    } else {
      node.reject("{} is a date or a time. Put it in quotes.", in_quotes(key));
    }
    return node;
  }
};

Node Node::parse(std::string_view toml, const std::string& name) {
  const std::string text = prepare(toml, name);
  try {
    return NodeBuilder::build(toml::parse(text), name, "", 0);
  } catch (const toml::parse_error& error) {
    refuse("{}, line {}, column {} is not valid TOML: {}. {}", name, error.source().begin.line,
           error.source().begin.column, error.description(),
           syntax_advice(error.description(), line_of(text, error.source().begin.line)));
  }
}

std::string Node::place() const { return key_.empty() ? file_ : fmt::format("{}, line {}", file_, line_); }

void Node::allow(const Names& keys) const {
  if (type_ != Type::table)
    reject("{} must be a table with the keys {}.", in_quotes(key_), list_in_words(keys));
  for (const Node& child : children_) {
    if (!contains(keys, child.key_)) child.reject("{}", unknown_name("key", child.key_, keys));
  }
}

const Node* Node::find(std::string_view key) const {
  for (const Node& child : children_) {
    if (type_ == Type::table && child.key_ == key) return &child;
  }
  return nullptr;
}

const Node& Node::at(std::string_view key) const {
  const Node* child = find(key);
  if (child == nullptr)
    reject("the key {} is missing{}. Add it.", in_quotes(key),
           key_.empty() ? "" : " from " + in_quotes(key_));
  return *child;
}

std::vector<Node> Node::items() const { return type_ == Type::list ? children_ : std::vector{*this}; }

std::vector<Node> Node::items(std::string_view key) const {
  const Node* child = find(key);
  return child == nullptr ? std::vector<Node>() : child->items();
}

double Node::number(Range range) const {
  if (type_ != Type::number)
    reject("{} must be {}, without quotes or brackets.", in_quotes(key_), range.describe());
  if (!range.holds(number_))
    reject("{} is {}, but must be {}.{}", in_quotes(key_), text_, range.describe(), range.advice(number_));
  return number_;
}

std::vector<double> Node::numbers(Range range) const {
  std::vector<double> values;
  for (const Node& item : items()) values.push_back(item.number(range));
  return values;
}

std::string Node::text() const {
  if (type_ == Type::table || type_ == Type::list) reject("{} must be a single value.", in_quotes(key_));
  return text_;
}

Names Node::texts() const {
  Names values;
  for (const Node& item : items()) values.push_back(item.text());
  return values;
}

std::string Node::choice(const Names& choices) const {
  if (!contains(choices, text()))
    reject("{} cannot be {}. Choose {}.", in_quotes(key_), in_quotes(text_), list_in_words(choices, "or"));
  return text_;
}

double Node::number_or(std::string_view key, double fallback, Range range) const {
  const Node* child = find(key);
  return child == nullptr ? fallback : child->number(range);
}

void Node::merge(const Node& other) {
  for (const Node& child : other.children_) {
    const auto own = std::find_if(children_.begin(), children_.end(),
                                  [&](const Node& node) { return node.key_ == child.key_; });
    if (own == children_.end()) {
      children_.push_back(child);
    } else if (own->type_ == Type::table && child.type_ == Type::table) {
      own->merge(child);
    } else {
      *own = child;
    }
  }
}

void Node::erase(std::string_view key) {
  std::erase_if(children_, [&](const Node& child) { return child.key_ == key; });
}

void refuse_escaped_path(std::string_view path) {
  constexpr std::string_view controls = "\b\t\n\f\r";
  if (path.find_first_of(controls) == std::string_view::npos) return;
  std::string typed;
  for (const char c : path) {
    const Index control = index_of(controls, c);
    typed += control < 0 ? std::string{c} : std::string{'\\', "btnfr"[control]};
  }
  refuse("There is no file {}, because a backslash in double quotes starts an escape. {}", in_quotes(typed),
         path_advice);
}

}  // namespace iruka::internal
