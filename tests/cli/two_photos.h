#pragma once

#include "cli/program.h"

namespace notebar::testing {

// The first two bars of Twinkle in in/, for batch to make out/ of.
class TwoPhotos : public Program {
protected:
    void SetUp() override {
        dir.copy(twinkle_photo(1), "in/a.jpg");
        dir.copy(twinkle_photo(2), "in/b.jpg");
    }

    Finished batch(std::vector<std::string> flags = {}) const {
        flags.insert(flags.begin(), {"batch", "in", "-o", "out"});
        return notebar(flags);
    }

    nlohmann::json report() const { return nlohmann::json::parse(contents(dir / "out/report.json")); }
};

}  // namespace notebar::testing
