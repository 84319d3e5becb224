// The program: picks the command, runs it, and turns errors into exit statuses.
#include <algorithm>
#include <charconv>
#include <span>

#include "command_line.hpp"
#include "examples.hpp"
#include "iruka/error.hpp"
#include "iruka/forms.hpp"
#include "iruka/report.hpp"
#include "manual.hpp"
#include "platform/code_pages.hpp"
#include "platform/console.hpp"
#include "platform/files.hpp"
#include "platform/heap.hpp"
#include "terminal.hpp"

namespace iruka::app {
namespace {

using Words = std::vector<std::string>;

template <class Whole>
Whole whole_number(Command& command, const std::string& option, Whole fallback) {
  const std::string text = command.take(option).value_or(std::to_string(fallback));
  Whole value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || value < 0)
    throw Error(Error::Kind::refused,
                "--" + option + " is '" + text + "', but must be a whole number of 0 or more.");
  return value;
}

Result analyse(Command command) {
  ProgressBar bar;
  if (command.name != "run") return run_stage(command.name, command.arguments, bar.callback());
  const std::optional<std::string> file = command.take("file");
  if (!file)
    throw Error(Error::Kind::refused,
                "FILE is missing. It is the assessment; iruka example demo writes one.");
  const std::optional<std::string> earlier = command.take("reuse");
  return rerun_assessment(*file, earlier ? read_result(*earlier) : Result(),
                          {.seed = whole_number<std::int64_t>(command, "seed", 1),
                           .threads = whole_number(command, "threads", 0),
                           .progress = bar.callback(),
                           .check = command.take("check").has_value()});
}

void run_analysis(Command command) {
  const bool json = command.take("json").has_value();
  const std::optional<std::string> out = command.take("out");
  if (out && out->empty()) throw Error(Error::Kind::refused, "--out is empty. Give a folder.");
  if (out) check_folder(*out, command.name, command.arguments);
  const Result result = analyse(command);
  for (const Warning& warning : result.warnings) tell("warning [" + warning.code + "]: " + warning.message);
  try {
    if (out) write_results(result, *out);
  } catch (const Error&) {
    // The answer may have taken long, so it is not thrown away.
    if (!json) print(to_text(result));
    throw;
  }
  print(json ? to_json(result)
             : to_text(result) +
                   (out ? "\nReport: " + internal::within_folder(*out, "report.html") + "\n" : ""));
}

void run_example(Command command) {
  const std::optional<std::string> name = command.take("name");
  if (!name) {
    for (const std::string& known : example_names()) print(known + '\n');
    return;
  }
  const std::string folder = command.take("out").value_or(*name);
  write_example(*name, folder);
  print("Now try: iruka run " + folder + "/assessment.toml --out results\n");
}

bool asks_for_help(const std::string& word) { return word == "--help" || word == "-h"; }

void dispatch(const Words& words) {
  if (words.empty() || asks_for_help(words[0]) || words[0] == "help") return print(overview(commands()));
  if (words[0] == "--version") return print("iruka " + version() + '\n');
  if (words[0] == "--man") return print(man_page(commands()));
  if (words[0] == "--completion") return print(bash_completion(commands()));
  if (words[0] == "--describe") return print(describe_stages());
  if (words[0] == "--preview") {
    if (words.size() != 2) throw Error(Error::Kind::refused, "--preview takes one assessment file.");
    return print(preview_step(words[1]));
  }
  const StageInfo info = command_named(words[0]);
  if (std::any_of(words.begin(), words.end(), asks_for_help)) return print(help(info));
  const Command command = parse_command(info, {words.begin() + 1, words.end()});
  return info.name == "example" ? run_example(command) : run_analysis(command);
}

int exit_status_of(const Words& words) {
  internal::prepare_heap();
  internal::handle_signals();
  try {
    dispatch(words);
    return 0;
  } catch (const Error& error) {
    tell(std::string("iruka: ") + error.what());
    return error.kind() == Error::Kind::refused ? 2 : 1;
  } catch (const std::bad_alloc&) {
    tell("iruka: There is not enough memory. Use fewer draws or trials.");
  } catch (const std::exception& error) {
    tell(std::string("iruka: An unexpected error, which is a fault of the program: ") + error.what());
  }
  return 1;
}

}  // namespace
}  // namespace iruka::app

#ifdef _WIN32
// Plain main would get the words in the machine's code page, which may lack their letters.
int wmain(int count, wchar_t** wide_words) {
  iruka::app::Words words;
  for (const std::wstring_view word : std::span(wide_words + 1, count - 1)) {
    const std::string_view bytes(reinterpret_cast<const char*>(word.data()), sizeof(wchar_t) * word.size());
    words.push_back(iruka::internal::to_utf8(bytes, "UTF-16LE")->text);
  }
  return iruka::app::exit_status_of(words);
}
#else
int main(int count, char** words) { return iruka::app::exit_status_of({words + 1, words + count}); }
#endif
