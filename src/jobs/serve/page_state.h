#pragma once

#include "jobs/serve/editor.h"
#include "jobs/serve/journal.h"
#include "jobs/serve/sounding.h"

namespace notebar {

// What the page is drawn from, as the JSON of page/types.js.
class PageState {
public:
    PageState(const BatchSettings& settings, Results& results, const Editor& editor, const Sounding& sounding);

    // All of it, as a Page. `added` is the photo that the request brought.
    std::string whole(const Choices& choices, const std::string& author, const std::filesystem::path& added) const;
    // The News since that moment.
    std::string news(const Choices& choices, const std::string& since, const std::string& author,
                     const std::filesystem::path& added);

private:
    const BatchSettings& settings_;
    Results& results_;
    const Editor& editor_;
    const Sounding& sounding_;
    std::string facts_;
    std::mutex lock_;
    Journal journal_;
};

}  // namespace notebar
