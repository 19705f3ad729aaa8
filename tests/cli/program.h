#pragma once

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "helpers/process.h"
#include "helpers/scratch.h"
#include "helpers/sound.h"

namespace notebar::testing {

// Runs the real program in a folder of its own.
class Program : public ::testing::Test {
protected:
    Finished notebar(std::vector<std::string> arguments) const {
        arguments.insert(arguments.begin(), NOTEBAR_PROGRAM);
        return run(arguments, dir.path());
    }

    // For pipes, limits and signals. In the script, "$0" is the program.
    Finished shell(const std::string& script) const { return run({"bash", "-c", script, NOTEBAR_PROGRAM}, dir.path()); }

    // The standard output of a run that must succeed.
    std::string output_of(const std::vector<std::string>& arguments) const {
        const Finished finished = notebar(arguments);
        EXPECT_EQ(finished.status, 0) << finished.err;
        return finished.out;
    }

    nlohmann::json score_of(std::vector<std::string> arguments) const {
        arguments.insert(arguments.begin(), "detect");
        return nlohmann::json::parse(output_of(arguments));
    }

    // One line that holds `cause`, the exit status, and no new file.
    void expect_refusal(const std::vector<std::string>& arguments, int status, const std::string& cause) const {
        const auto before = names_in(dir.path());
        const Finished finished = notebar(arguments);
        EXPECT_EQ(finished.status, status) << cause;
        EXPECT_THAT(finished.err, ::testing::HasSubstr(cause));
        EXPECT_EQ(std::ranges::count(finished.err, '\n'), 1) << finished.err;
        EXPECT_EQ(finished.out, "");
        EXPECT_EQ(names_in(dir.path()), before) << cause;
    }

    Scratch dir;
};

}  // namespace notebar::testing
