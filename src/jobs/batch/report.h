#pragma once

#include "jobs/batch/batch.h"

namespace notebar {

constexpr std::string_view report_stem = "report";
constexpr std::string_view page_name = "index.html";

std::string_view status_name(Status status);

// Neither holds a time or says what was up to date, so the same photos always give the same files.
std::string report_json(std::span<const Outcome> outcomes);
std::string report_page(std::string_view title, std::span<const Outcome> outcomes);

}  // namespace notebar
