// Ctrl-C waits for a write to end, whichever thread receives it.
#include "platform/held_signals.hpp"

#include <atomic>
#include <thread>

#include "support/inputs.hpp"
#include "support/program.hpp"

namespace iruka::internal {
namespace {

std::atomic<int> delivered = 0;

TEST(HeldSignals, ASignalToAnotherThreadWaitsForTheLastHolder) {
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    delivered = 0;
    const auto before = std::signal(number, [](int) { ++delivered; });
    // The thread is older than the guard, so it could not have inherited a mask.
    std::atomic<bool> held = false;
    std::thread worker([&] {
      held.wait(false);
      std::raise(number);
    });
    {
      const HeldSignals outer;
      {
        const HeldSignals inner;
        held = true;
        held.notify_one();
        worker.join();
      }
      EXPECT_EQ(delivered, 0);
    }
    EXPECT_EQ(delivered, 1);
    { const HeldSignals again; }
    EXPECT_EQ(delivered, 1);
    std::signal(number, before);
  }
}

// With a file of the user's in it, the folder's files are replaced one by one.
TEST(HeldSignals, CtrlCInMidWriteLetsTheWriteEnd) {
  const std::string line = with_inputs("bayes $tiny --key hn --draws 8000 --threads 2 --out ");
  ASSERT_EQ(finish(start(line + scratch("uninterrupted"))).status, 0);
  auto expected = files_in(scratch("uninterrupted"));
  const std::string folder = earlier_results("interrupted");
  std::filesystem::copy_file(file_of(expected["notes.txt"] = "mine"), folder + "/notes.txt");
  const pid_t child = start(line + folder);
  siginfo_t state{};
  while (!std::filesystem::exists(folder + "/.iruka-staging") &&
         waitid(P_PID, child, &state, WEXITED | WNOHANG | WNOWAIT) == 0 && state.si_pid == 0)
    std::this_thread::yield();
  kill(child, SIGINT);
  finish(child);
  EXPECT_TRUE(files_in(folder) == expected);
  EXPECT_FALSE(std::filesystem::exists(folder + "/.iruka-staging"));
}

}  // namespace
}  // namespace iruka::internal
