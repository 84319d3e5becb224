// EXPECT_PROPERTY(function) tries the function on RapidCheck's random values.
#pragma once

#include <gtest/gtest.h>

#ifdef IRUKA_WITHOUT_RAPIDCHECK
#define EXPECT_PROPERTY(...) GTEST_SKIP() << "RapidCheck is packaged only for libstdc++."
#else
#include <rapidcheck.h>
#define EXPECT_PROPERTY(...) EXPECT_TRUE(rc::check(__VA_ARGS__))
#endif
