// A TOML file as a tree whose messages name the file and the line.
#pragma once

#include "base/errors.hpp"
#include "base/range.hpp"
#include "base/text.hpp"

namespace iruka::internal {

class Node {
 public:
  enum class Type { table, list, number, text, boolean };

  // `name` is the file's, for messages.
  static Node parse(std::string_view toml, const std::string& name);

  [[nodiscard]] Type type() const { return type_; }
  [[nodiscard]] const std::string& key() const { return key_; }
  // "FILE, line N".
  [[nodiscard]] std::string place() const;
  [[nodiscard]] const std::vector<Node>& children() const { return children_; }

  // Refuses any key of this table that is not among `keys`.
  void allow(const Names& keys) const;
  [[nodiscard]] const Node* find(std::string_view key) const;
  [[nodiscard]] const Node& at(std::string_view key) const;
  // The elements of a list; anything else counts as a list of itself.
  [[nodiscard]] std::vector<Node> items() const;
  // The elements under a key that may be absent.
  [[nodiscard]] std::vector<Node> items(std::string_view key) const;

  [[nodiscard]] double number(Range range = any_number) const;
  [[nodiscard]] std::vector<double> numbers(Range range = any_number) const;
  // A number or a truth value is spelt out.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] Names texts() const;
  [[nodiscard]] std::string choice(const Names& choices) const;
  // The number under a key, or the fallback if the key is absent.
  [[nodiscard]] double number_or(std::string_view key, double fallback, Range range) const;

  // Lays another table over this one: tables are merged, and other values replaced.
  void merge(const Node& other);
  void erase(std::string_view key);

  template <class... Args>
  [[noreturn]] void reject(fmt::format_string<Args...> message, Args&&... args) const {
    refuse("{}: {}", place(), fmt::format(message, std::forward<Args>(args)...));
  }

 private:
  friend struct NodeBuilder;

  Type type_ = Type::table;
  std::string file_, key_, text_;
  Index line_ = 0;
  double number_ = 0;
  std::vector<Node> children_;
};

// For a path that names no file: refuses it if TOML took a backslash in it for an escape, as in
// "data\new.csv".
void refuse_escaped_path(std::string_view path);

}  // namespace iruka::internal
