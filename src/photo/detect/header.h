#pragma once

#include "photo/detect/field.h"

namespace notebar {

// Leaves out an outer row or column whose cells hold writing, and any that the settings have no room for.
void drop_headers(const GridSettings& settings, const std::vector<Vote>& votes, const std::vector<Sighting>& sightings,
                  PlayingField& field);

// With magnets on crossings, labels stand at the lines' ends, and with the frame beyond them may pass for a row.
void drop_label_rows(const std::vector<Vote>& votes, const std::vector<Sighting>& sightings, Mesh& lines);

}  // namespace notebar
