#include "manual.hpp"

#include <sstream>

namespace iruka::app {
namespace {

constexpr const char* purpose = "whale and dolphin assessment, from sightings to PBR and extinction risk";
constexpr const char* statuses =
    "Exit status 0: done, perhaps with warnings. 2: input or options refused. 1: a fit or a write failed.";

std::string spelling(const OptionInfo& option) {
  if (!option.flag) return option.value_name + (option.repeatable ? "..." : "");
  return "--" + option.name + (option.value_name.empty() ? "" : " " + option.value_name);
}

std::string usage(const StageInfo& command) {
  std::string text = "iruka " + command.name;
  for (const OptionInfo& option : command.options) {
    if (!option.flag) text += " " + spelling(option);
  }
  return text + " [options]";
}

// A term, and its meaning wrapped in a column beside it.
std::string entry(const std::string& term, const std::string& meaning, std::size_t indent) {
  std::string text;
  std::string line = "  " + term + " ";
  std::istringstream words(meaning);
  for (std::string word; words >> word;) {
    if (line.size() + word.size() >= 100) text += std::exchange(line, "") + '\n';
    line.resize(std::max(line.size(), indent), ' ');
    line += " " + word;
  }
  return text + line + '\n';
}

std::string roff(const std::string& text) {
  std::string out;
  for (const char c : text) {
    if (c == '-') out += '\\';
    out += c;
  }
  return out;
}

std::string spaced(const std::vector<std::string>& words) {
  std::string text;
  for (const std::string& word : words) text += (text.empty() ? "" : " ") + word;
  return text;
}

}  // namespace

std::string overview(const std::vector<StageInfo>& commands) {
  std::ostringstream text;
  text << "iruka: " << purpose << "\n\nUsage: iruka STAGE [FILE] [options]\n";
  std::string topic;
  for (const StageInfo& command : commands) {
    if (std::exchange(topic, command.topic) != command.topic) text << '\n' << topic << '\n';
    text << entry(command.name, command.summary, 12);
  }
  text << "\n"
       << entry("--help", "After a stage: its options", 15) << entry("--version", "The version", 15)
       << entry("--man", "The man page", 15) << entry("--completion", "A completion script for Bash", 15)
       << entry("--describe", "The stages and their options, as JSON", 15)
       << entry("--preview", "Before an assessment file: how its last step's input is read, as JSON", 15)
       << "\n"
       << statuses << "\n\nExample:\n  iruka example demo\n  iruka run demo/assessment.toml --out results\n";
  return text.str();
}

std::string help(const StageInfo& command) {
  std::ostringstream text;
  text << command.summary << "\n\nUsage: " << usage(command) << "\n\n";
  for (const OptionInfo& option : command.options) text << entry(spelling(option), option.help, 29);
  text << "\nExample:\n  " << command.example << '\n';
  return text.str();
}

std::string man_page(const std::vector<StageInfo>& commands) {
  std::ostringstream text;
  text << R"(.TH IRUKA 1 "" "iruka )" << version() << "\"\n.SH NAME\niruka \\- " << purpose
       << "\n.SH SYNOPSIS\n.B iruka\nSTAGE [FILE] [options]\n.SH COMMANDS\n";
  for (const StageInfo& command : commands) {
    text << ".SS " << usage(command) << '\n' << roff(command.summary) << ".\n";
    for (const OptionInfo& option : command.options)
      text << ".TP\n.B " << roff(spelling(option)) << '\n' << roff(option.help) << '\n';
    text << ".PP\nExample:\n.nf\n  " << roff(command.example) << "\n.fi\n";
  }
  text << ".SH EXIT STATUS\n"
       << statuses << "\n.SH FILES\nThe manual and the examples are in share/doc/iruka.\n";
  return text.str();
}

std::string bash_completion(const std::vector<StageInfo>& commands) {
  std::ostringstream text;
  std::vector<std::string> names;
  text << "_iruka() {\n  local word=${COMP_WORDS[COMP_CWORD]} words=\n  case "
          "${COMP_WORDS[1]}:${COMP_WORDS[COMP_CWORD - 1]}:$word in\n";
  for (const StageInfo& command : commands) {
    std::vector<std::string> flags{"--help"};
    for (const OptionInfo& option : command.options) {
      if (option.flag) flags.push_back("--" + option.name);
      if (!option.choices.empty())
        text << "    " << command.name << ':' << (option.flag ? flags.back() : command.name) << ":*) words='"
             << spaced(option.choices) << "' ;;\n";
    }
    text << "    " << command.name << ":*:-*) words='" << spaced(flags) << "' ;;\n";
    names.push_back(command.name);
  }
  text << "  esac\n  ((COMP_CWORD == 1)) && words='" << spaced(names) << " --help --version'\n"
       << "  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n}\ncomplete -o default -F _iruka "
          "iruka\n";
  return text.str();
}

}  // namespace iruka::app
