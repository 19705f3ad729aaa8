#pragma once

#include "jobs/batch/batch.h"

namespace notebar {

constexpr std::string_view report_stem = "report";
constexpr std::string_view page_name = "index.html";

std::string_view status_name(Status status);

// It holds no time and does not say what was up to date, so the same photos always give the same file.
std::string report_json(std::span<const Outcome> outcomes);

}  // namespace notebar
