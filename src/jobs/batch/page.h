#pragma once

#include "jobs/batch/batch.h"

// The page for a class. Its files are in page/, and `notebar serve` adds its own to them.
namespace notebar {

// The Piece of page/types.js.
std::string piece_json(const Outcome& outcome);

std::string page_title(const std::filesystem::path& folder);

// The Page of page/types.js, as JSON. `live` is its member of that name, which only a served page has.
std::string page_data(const std::filesystem::path& folder, std::span<const Outcome> outcomes,
                      std::string_view live = "null");

struct PageAdditions {
    std::string style;
    std::string script;  // starts the page, in place of what plays a folder's files
};

// One file that needs no other but the pieces' results. A viewer that runs no script gets a list of `outcomes`.
std::string page_html(std::string_view data, std::span<const Outcome> outcomes, const PageAdditions& additions = {});

}  // namespace notebar
