#include "support/support.hpp"

#include <filesystem>
#include <fstream>
#include <iomanip>
#include <random>

namespace iruka::internal {
namespace {

// Property tests are seeded, unless the caller chooses another seed.
[[maybe_unused]] const int seeded = setenv("RC_PARAMS", "seed=1", 0);

struct ScratchFolder {
  ScratchFolder() {
    if (mkdtemp(path.data()) == nullptr) throw std::runtime_error("no scratch folder");
  }
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }

  std::string path = (std::filesystem::temp_directory_path() / "iruka-XXXXXX").string();
};

}  // namespace

std::string scratch(const std::string& name) {
  static const ScratchFolder folder;
  return folder.path + "/" + name;
}

std::string file_of(const std::string& content, const std::string& extension) {
  static int count = 0;
  std::string path = scratch(fmt::format("file{}{}", ++count, extension));
  std::ofstream(path, std::ios::binary) << content;
  return path;
}

std::string file_of(const Result& result) { return file_of(to_json(result), ".json"); }

std::string contents(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  EXPECT_TRUE(file) << path;
  return {std::istreambuf_iterator<char>(file), {}};
}

std::string example(const std::string& path) { return IRUKA_ROOT "/examples/" + path; }

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

std::string simulated(const std::string& design, int seed) {
  SimulateOptions options;
  options.file = file_of(design, ".toml");
  options.seed = seed;
  return file_of(to_csv(simulate_data(options)));
}

Call parse_call(const std::string& line) {
  std::istringstream words(line);
  std::string stage;
  words >> stage;
  std::vector<Argument> arguments;
  bool awaits_value = false;
  for (std::string word; words >> std::quoted(word, '\'');) {
    const bool is_option = word.starts_with("--");
    if (is_option) {
      arguments.push_back({word.substr(2), "true"});
    } else if (awaits_value) {
      arguments.back().value = word;
    } else {
      arguments.push_back({"file", word});
    }
    awaits_value = is_option;
  }
  return {stage, arguments};
}

Result run_line(const std::string& line) {
  const Call call = parse_call(line);
  return run_stage(call.stage, call.arguments);
}

std::string figures_of(const Result& result) {
  std::string text = to_json({.estimates = result.estimates,
                              .draws = result.draws,
                              .shared_errors = result.shared_errors,
                              .facts = result.facts});
  for (const OutputFile& file : result.files) text += file.content;
  return text;
}

std::string refusal_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    EXPECT_EQ(error.kind(), Error::Kind::refused) << error.what();
    return error.what();
  }
  return {};
}

void expect_close(std::optional<double> actual, double expected, double relative, const char* file,
                  int line) {
  const testing::ScopedTrace trace(file, line, "");
  EXPECT_NEAR(actual.value_or(NAN), expected, relative * std::abs(expected));
}

void expect_gradient(const LogDensity& model, const Vector& at, double tolerance) {
  Vector gradient(at.size());
  Vector unused(at.size());
  ASSERT_TRUE(std::isfinite(model(at, gradient)));
  for (Index i = 0; i < at.size(); ++i) {
    const Vector step = 1e-5 * Vector::Unit(at.size(), i);
    const double slope = (model(at + step, unused) - model(at - step, unused)) / 2e-5;
    EXPECT_NEAR(gradient[i], slope, tolerance * (1 + std::abs(slope))) << "parameter " << i;
  }
}

void expect_same_density(const LogDensity& kernel, const LogDensity& model, const Vector& centre,
                         double spread, double tolerance) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> offset(-spread, spread);
  for (int trial = 0; trial < 20; ++trial) {
    Vector at = centre;
    for (double& coordinate : at) coordinate += offset(random);
    SCOPED_TRACE(testing::Message() << "at " << at.transpose());
    Vector quick(at.size());
    Vector plain(at.size());
    const double value = model(at, plain);
    ASSERT_TRUE(std::isfinite(value));
    EXPECT_NEAR(kernel(at, quick), value, tolerance * (1 + std::abs(value)));
    for (Index i = 0; i < at.size(); ++i)
      EXPECT_NEAR(quick[i], plain[i], tolerance * (1 + std::abs(plain[i]))) << "parameter " << i;
  }
}

void for_each_instruction_set(const std::function<void(InstructionSet)>& check) {
  for (const InstructionSet set : supported_instruction_sets()) {
    SCOPED_TRACE((std::array{"baseline", "AVX2", "AVX-512"}[static_cast<int>(set)]));
    check(set);
  }
}

void expect_recovers(const Estimate& row, double truth, double largest_se) {
  SCOPED_TRACE(row.quantity + " " + describe(row.labels));
  EXPECT_LE(row.se.value_or(NAN), largest_se);
  EXPECT_NEAR(row.estimate.value_or(NAN), truth, 4 * row.se.value_or(NAN));
}

}  // namespace iruka::internal
